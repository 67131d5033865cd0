#pragma once

// Arb's complex balls with operators. Each operation returns a ball that holds its result for every
// choice of points in its arguments. What is undefined gives a ball that decides nothing.

#include <acb.h>

#include <optional>
#include <string>
#include <vector>

namespace detcert::proof {

/// Sets the bits of each midpoint on this thread, while it lives.
class Precision {
 public:
  explicit Precision(int bits);
  Precision(const Precision&) = delete;
  Precision& operator=(const Precision&) = delete;
  ~Precision();

  static int current();

 private:
  int outer_;
};

/// A rectangle in the complex plane, or an interval if its imaginary part is exactly zero.
class Ball {
 public:
  Ball() { acb_init(&value_); }
  /// Exactly this binary number.
  Ball(double re, double im = 0) : Ball() { acb_set_d_d(&value_, re, im); }
  Ball(const Ball& other) : Ball() { acb_set(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : Ball() { acb_swap(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    acb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() { acb_clear(&value_); }

  /// Encloses a decimal as C or Fortran writes it. Throws Refusal for any other text.
  static Ball decimal(const std::string& text);
  static Ball pi();
  /// Stands for a bound that could not be had.
  static Ball unknown();

  [[nodiscard]] bool is_zero() const { return acb_is_zero(&value_) != 0; }
  [[nodiscard]] bool is_finite() const { return acb_is_finite(&value_) != 0; }
  [[nodiscard]] acb_ptr arb() { return &value_; }
  [[nodiscard]] acb_srcptr arb() const { return &value_; }

 private:
  acb_struct value_;
};

Ball operator+(const Ball& a, const Ball& b);
Ball operator-(const Ball& a, const Ball& b);
Ball operator-(const Ball& a);
Ball operator*(const Ball& a, const Ball& b);
Ball operator/(const Ball& a, const Ball& b);

Ball real(const Ball& z);
Ball imag(const Ball& z);
Ball conj(Ball z);
Ball abs(const Ball& z);
Ball arg(const Ball& z);
Ball exp(const Ball& z);
Ball log(const Ball& z);
Ball cos(const Ball& z);
Ball pow(const Ball& z, int power);
/// The principal root; unknown if the ball touches its cut, so a finite result is analytic.
Ball sqrt(const Ball& z);

// These take intervals. Any other ball counts as unknown.
Ball erfc(const Ball& x);
Ball max(const Ball& a, const Ball& b);
/// The least interval that holds both.
Ball hull(const Ball& a, const Ball& b);
/// One exact number, at least as large as every point of x.
Ball upper(const Ball& x);
/// The better of two upper bounds on the same thing. Either may be unknown.
Ball better_bound(const Ball& a, const Ball& b);
/// Whether every point of a is less than every point of b. All decisions go through this.
bool surely_less(const Ball& a, const Ball& b);
/// The integer in x, if there is exactly one.
std::optional<int> only_integer(const Ball& x);

Ball midpoint(const Ball& z);
/// At least the distance from the midpoint to any point of z.
Ball radius(const Ball& z);
/// Holds every number within `error` of a point of z.
Ball widened(Ball z, const Ball& error);

/// Near the real part of the midpoint: for choices and messages, never for a decision.
double roughly(const Ball& z);
/// The same with this many decimal places, or "0" if they are all zero.
std::string to_decimal(const Ball& z, int places);

/// The first coefficients of a power series.
using Series = std::vector<Ball>;

/// The sum of a[k] b[k stride] over all of a. b must be long enough.
Ball dot(const Series& a, const Ball* b, int stride);
/// Coefficient n of a b. Both must have more than n coefficients.
Ball product_term(const Series& a, const Series& b, int n);
/// As many coefficients of 1 / sqrt(a) as a has.
Series inverse_sqrt(const Series& a);
Ball sum(const Series& a);

}  // namespace detcert::proof
