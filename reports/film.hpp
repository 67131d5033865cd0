#pragma once

#include "reports/flow_drawings.hpp"

namespace detcert {

/// The most frames that a film shows.
constexpr int film_length = 250;

/// An animation of u over the 15 units behind the front, from frames.nc. Of a longer file it shows
/// evenly spaced frames.
Drawing film_drawing(const StoredRun& run);

}  // namespace detcert
