#include "detcert/analysis/pattern/pattern.hpp"

#include <algorithm>
#include <array>

#include "detcert/analysis/cells/crests.hpp"
#include "detcert/analysis/pattern/trace.hpp"
#include "detcert/analysis/signals/between_samples.hpp"
#include "detcert/analysis/signals/pulsation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/enum_names.hpp"

namespace detcert {
namespace {

constexpr EnumNames<Regime, 6> regime_names{
    {"steady", "decaying", "growing", "unsettled", "periodic", "aperiodic"}};

/// An rms of u_s under this is what is left of a disturbance that has died away.
constexpr double at_rest_amplitude = 1e-6;
/// A flow that a stable wave keeps going is strong, and needs a few periods to show itself.
constexpr double weakest_subcritical = 0.01;
constexpr double shortest_trend = 40;
/// Near saturation an amplitude grows at sigma (1 - A^2 / A_final^2). At these shares of sigma it
/// is within 0.5% and within 5% of its final value.
constexpr double settled_rate = 0.01;
constexpr double growing_rate = 0.1;
/// Stands for a rate that is unknown, or faster.
constexpr double usual_decay = -0.01;
/// Modes compete for many times 1 / sigma. Only after this many can a flow be called aperiodic.
constexpr double competition_time = 40;
/// A front that misses its best return by less is drifting. One whose miss halves is settling.
constexpr double least_aperiodic_miss = 0.05;
constexpr double settling_share = 0.5;
constexpr double plain_miss = 0.3;  // that is aperiodic however it changes
/// Only so many returns count, since two frequencies bring the front near again in the end.
constexpr std::size_t early_returns = 4;
constexpr double longest_stretch = 600;

Signal signal_of(const FrontHistory& history, double (*of)(const Front&)) {
  Signal signal;
  for (const Front& front : history.samples) {
    signal.t.push_back(front.time);
    signal.value.push_back(of(front));
  }
  return signal;
}

double mean_x_s(const Front& front) { return mean(front.x_s); }

/// The rms of u_s about its mean, over the first, the middle and the last half of a window.
struct Trend {
  explicit Trend(const FrontHistory& window) {
    const double start = window.samples.front().time;
    half = (window.samples.back().time - start) / 2;
    for (int part = 0; part < 3; ++part) {
      // The weight fades at both ends, so that a part of a period there does not count.
      std::array<double, 3> moments{};
      for (const Front& front : window.samples) {
        const double share = (front.time - start) / half - part / 2.0;
        if (!(share > 0 && share < 1)) continue;
        const double weight = square(portable::sin(pi * share));
        const double excess = mean(front.u_s) - mean(window.samples.back().u_s);
        moments = {moments[0] + weight, moments[1] + weight * excess,
                   moments[2] + weight * (square(excess) + square(standard_deviation(front.u_s)))};
      }
      amplitude[part] =
          std::sqrt(std::max(moments[2] / moments[0] - square(moments[1] / moments[0]), 0.0));
    }
  }

  [[nodiscard]] double rate() const { return portable::log(amplitude[2] / amplitude[0]) / half; }
  [[nodiscard]] bool rises() const {
    return amplitude[0] < amplitude[1] && amplitude[1] < amplitude[2];
  }

  double half;
  std::array<double, 3> amplitude{};
};

bool keeps_changing(const FrontHistory& late) {
  const double start = late.samples.front().time;
  const double end = late.samples.back().time;
  const auto best_miss = [&](double from) {
    // A long stretch of a 1D run would only cost more.
    const std::vector<Trace::Return> returns =
        Trace(late.between(from, from + std::min((end - start) / 2, longest_stretch))).returns();
    double best = 1;
    for (std::size_t i = 0; i < std::min(returns.size(), early_returns); ++i)
      best = std::min(best, returns[i].miss);
    return best;
  };
  const double later = best_miss(std::max((start + end) / 2, end - longest_stretch));
  return later > least_aperiodic_miss &&
         (later > plain_miss || later > settling_share * best_miss(start));
}

FlowPattern over_whole_periods(const FrontHistory& late, double period) {
  const double to = late.samples.back().time;
  const double from =
      to - period * std::max(1.0, std::floor((to - cell_window_start(to)) / period));
  FlowPattern pattern = measure_window(late.between(from, to));
  pattern.regime = Regime::periodic;
  pattern.from = from;
  pattern.period = period;
  // The samples fit no whole number of periods, which would move a mean by up to 1e-3.
  const FrontHistory window = late.between(from - 2, to);
  const auto mean_of = [&](double (*of)(const Front&)) {
    return mean_between(signal_of(window, of), from, to, [](double value) { return value; });
  };
  pattern.cells.strength =
      std::sqrt(mean_of([](const Front& front) { return square(standard_deviation(front.u_s)); }));
  pattern.cells.relief =
      std::sqrt(mean_of([](const Front& front) { return square(standard_deviation(front.x_s)); }));
  const Signal place = signal_of(window, mean_x_s);
  pattern.front_speed = 0.5 + (place.value.back() - value_at(place, from)) / (to - from);
  if (std::isnan(pattern.pulsation)) return pattern;
  const double centre = mean_of([](const Front& front) { return mean(front.u_s); });
  pattern.pulsation =
      std::sqrt(mean_between(mode_signal(window, 0), from, to, square) - square(centre));
  return pattern;
}

FlowPattern over_whole_pulses(const FrontHistory& late, const Pulsation& pulses) {
  FlowPattern pattern = over_whole_periods(late, pulses.period);
  pattern.maxima = pulses.maxima;
  pattern.maxima_spread = pulses.spread;
  return pattern;
}

Cells without_waves(const Cells& cells) {
  return {.strength = cells.strength, .relief = cells.relief};
}

/// The ripples of a flow that comes to rest are no cells.
FlowPattern called(Regime regime, FlowPattern pattern) {
  pattern.regime = regime;
  if (regime == Regime::steady || regime == Regime::decaying)
    pattern.cells = without_waves(pattern.cells);
  return pattern;
}

}  // namespace

std::string to_text(Regime regime) { return regime_names.of(regime); }

double late_start(double t_end, int rows) {
  return rows == 1 ? t_end / 2 : std::max(t_end / 2, t_end - longest_stretch);
}

FlowPattern measure_window(const FrontHistory& window) {
  FlowPattern pattern{.cells = count_cells(window)};
  const Front& first = window.samples.front();
  const Front& last = window.samples.back();
  pattern.from = first.time;
  pattern.to = last.time;
  if (last.time > first.time)
    pattern.front_speed = 0.5 + (mean_x_s(last) - mean_x_s(first)) / (last.time - first.time);
  // Until the front has moved by the length of a cell, its ripples are only those of the start.
  if (pattern.cells.mean_count > 0 &&
      !(pattern.cells.length > 0 && pattern.cells.length < last.time / 2))
    pattern.cells = without_waves(pattern.cells);
  if (pattern.cells.relief < flat_relief)
    pattern.pulsation = standard_deviation(mode_signal(window, 0).value);
  return pattern;
}

FlowPattern measure_like(const FrontHistory& late, const FlowPattern& other) {
  const FrontHistory window = late.between(cell_window_start(other.to), other.to);
  if (other.regime != Regime::periodic) return called(other.regime, measure_window(window));
  if (other.maxima.empty())
    return over_whole_periods(late, Trace(window).period_near(other.period));
  const Pulsation pulses = measure_pulsation(mode_signal(late, 0));
  return pulses.kind == Pulsation::Kind::periodic ? over_whole_pulses(late, pulses)
                                                  : measure_window(window);
}

FlowPattern measure_pattern(const FrontHistory& late, double growth, bool captured) {
  const double t_end = late.samples.back().time;
  const FrontHistory window = late.between(cell_window_start(t_end), t_end);
  FlowPattern pattern = measure_window(window);
  pattern.from = cell_window_start(t_end);
  const bool planar = pattern.cells.relief < flat_relief;
  if (pattern.pulsation < pattern.cells.strength) pattern.pulsation = NAN;
  const Pulsation pulses = !planar    ? Pulsation{}
                           : captured ? measure_captured_pulsation(late)
                                      : measure_pulsation(mode_signal(late, 0));
  const Trend trend(planar ? late : window);
  const double scale = std::abs(std::fmax(growth, usual_decay));
  const bool grows = trend.rises() && trend.rate() > growing_rate * scale;

  if (growth <= 0) {
    if (pulses.kind == Pulsation::Kind::steady && pattern.cells.strength < at_rest_amplitude)
      return called(Regime::steady, pattern);
    // A coarse grid or a short length can make a wave unstable, and the run must then say so.
    const bool holds = trend.amplitude[2] > weakest_subcritical && trend.rate() > -scale / 2;
    if (2 * trend.half < shortest_trend || !(holds || (grows && !planar)))
      return called(Regime::decaying, pattern);
  }
  if (std::abs(trend.rate()) < settled_rate * scale) {
    if (pulses.kind == Pulsation::Kind::periodic) return over_whole_pulses(late, pulses);
    if (const auto period = planar ? std::nullopt : Trace(window).period())
      return over_whole_periods(late, *period);
  }
  if (grows) return called(Regime::growing, pattern);
  const bool lasts = t_end * scale > competition_time && trend.amplitude[0] > weakest_subcritical &&
                     keeps_changing(late);
  return called(lasts ? Regime::aperiodic : Regime::unsettled, pattern);
}

}  // namespace detcert
