#include "detcert/analysis/signals/pulsation.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "detcert/analysis/signals/between_samples.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/enum_names.hpp"

namespace detcert {
namespace {

constexpr EnumNames<Pulsation::Kind, 3> regimes{{"steady", "periodic", "aperiodic"}};

/// A range of u_s under this is what is left of a pulsation that has died away.
constexpr double steady_swing = 1e-6;
/// A top stands out by the swing over this, which is several times a captured shock's jitter.
constexpr double swing_over_prominence = 50;
/// Maxima repeat within this share of the swing. A captured shock jitters by 0.3% at dx = 0.04.
constexpr double repeat_tolerance = 5e-3;
/// Two maxima are distinct if they differ by so many times their own spread, and by this share of
/// the swing. Interpolation between samples 0.25 apart errs by a fifth of that share.
constexpr double distinct_over_spread = 20;
constexpr double distinct_share = 5e-4;
/// Five doublings, as far as the cascade is followed anywhere in detcert.
constexpr std::size_t most_pulses = 32;
/// Two repeats after the first period, since one could be chance.
constexpr std::size_t fewest_periods = 3;
/// The pulses have stopped if the history goes on for this many periods after the last.
constexpr double overdue_periods = 1.5;
/// A stable wave's captured shock drifts across the cells, and u_s then swings by 1 to 4 times the
/// error of its reading. A pulsation 0.3% past its onset has 70 times, at dx = 0.04.
constexpr double jitter_over_error = 5;
/// In a shorter window, an unstable wave may not yet have outgrown that.
constexpr double shortest_quiet_window = 100;

/// The samples at the tops. A top stands above the dips on both sides by `prominence`.
std::vector<std::size_t> tops_of(const std::vector<double>& value, double prominence) {
  std::vector<std::size_t> tops;
  std::size_t extreme = 0;
  double direction = -1;
  for (std::size_t i = 1; i < value.size(); ++i) {
    const double gain = direction * (value[i] - value[extreme]);
    if (gain < -prominence && direction > 0) tops.push_back(extreme);
    if (gain < -prominence) direction = -direction;
    if (gain > 0 || gain < -prominence) extreme = i;
  }
  return tops;
}

/// The maximum (side 1) or minimum (side -1) beside a sample.
double extreme_at(const Signal& signal, std::size_t at, double side) {
  const auto depth = [&](double t) { return -side * near_sample(signal, at, signal.t[at] + t); };
  return -side * depth(bracketed_minimum(depth, signal.t[at - 1] - signal.t[at],
                                         signal.t[at + 1] - signal.t[at]));
}

/// When the signal last rose through a level before a top. That is sharper than the top's time.
double rise_before(const Signal& signal, std::size_t top, double level) {
  while (top > 1 && signal.value[top - 1] > level) --top;
  if (signal.value[top - 1] > level) return NAN;
  return bracketed_zero([&](double t) { return near_sample(signal, top, t) - level; },
                        signal.t[top - 1], signal.t[top]);
}

/// The largest range among peaks that are a multiple of `pulses` apart.
double spread_of(std::span<const double> peaks, std::size_t pulses) {
  double spread = 0;
  for (std::size_t i = 0; i < peaks.size(); ++i) {
    for (std::size_t j = i + pulses; j < peaks.size(); j += pulses)
      spread = std::max(spread, std::abs(peaks[i] - peaks[j]));
  }
  return spread;
}

/// Whole periods, and the peak before them: half of all, but at least three periods.
std::span<const double> late_peaks(std::span<const double> peaks, std::size_t pulses) {
  return peaks.last(
      std::clamp<std::size_t>(peaks.size() / 2 / pulses, fewest_periods, 1000) * pulses + 1);
}

/// The number of pulses after which the peaks repeat, or 0 if they do not.
std::size_t pulses_in_a_period(std::span<const double> peaks, double swing) {
  std::size_t found = 0;
  for (std::size_t pulses = 1; pulses <= most_pulses && fewest_periods * pulses < peaks.size();
       ++pulses) {
    const std::span<const double> late = late_peaks(peaks, pulses);
    const double spread = spread_of(late, pulses);
    bool repeats = spread <= repeat_tolerance * swing && (found == 0 || pulses % (2 * found) == 0);
    for (std::size_t fewer = 1; repeats && fewer < pulses; ++fewer)
      repeats =
          pulses % fewer != 0 ||
          spread_of(late, fewer) > std::max(distinct_over_spread * spread, distinct_share * swing);
    if (repeats) found = pulses;
  }
  return found;
}

/// The lowest value between two samples that are tops.
double lowest_between(const Signal& signal, std::size_t first, std::size_t last) {
  const std::size_t dip =
      std::min_element(&signal.value[first], &signal.value[last]) - signal.value.data();
  return extreme_at(signal, dip, -1);
}

Pulsation measure_above(const Signal& u_s, double least_swing) {
  Pulsation result;
  if (u_s.t.size() < 8 || !std::isfinite(largest(u_s.value))) return result;
  const auto [low, high] = std::ranges::minmax(std::span(u_s.value).last(u_s.t.size() / 2));
  const double swing = high - low;
  if (swing < least_swing) return {.kind = Pulsation::Kind::steady, .maxima = {u_s.value.back()}};
  const std::vector<std::size_t> tops = tops_of(u_s.value, swing / swing_over_prominence);
  for (const std::size_t top : tops) result.peaks.push_back(extreme_at(u_s, top, 1));
  const std::size_t pulses = pulses_in_a_period(result.peaks, swing);
  if (pulses == 0) return result;

  const std::span<const double> late = late_peaks(result.peaks, pulses);
  const std::size_t periods = (late.size() - 1) / pulses;
  const double dip = *std::min_element(&u_s.value[tops[tops.size() - 2]], &u_s.value[tops.back()]);
  const double level = (dip + late.back()) / 2;
  const std::span<const std::size_t> late_tops = std::span(tops).last(late.size());
  const double from = rise_before(u_s, late_tops.front(), level);
  const double to = rise_before(u_s, late_tops.back(), level);
  const double period = (to - from) / static_cast<double>(periods);

  if (!(u_s.t.back() - u_s.t[tops.back()] < overdue_periods * period)) return result;
  std::vector<double> maxima(pulses);
  for (std::size_t i = 1; i < late.size(); ++i)
    maxima[i % pulses] += late[i] / static_cast<double>(periods);
  std::ranges::sort(maxima, std::greater{});
  std::vector<double> minima;
  for (std::size_t i = pulses; i < late.size(); i += pulses)
    minima.push_back(lowest_between(u_s, late_tops[i - pulses], late_tops[i]));
  return {
      .kind = Pulsation::Kind::periodic,
      .maxima = maxima,
      .period = period,
      .spread = spread_of(late, pulses),
      .peaks = result.peaks,
      .minimum = mean(minima),
      .deviation = std::sqrt(mean_between(u_s, from, to, [](double u) { return square(u - 1); }))};
}

}  // namespace

Pulsation measure_pulsation(const Signal& u_s) { return measure_above(u_s, steady_swing); }

// The shock's place conserves u, so the error is what u_s misses of u_s = 1 + 2 dx_s/dt.
Pulsation measure_captured_pulsation(const FrontHistory& history) {
  const Signal u_s = mode_signal(history, 0);
  const double span = u_s.t.empty() ? 0 : u_s.t.back() - u_s.t.front();
  if (span < shortest_quiet_window) return measure_pulsation(u_s);
  const double speed = (history.samples.back().x_s[0] - history.samples.front().x_s[0]) / span;
  const double error = std::abs(mean(u_s.value) - 1 - 2 * speed);
  return measure_above(u_s, std::max(steady_swing, jitter_over_error * error));
}

std::string to_text(Pulsation::Kind kind) { return regimes.of(kind); }

std::vector<double> diagram_points(const Pulsation& pulsation) {
  if (!pulsation.maxima.empty()) return pulsation.maxima;
  const std::vector<double>& peaks = pulsation.peaks;
  return {peaks.end() - std::min<std::ptrdiff_t>(std::ssize(peaks), 200), peaks.end()};
}

}  // namespace detcert
