#pragma once

#include <cmath>
#include <vector>

#include "detcert/model/wave.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

/// The leading root of a disturbance cos(ell y) that fits between the walls.
struct WallMode {
  double ell = 0;
  Complex sigma;
};

/// What the linear theory says of the steady wave in one channel.
struct ChannelModes {
  /// The largest growth rate, the planar mode's included. It is -infinity if every root is too
  /// stable to be found, and NaN if the roots could not be counted.
  double growth = -HUGE_VAL;
  /// The transverse modes that grow or decay least, the fastest first. A flow is made of these. A
  /// mode that is about to be born at its cut-off counts too.
  std::vector<WallMode> lasting{};
};

/// Of the modes ell = m pi / width, or of m = 0 alone if the flow is `planar`.
ChannelModes channel_modes(const Wave& wave, double width, bool planar);

}  // namespace detcert
