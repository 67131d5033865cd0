#pragma once

#include <optional>

#include "detcert/flow/front.hpp"

namespace detcert {

/// What must be known of a front's transverse waves before they can be followed.
struct WaveScales {
  double wavelength;  ///< of the modes that hold most of the slope s_y
  double speed;       ///< of those modes, across the channel
  double blur;        ///< the deviation in y of the Gaussian by which the front is smoothed

  /// The deviation in t of the Gaussian mean along a wave's path. It leaves exp(-8) of a smooth
  /// wave that runs the other way.
  [[nodiscard]] double memory() const { return 9 * blur / speed; }
};

/// From the front's cosine modes. The blur is 1/28 of the wavelength and at most 0.4, the thickness
/// of a transverse shock, unless the spacing or the noise of the samples ask for more. Gives
/// nothing for a front that is flat, does not oscillate, or is noise alone.
std::optional<WaveScales> measure_wave_scales(const FrontHistory& history);

}  // namespace detcert
