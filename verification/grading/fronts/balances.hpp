#pragma once

#include "detcert/flow/front.hpp"
#include "detcert/model/wave.hpp"

namespace detcert {

// Two laws that the means over time of any settled pattern obey. They need no reference, and show
// nonlinear terms that hardly move the strength of the cells.

/// The c of s_t = u_s / 2 + c s_y^2 + a constant that fits the means in each row best.
double jump_coefficient(const FrontHistory& window);

/// The flux u^2 / 2 - s_t u - s_y v is 0 at the shock. With the inflow U, the heat q(u_s) and the
/// front's mean speed D, the conservation of u is then
///   (D - 1/2) U = mean of q(u_s) - q(1).
/// Returns what is left over, in units of the mean of s_y^2 u_s, which is s_y v at the shock. So a
/// solver without that term has 1.
double flux_imbalance(const FrontHistory& window, const Wave& wave);

}  // namespace detcert
