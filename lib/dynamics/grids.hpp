#pragma once

#include "detcert/dynamics/flow_map.hpp"

namespace detcert {

/// The dx of the spectral scheme's usual grids for the paper's forcing, which their rows suit.
constexpr double usual_spectral_dx = 0.13;

/// The second grid of a Lyapunov verdict: 1.5 times as coarse, and 3 times as long. What the
/// sponge reflects can make a regular flow chaotic, in lengths up to about 20.
inline RunSettings coarse_long_grid(const RunSettings& finest, const Forcing& forcing) {
  RunSettings grid = coarsened(finest, 1.5, forcing);
  grid.length *= 3;
  return grid;
}

}  // namespace detcert
