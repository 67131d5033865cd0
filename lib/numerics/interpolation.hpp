#pragma once

// Interpolation: by polynomials through any nodes or N Chebyshev nodes, and by cosines.

#include <array>
#include <span>
#include <utility>
#include <vector>

#include "detcert/numerics/portable.hpp"

namespace detcert {

/// What the value at one of the nodes adds to Lagrange's polynomial at x:
///   value times the product over j != i of (x - x_j) / (x_i - x_j).
inline double lagrange_term(std::span<const double> nodes, double x_i, double x, double value = 1) {
  for (const double x_j : nodes) {
    if (x_j != x_i) value *= (x - x_j) / (x_i - x_j);
  }
  return value;
}

/// What the value in each row of a channel adds to their cosine series, at a share of its width.
std::vector<double> cosine_weights(int rows, double share);

/// cos(pi k / (2 N)). Odd k give the nodes. Even k give the points between them and the two ends,
/// where the interpolant's error peaks.
template <int N>
double chebyshev_point(int k) {
  static const std::array<double, 4 * N> cosines = [] {
    std::array<double, 4 * N> values{};
    for (int i = 0; i < 4 * N; ++i) values[i] = portable::cos(pi * i / (2 * N));
    return values;
  }();
  return cosines[k % (4 * N)];
}

/// What the value at a node adds to the coefficient of T_n.
template <int N>
double chebyshev_weight(int n, int node) {
  return (n == 0 ? 1.0 : 2.0) / N * chebyshev_point<N>(n * (2 * node + 1));
}

/// The coefficients of 1, t, t^2, ... in the polynomial that takes these values at the nodes.
template <int N>
std::array<double, N> powers_through(const std::array<double, N>& values) {
  std::array<double, N> powers{};
  std::array<double, N> chebyshev{1};  // T_n
  std::array<double, N> before{0, 1};  // T_(n-1), and T_-1 = T_1
  for (int n = 0; n < N; ++n) {
    double coefficient = 0;
    for (int node = 0; node < N; ++node) coefficient += chebyshev_weight<N>(n, node) * values[node];
    for (int k = 0; k <= n; ++k) powers[k] += coefficient * chebyshev[k];
    for (int k = 0; k < N; ++k) before[k] = (k > 0 ? 2 * chebyshev[k - 1] : 0) - before[k];
    std::swap(before, chebyshev);
  }
  return powers;
}

}  // namespace detcert
