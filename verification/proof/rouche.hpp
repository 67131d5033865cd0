#pragma once

#include "verification/proof/analytic.hpp"

namespace detcert::proof {

/// At least half the size of the second derivative, anywhere in the disc, by Cauchy's estimate.
Ball curvature(const Analytic& function, const Ball& centre, const Ball& radius);

/// The function at centre + radius z, for |z| <= 1, is within `error` of offset + slope z.
struct LinearModel {
  Ball offset, slope, error;

  /// By Rouché's theorem, the disc holds as many zeros as the line has: one.
  [[nodiscard]] bool shows_one_zero() const;
  [[nodiscard]] bool shows_no_zero() const;
};

/// The line through the values at z = -1 and 1.
LinearModel linear_model(const Analytic& function, const Ball& centre, const Ball& radius);

}  // namespace detcert::proof
