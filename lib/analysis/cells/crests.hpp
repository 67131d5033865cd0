#pragma once

// A transverse wave is a hollow in the front: a crest of s_yy. With its mirror image in a wall, the
// channel is a circle of length 2 W, and each wave runs round it one way and its image the other.
// The mean of s_yy along the paths y = place + speed (t' - t),
//   R(place, t) = mean over t' near t of s_yy(place + speed (t' - t), t'),
// keeps the first kind and wipes out the second. So R has one crest for each wave, which neither a
// collision nor a wall disturbs, be it a sharp kink or one half of a smooth standing wave.

#include <vector>

#include "detcert/analysis/cells/wave_scales.hpp"

namespace detcert {

/// A front whose rms relief is under this is flat.
constexpr double flat_relief = 1e-4;

struct Crest {
  double place;     ///< on the circle: y on the way up, and 2 W - y on the way down
  double strength;  ///< the rise of s_y across it
  /// Its height over that of a typical strong crest. One that is as narrow as those is surely a
  /// wave and no swell, and has 2.5 times its share of their -R_yy instead.
  double prominence;
};

struct CrestsAt {
  double time;
  std::vector<Crest> crests{};  ///< by place
  WaveScales scales{};          ///< set if there are crests
};

/// The convex crests of R, about every quarter of a memory and at both ends of the history.
std::vector<CrestsAt> find_crests(const FrontHistory& history);

/// s_yy in each row, taken over 0.4 either side: the picture in which the eye sees the waves.
std::vector<double> front_curvature(const Front& front, double width);

}  // namespace detcert
