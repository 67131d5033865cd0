#include "verification/support/independent/weighted_cycle.hpp"

#include <cmath>

#include "detcert/analysis/statistics.hpp"

namespace detcert {

// The window is w = sin^16 over half a turn. If the mode is a sum of harmonics of omega, and q is
// near omega, then by parts sum(w' s exp(-i q t)) = i (q - omega) sum(w s exp(-i q t)).
LimitCycle weighted_cycle(const FrontHistory& history) {
  constexpr int power = 16;
  const Signal mode = mode_signal(history, 1);
  const double turn = pi / (mode.t.back() - mode.t.front());
  const double near = 2 * pi / measure_limit_cycle(history).period;
  double total = 0, mode_squared = 0, u_s = 0, u_s_squared = 0;
  Complex wave = 0, wave_by_slope = 0;
  for (std::size_t i = 0; i < mode.t.size(); ++i) {
    const double t = mode.t[i] - mode.t.front();
    const double lower_power = std::pow(std::sin(turn * t), power - 1);
    const double w = lower_power * std::sin(turn * t);
    const std::vector<double>& row = history.samples[i].u_s;
    total += w;
    mode_squared += w * square(mode.value[i]);
    u_s += w * (mean(row) - 1);
    u_s_squared += w * (square(mean(row) - 1) + square(standard_deviation(row)));
    const Complex part = mode.value[i] * std::polar(1.0, -near * t);
    wave += w * part;
    wave_by_slope += power * turn * lower_power * std::cos(turn * t) * part;
  }
  return {2 * pi / (near - (wave_by_slope / wave).imag()), std::sqrt(2 * mode_squared / total),
          std::sqrt(u_s_squared / total - square(u_s / total))};
}

}  // namespace detcert
