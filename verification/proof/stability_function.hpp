#pragma once

#include <vector>

#include "verification/proof/analytic.hpp"
#include "verification/proof/point.hpp"
#include "verification/proof/steps.hpp"

namespace detcert::proof {

/// D(nu), whose zeros give the eigenvalues. Let y solve the forward problem of taylor.hpp from
/// y(0) = (1 - t^2, t), and let a solve the adjoint one with
///   a ~ exp(nu (xi + depth) / delta) (1, t)
/// far behind. Then
///   D / scale = the limit of y . a far behind          (forward)
///             = y(0) . a(0) - the integral of g . a.   (3.42, corrected)
/// The scale exp(-sigma delay - rho t depth / delta) has no zero, and keeps D near 1.
class StabilityFunction {
 public:
  StabilityFunction(const Problem& problem, const Resolution& resolution, const Effort& effort);

  [[nodiscard]] Ball value(const Ball& nu) const;
  [[nodiscard]] Ball bound(const Ball& nu) const;

  /// This object must outlive them. The second is cut along the axis between the branch points.
  [[nodiscard]] Analytic of_nu() const;
  [[nodiscard]] Analytic of_sigma() const;

  [[nodiscard]] const Wave& wave() const { return wave_; }
  [[nodiscard]] Ball scale(const Point& point) const;

 private:
  [[nodiscard]] Ball forward(const Point& point) const;
  [[nodiscard]] Ball adjoint(const Point& point) const;

  Formula formula_;
  Resolution resolution_;
  Effort effort_;
  Wave wave_;
  std::vector<Step> steps_;
  Ball delay_;  ///< one exact number, at least the integral of 1 / c over the steps
};

}  // namespace detcert::proof
