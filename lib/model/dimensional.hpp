#pragma once

#include "detcert/model/forcing.hpp"

namespace detcert {

/// The Gaussian model of section 4 before it is rescaled.
struct DimensionalModel {
  double q = 1;  ///< heat release
  double k = 1;  ///< induction length
  double beta = 0.1;
  double alpha = 4.05;
  double zeta = 1.05;

  /// u_0s = 2 D, where D = zeta sqrt(2 integral of f) = zeta sqrt(q).   (3.3)
  [[nodiscard]] double shock_state() const;
  /// f = q exp(-(xi + l)^2 / (4 beta)) / (sqrt(4 pi beta) (1 + erf(l / (2 sqrt(beta))))), with the
  /// induction length l = k (u_0s / u_s)^alpha.
  [[nodiscard]] double rate(double xi, double u_s) const;
};

/// A dimensional quantity is its dimensionless value times its unit.
struct Units {
  double u, v, x, y, t;
};

struct Rescaling {
  Parameters parameters;
  Units units;
};

/// The dimensionless width is beta / k^2; the paper prints beta / k.
Rescaling rescale(const DimensionalModel& model);

}  // namespace detcert
