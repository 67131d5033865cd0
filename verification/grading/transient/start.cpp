#include "verification/grading/transient/start.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/io/text/text.hpp"
#include "verification/grading/axis.hpp"
#include "verification/grading/least_squares.hpp"
#include "verification/grading/rounding.hpp"
#include "verification/support/runs/transient.hpp"

namespace detcert {
namespace {

/// A mode is part of the start if it stands so many deviations above the noise.
constexpr double significant = 6;
/// The reference's cost grows with the shortest mode. This is twenty times the most unstable one.
constexpr double largest_ell = 12;
/// Enough to find the noise beyond that mode, in a channel of up to 30.
constexpr double most_modes = 256;
/// The fit is this good, and the reference feels nothing smaller.
constexpr double least_noise = 1e-12;

/// The shortest decimal within the uncertainty. People start from round numbers, and files that
/// show the same one share a reference.
double roundest(double value, double uncertainty) {
  for (int digits = 0; digits < 16 && std::isfinite(value); ++digits) {
    const double rounded = parse_number(fmt::format("{:.{}e}", value, digits)).value_or(value);
    if (std::abs(rounded - value) <= uncertainty) return rounded;
  }
  return value;
}

/// As many as the widest gap between rows resolves.
std::vector<double> fitted_modes(const std::vector<double>& shares,
                                 const std::vector<double>& x_s) {
  double gap = 2 * std::max(shares.front(), 1 - shares.back());
  for (std::size_t j = 1; j < shares.size(); ++j) gap = std::max(gap, shares[j] - shares[j - 1]);
  const auto count = static_cast<std::size_t>(std::clamp(std::round(1 / gap), 2.0, most_modes));
  const Cosines cosines = cosines_at(shares, count);
  const std::vector<double> weights = shares_of(shares, {0, 1});
  LeastSquares fit(count);
  for (std::size_t j = 0; j < shares.size(); ++j) fit.add(cosines[j], x_s[j] - x_s[0], weights[j]);
  std::vector<double> modes = fit.solve().unknowns;
  modes[0] += x_s[0];
  return modes;
}

}  // namespace

Start read_start(const HistoryFile& history) {
  const std::vector<double>& x_s = history.front.samples.front().x_s;
  const std::vector<double> modes = fitted_modes(history.shares(), x_s);
  std::vector<double> upper_half;
  for (std::size_t m = std::max<std::size_t>(modes.size() / 2, 2); m < modes.size(); ++m)
    upper_half.push_back(std::abs(modes[m]));
  const double rounding = std::max(history.x_s_rounding.of(largest(x_s)), least_noise);
  Start start{.width = roundest(history.front.width, 2 * coordinate_rounding(history.y) +
                                                         least_noise * history.front.width),
              .modes = {0},
              .mean = modes[0],
              .noise = upper_half.empty() ? 0 : quantile(upper_half, 0.5) / median_magnitude};
  start.uncertainty = std::max(significant * start.noise, 2 * rounding);
  for (std::size_t m = 1; m < modes.size(); ++m) {
    if (std::abs(modes[m]) <= start.uncertainty) continue;
    if (static_cast<double>(m) * pi / start.width > largest_ell) {
      start.short_modes[m] = modes[m];
    } else {
      start.modes.resize(m);
      start.modes.push_back(roundest(modes[m], start.uncertainty / 2));
    }
  }
  return start;
}

double gap_between(const Start& one, const Start& other) {
  std::vector<double> gaps = one.modes;
  gaps.resize(std::max(gaps.size(), other.modes.size()));
  for (std::size_t m = 0; m < other.modes.size(); ++m) gaps[m] -= other.modes[m];
  gaps.push_back(one.width / other.width - 1);
  return largest(gaps) > one.uncertainty + other.uncertainty ? largest(gaps) : 0;
}

double left_out(const Start& finest, const Start& next) {
  double sum = 0;
  for (const auto& [m, size] : finest.short_modes) {
    if (!next.short_modes.contains(m) || std::abs(next.short_modes.at(m) / size - 1) > 0.5)
      continue;
    // Such a mode has a frequency under ell, and u_s moves twice as fast as the front.
    sum = std::hypot(sum, 2 * static_cast<double>(m) * pi / finest.width * size);
  }
  return sum;
}

}  // namespace detcert
