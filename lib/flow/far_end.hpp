#pragma once

// Behind the reaction zone a wave exp(i omega t) cos(ell y) has two wavenumbers in x,
//   k = (omega -+ sqrt(omega^2 - 4 delta ell^2)) / (2 delta).
// The smaller leaves the front, and the larger comes back to it. A far end turns one into the other
// unless it changes little over 1 / (their difference), which vanishes at the cut-off
// omega = 2 ell sqrt(delta). The modes near that as zeta rises. All that comes back is slower than
// delta.

#include <optional>
#include <string>

#include "detcert/flow/settings.hpp"
#include "detcert/stability/channel.hpp"

namespace detcert {

/// Of the channel that the settings describe.
ChannelModes channel_modes(const Wave& wave, const RunSettings& settings);

/// The sponge is that of the captured and the fitted scheme. The spectral scheme's absorber and the
/// gentle sponge reflect far less.
enum class FarEnd { sponge, gentle };
FarEnd far_end_of(const RunSettings& settings);

/// The length in which a far end moves no lasting mode's sigma by more than about 2e-5.
double absorbing_length(const Wave& wave, const ChannelModes& modes, FarEnd far_end);

/// The length from whose far end nothing reaches the front by t_end.
double unreturning_length(const Wave& wave, double t_end);

/// The length that holds the reaction zone, with room for a weak shock to push it back.
double least_length(const Forcing& forcing);

/// The length of a run that names none. It does not depend on t_end, so the run can be extended.
double model_length(const Wave& wave, const ChannelModes& modes, const RunSettings& settings);

/// The length of a grid for exponents: its own if that nearly absorbs, or else the absorbing one.
/// A longer domain holds more waves, which crowd the spectrum, and the error bars vary the length.
double length_for_exponents(const Wave& wave, const ChannelModes& modes, const RunSettings& grid);

/// The far_dx at which the spectral scheme carries the fastest mode away without reflecting it.
double model_far_dx(const Wave& wave, const ChannelModes& modes);

/// Says so if the far end of these settings reflects enough to matter by their t_end.
std::optional<std::string> short_length_warning(const Wave& wave, const ChannelModes& modes,
                                                const RunSettings& settings, FarEnd far_end);

}  // namespace detcert
