#pragma once

namespace detcert {

/// A double's digits with an exponent that does not overflow: mantissa 2^exponent. It is slow, and
/// has the same bits on every CPU, which `long double` has not.
class Wide {
 public:
  Wide(double value = 0, double exponent = 0);

  /// Infinite or 0 past the range of a double.
  explicit operator double() const;
  bool operator==(const Wide&) const = default;

  friend Wide operator-(Wide a) { return {-a.mantissa_, a.exponent_}; }
  friend Wide operator+(Wide a, Wide b);
  friend Wide operator-(Wide a, Wide b) { return a + -b; }
  friend Wide operator*(Wide a, Wide b) {
    return {a.mantissa_ * b.mantissa_, a.exponent_ + b.exponent_};
  }
  friend Wide operator/(Wide a, Wide b) {
    return {a.mantissa_ / b.mantissa_, a.exponent_ - b.exponent_};
  }

  friend Wide abs(Wide a) { return a.mantissa_ < 0 ? -a : a; }
  friend Wide sqrt(Wide a);
  friend Wide log(Wide a);

 private:
  double mantissa_;
  double exponent_ = 0;
};

Wide exp(Wide a);
Wide sinh(Wide a);
Wide erfc(Wide a);

}  // namespace detcert
