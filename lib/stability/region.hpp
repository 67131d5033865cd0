#pragma once

#include "detcert/model/wave.hpp"
#include "detcert/stability/laplace.hpp"

namespace detcert {

/// The box 0 <= Re sigma <= radius, |Im sigma| <= radius, which holds every unstable root.
struct SearchRegion {
  double radius = 0;
  /// The longest delay p with weight in R, whose phase can turn about this fast along the axis.
  double delay = 0;
  double ell = 0;
};

/// From an energy estimate of the adjoint ODE, proved in docs/findings/proof.md.
SearchRegion search_region(const Wave& wave, double ell, Sign sign = Sign::corrected);

}  // namespace detcert
