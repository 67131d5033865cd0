#include "detcert/analysis/cells/wave_scales.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

/// In y, of a transverse shock as the schemes' usual grids show it. No blur needs to be wider.
constexpr double shock_thickness = 0.4;
/// The blur times the cells' wavenumber. At 0.22, which is 1/28 of a wavelength, waves stay apart.
/// At 2.5 only 4% of the cells' own mode is left.
constexpr double usual_blur = 0.22;
constexpr double widest_blur = 2.5;
constexpr double blur_growth = 1.05;
/// The least blur, in rows and in a wave's travel between samples. Under a finer one, a kink would
/// show as separate spots.
constexpr double blur_in_rows = 0.7;
constexpr double blur_in_travel = 0.6;
/// The modes' powers are summed over so many samples. Noise then gives a mode three times its mean
/// power once in 1e12 histories.
constexpr int power_samples = 64;
constexpr double significant_power = 3;
/// With fewer modes, the shorter half of them may be cells and not noise.
constexpr std::size_t fewest_modes_for_noise = 8;
/// The share of noise in the crests' bend that cannot make a crest of a wave's prominence.
constexpr double tolerable_noise = 0.03;
/// The model's transverse waves run at about 1. At a twentieth of that, a front counts as still.
constexpr double usual_speed = 1;
constexpr double slowest_speed = 0.05;

/// Sums over time for x_s = sum of a_m(t) cos(k_m y).
struct ModePowers {
  std::vector<double> k;
  std::vector<double> power;      ///< of a^2
  std::vector<double> restoring;  ///< of -a a_tt, which is omega^2 a^2 for an oscillation
};

/// x_tt in each row at an inner sample.
std::vector<double> acceleration(const std::vector<Front>& samples, std::size_t i) {
  const Front& before = samples[i - 1];
  const Front& now = samples[i];
  const Front& after = samples[i + 1];
  std::vector<double> result(now.x_s.size());
  for (std::size_t j = 0; j < result.size(); ++j) {
    result[j] = ((after.x_s[j] - now.x_s[j]) / (after.time - now.time) -
                 (now.x_s[j] - before.x_s[j]) / (now.time - before.time)) /
                ((after.time - before.time) / 2);
  }
  return result;
}

// Steps of the golden ratio keep the samples out of step with any period.
ModePowers mode_powers(const FrontHistory& history) {
  const std::vector<Front>& samples = history.samples;
  const std::size_t rows = samples.front().x_s.size();
  std::vector<double> cosines(4 * rows);
  for (std::size_t i = 0; i < cosines.size(); ++i)
    cosines[i] = portable::cos(pi * static_cast<double>(i) / static_cast<double>(2 * rows));
  ModePowers modes{{}, std::vector<double>(rows - 1), std::vector<double>(rows - 1)};
  for (std::size_t m = 1; m < rows; ++m)
    modes.k.push_back(pi * static_cast<double>(m) / history.width);
  for (int draw = 0; draw < power_samples; ++draw) {
    const auto i = static_cast<std::size_t>(std::fmod(draw * std::numbers::phi, 1) *
                                            static_cast<double>(samples.size()));
    if (samples.size() > 2 && (i == 0 || i + 1 == samples.size())) continue;
    const std::vector<double>& x_s = samples[i].x_s;
    const std::vector<double> x_tt =
        samples.size() > 2 ? acceleration(samples, i) : std::vector<double>(rows);
    for (std::size_t m = 1; m < rows; ++m) {
      double a = 0;
      double a_tt = 0;
      for (std::size_t j = 0, angle = m; j < rows; ++j, angle += 2 * m) {
        if (angle >= cosines.size()) angle -= cosines.size();
        a += cosines[angle] * (x_s[j] - x_s[0]);
        a_tt += cosines[angle] * x_tt[j];
      }
      modes.power[m - 1] += a * a;
      modes.restoring[m - 1] -= a * a_tt;
    }
  }
  return modes;
}

/// The power that white noise gives each mode: the median of the shorter half of them.
double noise_power(const ModePowers& modes) {
  if (modes.power.size() < fewest_modes_for_noise) return 0;
  return quantile({modes.power.begin() + std::ssize(modes.power) / 2, modes.power.end()}, 0.5);
}

/// The share of noise in the fourth derivative of the blurred front, by which crests are judged.
double noise_share(const ModePowers& modes, double noise, double blur) {
  double of_noise = 0;
  double of_all = 0;
  for (std::size_t m = 0; m < modes.k.size(); ++m) {
    const double gain =
        square(square(square(modes.k[m]))) * portable::exp(-square(blur * modes.k[m]));
    of_noise += gain * noise;
    of_all += gain * modes.power[m];
  }
  return std::sqrt(of_noise / of_all);
}

}  // namespace

std::optional<WaveScales> measure_wave_scales(const FrontHistory& history) {
  if (history.samples.empty() || history.samples.front().x_s.size() < 2) return std::nullopt;
  const ModePowers modes = mode_powers(history);
  const double noise = noise_power(modes);
  std::vector<double> slope_power(modes.k.size());
  std::vector<double> smoothed_power(modes.k.size());
  for (std::size_t m = 0; m < slope_power.size(); ++m) {
    slope_power[m] =
        modes.power[m] > significant_power * noise ? square(modes.k[m]) * modes.power[m] : 0;
    // A solver's ripples from row to row can hold more slope than the cells do.
    smoothed_power[m] = slope_power[m] * portable::exp(-square(shock_thickness * modes.k[m]));
  }
  const double strongest = std::ranges::max(smoothed_power);
  if (!(strongest > 0)) return std::nullopt;

  // High powers as weights pick the peak of the spectrum, and move smoothly when two peaks tie.
  double total = 0;
  double k = 0;
  double restoring = 0;
  for (std::size_t m = 0; m < slope_power.size(); ++m) {
    const double weight = square(square(smoothed_power[m] / strongest));
    total += weight * slope_power[m];
    k += weight * slope_power[m] * modes.k[m];
    restoring += weight * modes.restoring[m];
  }
  k /= total;
  // Less than a period cannot show a speed.
  const double duration = history.samples.back().time - history.samples.front().time;
  const double speed = duration < 2 * pi / k ? usual_speed : std::sqrt(restoring / total);
  if (!(speed > slowest_speed)) return std::nullopt;

  const double dy = history.width / static_cast<double>(modes.k.size() + 1);
  const auto samples = static_cast<double>(history.samples.size());
  const double finest = std::max(blur_in_rows * dy, blur_in_travel * speed * duration / samples);
  WaveScales scales{2 * pi / k, speed, std::max(std::min(usual_blur / k, shock_thickness), finest)};
  for (; scales.blur * k < widest_blur; scales.blur *= blur_growth) {
    const double samples_in_memory =
        samples * std::min(1.0, 2 * std::sqrt(pi) * scales.memory() / (duration + 1e-300));
    if (noise_share(modes, noise, scales.blur) < tolerable_noise * std::sqrt(samples_in_memory))
      return scales;
  }
  return std::nullopt;
}

}  // namespace detcert
