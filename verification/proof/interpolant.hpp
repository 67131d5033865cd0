#pragma once

// Chebyshev interpolation on a line, or on the product of two, with a bound on its error.

#include <array>
#include <functional>
#include <utility>
#include <vector>

#include "verification/proof/ball.hpp"

namespace detcert::proof {

/// The straight line from one point to another.
struct Line {
  Ball from, to;

  [[nodiscard]] Ball at(const Ball& share) const { return from + (to - from) * share; }
  [[nodiscard]] Ball middle() const { return (from + to) / 2; }
  /// Holds all of it.
  [[nodiscard]] Ball whole() const { return middle() + (to - from) / 2 * hull(-1, 1); }
  /// The first half for side 0, and the second for 1.
  [[nodiscard]] Line half(int side) const {
    return side == 0 ? Line{from, middle()} : Line{middle(), to};
  }
};

/// The values of x, and those of y.
using Patch = std::array<Line, 2>;

/// How far a function can be from its interpolant in n Chebyshev nodes, anywhere on a line:
/// 2 M / (2 d)^n, if it is analytic and at most M in size within d half-lengths of the line.
class Remainder {
 public:
  Remainder(const std::function<Ball(const Ball&)>& bound, const Line& line);

  [[nodiscard]] Ball with(int nodes) const;

 private:
  std::vector<std::pair<double, Ball>> bounds_;  ///< d and M
};

/// At least the factor by which interpolation in this many nodes can enlarge a function.
Ball lebesgue_constant(int nodes);

/// The sum of c_jk T_j(x) T_k(y), with x and y scaled to [-1, 1] and exact coefficients. It is
/// within `blur` of the interpolant of the true values. Where there is one node, it is the whole
/// line as a ball, and so there is no remainder.
class Interpolant {
 public:
  Interpolant(const std::function<Ball(const Ball& x, const Ball& y)>& value, const Patch& patch,
              std::array<int, 2> nodes);

  /// The same polynomial on one half of the patch.
  [[nodiscard]] Interpolant half(int direction, int side) const;

  [[nodiscard]] const Patch& patch() const { return patch_; }
  [[nodiscard]] const Ball& blur() const { return blur_; }
  /// c_00
  [[nodiscard]] const Ball& centre() const { return coefficients_.front(); }
  /// At least the polynomial's distance from its centre.
  [[nodiscard]] Ball spread() const;
  /// At most Re(factor times the polynomial), anywhere on the patch.
  [[nodiscard]] Ball least_real_part(const Ball& factor) const;
  /// About how much it changes in one direction.
  [[nodiscard]] double change(int direction) const;

 private:
  void transform(const std::vector<Series>& matrix, int direction);
  void keep_midpoints();

  Patch patch_;
  std::array<int, 2> nodes_;
  Series coefficients_;  ///< c_jk at j nodes_[1] + k
  Ball blur_;
};

}  // namespace detcert::proof
