#include "detcert/numerics/wide.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

using std::numbers::ln2;

double scaled(double mantissa, double exponent) {
  return std::ldexp(mantissa, static_cast<int>(std::clamp(exponent, -2200.0, 2200.0)));
}

}  // namespace

Wide::Wide(double value, double exponent) : mantissa_(value) {
  if (value == 0 || !std::isfinite(value)) return;
  int own = 0;
  mantissa_ = std::frexp(value, &own);
  exponent_ = exponent + own;
}

Wide::operator double() const { return scaled(mantissa_, exponent_); }

Wide operator+(Wide a, Wide b) {
  if (a.mantissa_ == 0 || (b.mantissa_ != 0 && b.exponent_ > a.exponent_)) std::swap(a, b);
  return {a.mantissa_ + scaled(b.mantissa_, b.exponent_ - a.exponent_), a.exponent_};
}

Wide sqrt(Wide a) {
  const double half = std::floor(a.exponent_ / 2);
  return {std::sqrt(scaled(a.mantissa_, a.exponent_ - 2 * half)), half};
}

Wide log(Wide a) { return portable::log(a.mantissa_) + a.exponent_ * ln2; }

Wide exp(Wide a) {
  // Past this the argument has no digit behind its point, so only the side of 0 matters.
  constexpr double largest = 0x1p53;
  const double x = std::clamp(static_cast<double>(a), -largest, largest);
  // ln 2 in two parts, of which the first has few bits, so that the remainder keeps its digits.
  constexpr double head = 0x1.62e42p-1;
  constexpr double tail = 0x1.fdf473de6af28p-22;
  const double twos = std::round(x / ln2);
  return {portable::exp(x - twos * head - twos * tail), twos};
}

Wide sinh(Wide a) {
  const auto x = static_cast<double>(a);
  return std::abs(x) < 1 ? portable::sinh(x) : (exp(a) - exp(-a)) / 2;
}

// erfc(x) = exp(-x^2) / (x sqrt(pi)) (1 - 1 / (2 x^2) + 3 / (2 x^2)^2 - ...). From 25 on, just
// before a double underflows, eight terms leave 1e-18.
Wide erfc(Wide a) {
  const auto x = static_cast<double>(a);
  if (!(x > 25)) return portable::erfc(x);
  double series = 1;
  for (int k = 7; k > 0; --k) series = 1 - series * (2 * k - 1) / (2 * square(x));
  return exp(-a * a) / a * (series / std::sqrt(pi));
}

}  // namespace detcert
