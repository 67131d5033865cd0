#pragma once

#include <array>
#include <vector>

#include "verification/proof/analytic.hpp"
#include "verification/proof/point.hpp"
#include "verification/proof/taylor.hpp"

namespace detcert::proof {

/// D(nu, t), whose zeros give the eigenvalues. Let y solve the forward problem of taylor.hpp from
/// y(0) = (1 - t^2, t), and let a solve the adjoint one with
///   a ~ exp(-the phase from xi to the shock) (1, t)
/// far behind. Then
///   D = the limit of y . a far behind          (forward)
///     = y(0) . a(0) - the integral of g . a.   (3.42, corrected)
/// D is entire, is affine in alpha, and does not depend on the resolution.
class StabilityFunction {
 public:
  /// The problem's ell limits the steps' length. A point may have any other.
  StabilityFunction(const Problem& problem, const Resolution& resolution, const Effort& effort);

  [[nodiscard]] Ball value(const Point& point) const;
  /// Lemma 5: at least |D|, on a ball of any width.
  [[nodiscard]] Ball bound(const Point& point) const;

  /// For the forward formula: y at the resolution's depth, times exp(-the phase up to there).
  [[nodiscard]] std::array<Ball, 2> solution(const Point& point) const;
  /// At least the sum of the two sizes, on a ball of any width.
  [[nodiscard]] Ball solution_bound(const Point& point) const;

  /// At the problem's ell. This object must outlive them. The second is cut along the axis between
  /// the branch points.
  [[nodiscard]] Analytic of_nu() const;
  [[nodiscard]] Analytic of_sigma() const;

  [[nodiscard]] const Wave& wave() const { return wave_; }
  /// Those of the bound, from the shock on.
  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  /// From the shock to the resolution's depth.
  [[nodiscard]] const Cell& whole() const { return whole_; }

 private:
  /// Its error has the transient in it.
  [[nodiscard]] Enclosure forward_steps(const Point& point) const;
  [[nodiscard]] Ball forward(const Point& point) const;
  [[nodiscard]] Ball adjoint(const Point& point) const;

  Formula formula_;
  Resolution resolution_;
  Effort effort_;
  Wave wave_;
  std::vector<Step> steps_;
  std::vector<Cell> cells_;
  Cell whole_;
};

}  // namespace detcert::proof
