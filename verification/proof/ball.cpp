#include "verification/proof/ball.hpp"

#include <acb_poly.h>
#include <arb_hypgeom.h>
#include <flint/fmpz.h>

#include <algorithm>
#include <type_traits>
#include <utility>

#include "verification/proof/theorem.hpp"

namespace detcert::proof {
namespace {

// So that a Series is one of Arb's vectors.
static_assert(std::is_standard_layout_v<Ball> && sizeof(Ball) == sizeof(acb_struct));

thread_local int working_bits = 128;

/// Calls one of Arb's functions, which take the result first and the precision last.
template <class Function, class... Arguments>
Ball result_of(Function function, Arguments... arguments) {
  Ball result;
  function(result.arb(), arguments..., working_bits);
  return result;
}

template <class Function, class... Arguments>
Ball real_result_of(Function function, Arguments... arguments) {
  Ball result;
  function(acb_realref(result.arb()), arguments..., working_bits);
  return result;
}

bool is_interval(const Ball& x) { return x.is_finite() && acb_is_real(x.arb()) != 0; }

arb_srcptr interval(const Ball& x) { return acb_realref(x.arb()); }

struct Integer {
  Integer() = default;
  Integer(const Integer&) = delete;
  Integer& operator=(const Integer&) = delete;
  ~Integer() { fmpz_clear(&value); }

  fmpz value = 0;
};

}  // namespace

Precision::Precision(int bits) : outer_(std::exchange(working_bits, bits)) {}

Precision::~Precision() { working_bits = outer_; }

int Precision::current() { return working_bits; }

Ball Ball::decimal(const std::string& text) {
  std::string plain = text.substr(text.starts_with('+') ? 1 : 0);
  std::ranges::replace_if(
      plain, [](char c) { return std::string_view("EdDqQ").find(c) != std::string_view::npos; },
      'e');
  // Fortran writes 1.0e-100 as 1.0-100.
  const std::size_t sign = plain.find_first_of("+-", 1);
  if (sign != std::string::npos && plain[sign - 1] != 'e') plain.insert(sign, "e");
  Ball result;
  // Arb would also read "nan" and "1 +/- 2".
  if (plain.find_first_not_of("0123456789.e+-") != std::string::npos ||
      arb_set_str(acb_realref(result.arb()), plain.c_str(), working_bits) != 0 ||
      !result.is_finite())
    throw Refusal("'" + text + "' is not a decimal number");
  return result;
}

Ball Ball::pi() { return result_of(acb_const_pi); }

Ball Ball::unknown() {
  Ball result;
  acb_indeterminate(result.arb());
  return result;
}

Ball operator+(const Ball& a, const Ball& b) { return result_of(acb_add, a.arb(), b.arb()); }
Ball operator-(const Ball& a, const Ball& b) { return result_of(acb_sub, a.arb(), b.arb()); }
Ball operator-(const Ball& a) { return Ball() - a; }
Ball operator*(const Ball& a, const Ball& b) { return result_of(acb_mul, a.arb(), b.arb()); }
Ball operator/(const Ball& a, const Ball& b) { return result_of(acb_div, a.arb(), b.arb()); }

Ball real(const Ball& z) { return real_result_of(arb_set_round, acb_realref(z.arb())); }
Ball imag(const Ball& z) { return real_result_of(arb_set_round, acb_imagref(z.arb())); }
Ball abs(const Ball& z) { return real_result_of(acb_abs, z.arb()); }
Ball arg(const Ball& z) { return real_result_of(acb_arg, z.arb()); }
Ball exp(const Ball& z) { return result_of(acb_exp, z.arb()); }
Ball log(const Ball& z) { return result_of(acb_log, z.arb()); }
Ball cos(const Ball& z) { return result_of(acb_cos, z.arb()); }
Ball pow(const Ball& z, int power) { return result_of(acb_pow_si, z.arb(), power); }
Ball sqrt(const Ball& z) { return result_of(acb_sqrt_analytic, z.arb(), 1); }

Ball conj(Ball z) {
  acb_conj(z.arb(), z.arb());
  return z;
}

Ball erfc(const Ball& x) {
  return is_interval(x) ? real_result_of(arb_hypgeom_erfc, interval(x)) : Ball::unknown();
}

Ball max(const Ball& a, const Ball& b) {
  if (!is_interval(a) || !is_interval(b)) return Ball::unknown();
  return real_result_of(arb_max, interval(a), interval(b));
}

Ball hull(const Ball& a, const Ball& b) {
  if (!is_interval(a) || !is_interval(b)) return Ball::unknown();
  return real_result_of(arb_union, interval(a), interval(b));
}

Ball upper(const Ball& x) {
  if (!is_interval(x)) return Ball::unknown();
  Ball result;
  arb_get_ubound_arf(arb_midref(acb_realref(result.arb())), interval(x), working_bits);
  return result;
}

Ball better_bound(const Ball& a, const Ball& b) {
  return !a.is_finite() || surely_less(upper(b), upper(a)) ? upper(b) : upper(a);
}

bool surely_less(const Ball& a, const Ball& b) {
  return is_interval(a) && is_interval(b) && arb_lt(interval(a), interval(b)) != 0;
}

std::optional<int> only_integer(const Ball& x) {
  Integer integer;
  if (!surely_less(abs(x), 1e9) || !is_interval(x) ||
      arb_get_unique_fmpz(&integer.value, interval(x)) == 0)
    return std::nullopt;
  return static_cast<int>(fmpz_get_si(&integer.value));
}

Ball midpoint(const Ball& z) {
  Ball result;
  acb_get_mid(result.arb(), z.arb());
  return result;
}

Ball radius(const Ball& z) {
  if (!z.is_finite()) return Ball::unknown();
  Ball result;
  acb_get_rad_ubound_arf(arb_midref(acb_realref(result.arb())), z.arb(), working_bits);
  return result;
}

Ball widened(Ball z, const Ball& error) {
  if (!is_interval(error)) return Ball::unknown();
  acb_add_error_arb(z.arb(), interval(error));
  return z;
}

double roughly(const Ball& z) { return arf_get_d(arb_midref(interval(z)), ARF_RND_NEAR); }

std::string to_decimal(const Ball& z, int places) {
  const Ball scaled = real(z) * pow(10, places);
  if (!scaled.is_finite()) return "nan";
  Integer integer;
  arf_get_fmpz(&integer.value, arb_midref(interval(scaled)), ARF_RND_NEAR);
  if (fmpz_is_zero(&integer.value) != 0) return "0";
  const std::string sign = fmpz_sgn(&integer.value) < 0 ? "-" : "";
  fmpz_abs(&integer.value, &integer.value);
  std::string digits(fmpz_sizeinbase(&integer.value, 10) + 2, '\0');
  fmpz_get_str(digits.data(), 10, &integer.value);
  digits.resize(digits.find('\0'));
  digits.insert(0, std::max(0, places + 1 - static_cast<int>(digits.size())), '0');
  return sign + digits.insert(digits.size() - places, ".");
}

Ball dot(const Series& a, const Ball* b, int stride) {
  return result_of(acb_dot, nullptr, 0, a.front().arb(), 1, b->arb(), stride, std::ssize(a));
}

Ball product_term(const Series& a, const Series& b, int n) {
  return result_of(acb_dot, nullptr, 0, a.at(n).arb(), -1, b.at(n).arb() - n, 1, n + 1);
}

Series inverse_sqrt(const Series& a) {
  Series result(a.size());
  const auto size = static_cast<slong>(a.size());
  _acb_poly_rsqrt_series(result.front().arb(), a.front().arb(), size, size, working_bits);
  return result;
}

Ball sum(const Series& a) {
  Ball total;
  for (const Ball& term : a) acb_add(total.arb(), total.arb(), term.arb(), working_bits);
  return total;
}

}  // namespace detcert::proof
