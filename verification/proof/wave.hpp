#pragma once

#include "verification/proof/ball.hpp"
#include "verification/proof/theorem.hpp"

namespace detcert::proof {

/// The steady wave of a Gaussian forcing, and the wavenumber. With x = (xi + 1) / width,
///   f = peak exp(-x^2),   c^2 = delta^2 + heat erfc(-x),   c c' = f,   (3.2, 4.3)
///   f' = -tilt f,   df/du_s = alpha (tilt + amplitude_slope) f.
/// c = u_0 - 1/2 rises from delta far behind to 1/2 at the shock.
struct Wave {
  /// Throws Refusal unless it is such a wave, with alpha >= 0, beta > 0, zeta > 1 and ell >= 0.
  explicit Wave(const Problem& problem);

  [[nodiscard]] Ball f(const Ball& xi) const;
  [[nodiscard]] Ball c(const Ball& xi) const;
  [[nodiscard]] Ball tilt(const Ball& xi) const { return (xi + 1) / (2 * beta); }
  /// At least |df/du_s| / |f| wherever |tilt| is at most this.
  [[nodiscard]] Ball sensitivity_ratio(const Ball& most_tilt) const;

  /// With k = |tilt(-depth)|: behind -depth, the integral of f p(|tilt|) exp(growth |xi + depth|)
  /// is at most this times p(k), for each polynomial p of degree 2 or less with no negative
  /// coefficient. It is unknown if the growth is too fast.
  [[nodiscard]] Ball tail(double depth, const Ball& growth) const;

  Ball alpha, beta, ell;
  Ball delta;
  Ball rho;  ///< sqrt(delta) ell; the branch points are sigma = +-2 i rho
  Ball width, heat, peak, amplitude_slope;
};

}  // namespace detcert::proof
