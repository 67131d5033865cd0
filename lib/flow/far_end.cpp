#include "detcert/flow/far_end.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace detcert {
namespace {

/// The length times the difference of the wavenumbers. The sponge moves sigma by 45 over the cube
/// of that product, as measured at the onsets for zeta from 1.01 to 1.4 and beta from 0.02 to 0.5.
constexpr double sponge_phase = 130;
constexpr double gentle_phase = 60;
/// Under this share of the absorbing length, the shift of sigma passes 3e-4 and rises steeply.
constexpr double tolerable_share = 0.42;
/// The cut_off_distance of the usual cells. It also serves the ripples of a very stable wave.
constexpr double usual_distance = 0.55;
/// Nearer to the cut-off than this, the waves come back too slowly to need more length.
constexpr double least_wavenumber_gap = 0.33;
/// A far end begins to act at about 0.6 of the length, and the waves must first get there.
constexpr double length_over_return = 1.5;
/// Waves stir the flow behind a Chapman-Jouguet wave to about this speed, though its delta is 0.
constexpr double stirred_speed = 0.05;
/// Six terms hold a wave over four radians, so no element is longer than that at the usual k = 0.5.
constexpr double coarsest_far_dx = 1.3;

/// delta times the difference of the wavenumbers. A mode that has stopped growing has about the
/// same frequency, so its growth is left out. Under the cut-off the difference is imaginary.
double cut_off_distance(const WallMode& mode, double delta) {
  return std::sqrt(std::abs(square(mode.sigma.imag()) - 4 * delta * square(mode.ell)));
}

bool oscillates(const WallMode& mode) { return mode.sigma.imag() > std::abs(mode.sigma.real()); }

}  // namespace

ChannelModes channel_modes(const Wave& wave, const RunSettings& settings) {
  return channel_modes(wave, settings.width, settings.rows() == 1);
}

FarEnd far_end_of(const RunSettings& settings) {
  return is_spectral(settings) ? FarEnd::gentle : FarEnd::sponge;
}

double absorbing_length(const Wave& wave, const ChannelModes& modes, FarEnd far_end) {
  double gap = std::isnan(modes.growth) ? 0 : usual_distance / wave.delta();
  for (const WallMode& mode : modes.lasting) {
    if (oscillates(mode)) gap = std::min(gap, cut_off_distance(mode, wave.delta()) / wave.delta());
  }
  return std::ceil((far_end == FarEnd::sponge ? sponge_phase : gentle_phase) /
                   std::max(gap, least_wavenumber_gap));
}

double unreturning_length(const Wave& wave, double t_end) {
  return std::ceil(length_over_return * portable::abs({wave.delta(), stirred_speed}) * t_end);
}

double least_length(const Forcing& forcing) { return std::max(20.0, std::ceil(2 * forcing.reach)); }

double model_length(const Wave& wave, const ChannelModes& modes, const RunSettings& settings) {
  const double absorbing =
      settings.rows() == 1 ? 0 : absorbing_length(wave, modes, far_end_of(settings));
  return std::max(least_length(wave.forcing()), absorbing);
}

double length_for_exponents(const Wave& wave, const ChannelModes& modes, const RunSettings& grid) {
  constexpr double nearly = 0.55;  // which moves sigma by about 1e-4
  const double absorbing = absorbing_length(wave, modes, FarEnd::gentle);
  return grid.rows() == 1 || grid.length >= nearly * absorbing ? grid.length : absorbing;
}

// An element may span 1.5 to 4 radians of the leaving wave: the more, the shorter the wave is into
// which it could be reflected. At zeta from 1.05 to 1.7 that moves the cells' strength by 0.2%.
double model_far_dx(const Wave& wave, const ChannelModes& modes) {
  const auto fastest = std::ranges::find_if(modes.lasting, oscillates);
  const double delta = wave.delta();
  // Only ripples near their cut-off are left, and those are the shorter the greater delta is.
  if (fastest == modes.lasting.end()) return 0.065 / std::max(delta, 0.1);
  const double omega = std::max(fastest->sigma.imag(), 2 * fastest->ell * std::sqrt(delta));
  const double distance = cut_off_distance({fastest->ell, {0, omega}}, delta);
  const double leaving = 2 * square(fastest->ell) / (omega + distance);
  const double radians = std::clamp(0.62 * (omega + distance) / (omega - distance), 1.5, 4.0);
  return std::min(radians / leaving / 6, coarsest_far_dx);
}

std::optional<std::string> short_length_warning(const Wave& wave, const ChannelModes& modes,
                                                const RunSettings& settings, FarEnd far_end) {
  const double absorbing = absorbing_length(wave, modes, far_end);
  if (settings.rows() == 1 || settings.length >= std::min(tolerable_share * absorbing,
                                                          unreturning_length(wave, settings.t_end)))
    return std::nullopt;
  return fmt::format(
      "length = {} is too short for this model: its far end reflects waves, which can make cells "
      "or change them; use length >= {}, or name none",
      settings.length, absorbing);
}

}  // namespace detcert
