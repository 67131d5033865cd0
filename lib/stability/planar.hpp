#pragma once

#include "detcert/model/wave.hpp"
#include "detcert/stability/dispersion.hpp"

namespace detcert {

/// The left side less the right, by quadrature, of the relation at ell = 0:
///   c_0(0) = integral over xi < 0 of b_0 exp(-sigma p),   (3.41)
///   p(xi) = integral from xi to 0 of 1 / c_0.             (3.40)
/// It holds at zeta = 1 too, for Re sigma >= 0.
Dispersion planar_dispersion(const Wave& wave);

}  // namespace detcert
