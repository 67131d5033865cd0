#include "detcert/stability/sonic_series.hpp"

#include <algorithm>

#include "detcert/numerics/interpolation.hpp"

namespace detcert {
namespace {

using Taylor = SonicSeries::Taylor;
constexpr int terms = SonicSeries::terms;

/// Term k of a product.
Complex term_of(const Taylor& a, const Taylor& b, int k) {
  Complex sum = 0;
  for (int i = 0; i <= k; ++i) sum += a[i] * b[k - i];
  return sum;
}

/// Starts from y = 0 and repeats solve(c y', count), which sets that many terms of y when the left
/// side is taken as known. A derivative uses up a term, so each round solves for one fewer, and the
/// others stay as they were. Returns the larger of the last two changes at the point.
template <class Solve>
double iterate(Taylor& y, const Taylor& c, double half_width, const Solve& solve) {
  y = {};
  std::array<double, 2> changes{};
  for (int count = terms; count > 0; --count) {
    Taylor derivative{};
    Taylor left_side{};
    for (int k = 0; k + 1 < terms; ++k) derivative[k] = (k + 1) / half_width * y[k + 1];
    for (int k = 0; k < count; ++k) left_side[k] = term_of(c, derivative, k);
    const Complex before = y[0];
    solve(left_side, count);
    changes[count % 2] = portable::abs(y[0] - before);
  }
  return std::ranges::max(changes);
}

}  // namespace

SonicSeries::SonicSeries(const Wave& wave, double xi, double half_width) : half_width_(half_width) {
  constexpr int nodes = 17;
  std::array<std::array<double, nodes>, 3> values{};
  for (int node = 0; node < nodes; ++node) {
    const WaveCoefficients at =
        wave.coefficients(xi + half_width * chebyshev_point<nodes>(2 * node + 1));
    values[0][node] = at.c;
    values[1][node] = at.b();
    values[2][node] = at.slope;
  }
  for (int i = 0; Taylor * series : {&c_, &b_, &slope_})
    std::copy_n(powers_through<nodes>(values[i++]).begin(), terms, series->begin());
}

AdjointState SonicSeries::at(Complex sigma, double ell, Complex radical, Complex p,
                             Complex q) const {
  Taylor n{};
  double n_error = 0;
  if (ell > 0) {
    // ell n^2 + sigma n = ell c_0 - c_0 n'. Its root stays on the branch of `radical`.
    n_error = iterate(n, c_, half_width_, [&](const Taylor& left_side, int count) {
      const Complex right_side = ell * c_[0] - left_side[0];
      const Complex root = radical * portable::sqrt(1.0 - portable::divide(4 * ell * left_side[0],
                                                                           radical * radical));
      n[0] = portable::divide(2.0 * right_side, sigma + root);
      const Complex per_root = portable::divide(1, root);
      for (int k = 1; k < count; ++k) {
        n[k] = 0;
        n[k] = (ell * (c_[k] - term_of(n, n, k)) - left_side[k]) * per_root;
      }
    });
  }
  Taylor source{};
  Taylor rate{sigma};
  for (int k = 0; k < terms; ++k) {
    source[k] = p * b_[k] + q * term_of(n, slope_, k);
    rate[k] += ell * n[k];
  }
  Taylor driven{};
  for (int k = 0; k < terms; ++k) driven[k] = term_of(c_, source, k);
  const Complex per_rate = portable::divide(1, rate[0]);
  Taylor integral{};
  const double integral_error =
      iterate(integral, c_, half_width_, [&](const Taylor& left_side, int count) {
        for (int k = 0; k < count; ++k) {
          integral[k] = 0;
          integral[k] = (driven[k] - left_side[k] - term_of(rate, integral, k)) * per_rate;
        }
      });
  return {n[0], integral[0], n_error + integral_error};
}

}  // namespace detcert
