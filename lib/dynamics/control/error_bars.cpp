#include "detcert/dynamics/control/error_bars.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "detcert/analysis/cells/crests.hpp"
#include "detcert/analysis/pattern/trace.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/far_end.hpp"
#include "detcert/flow/run/transfer.hpp"

namespace detcert {
namespace {

/// The finer run's error over its difference from the coarser, in the order of SchemeKind. It is
/// 1 / (ratio^order - 1) at the order that shocks leave each scheme: 1, 1 and 1.35.
constexpr std::array safety{1.7, 2.0, 2.0};
/// Two fronts that are so far apart have lost each other.
constexpr double parted = 0.5;
/// An irregular front is cut into so many stretches. Two windows differ by 1.4 deviations of those
/// if they are unrelated, and by 2.8 if each is all alike, in 95% of cases.
constexpr int stretches = 6;
constexpr double deviations = 2.5;
/// Waves take momentum from the mean flow until they are damped, which acts as a change of delta^2
/// by their mean square. sigma moves by about as much as delta^2, and so does the front's speed.
constexpr double sigma_over_far_waves = 1;
/// Fainter ripples are those of a flat front. The tolerance is then a share of this.
constexpr double least_amplitude = flat_relief;
/// Two grids that agree far better than was asked may share an error. A bar claims no less.
constexpr double least_share_of_tolerance = 0.02;
/// Rounding adds up to this in u_s over a long run.
constexpr double rounding = 1e-13;
/// A wave counts from when its crest passes a bound, which a small error can move by about this
/// much time.
constexpr double birth_time = 3;
/// The height of a crest depends on the rows by up to this share.
constexpr double prominence_doubt = 0.08;
/// Crests are placed between the rows, which leaves a speed or a width in doubt by this share.
constexpr double tracking = 1e-3;

bool is_amplitude(const std::string& name) {
  return name == "strength" || name == "relief" || name == "pulsation";
}

/// These step whenever a wave is counted or not.
bool is_counted(const std::string& name) {
  return !is_amplitude(name) && name != "period" && name != "front_speed" && name != "maxima";
}

double far_waves_of(const Simulation& run) {
  const RunSettings& settings = run.settings();
  // A far end is gradual. All that it does has come back by twice the time that the first takes.
  const double returned =
      std::min(unreturning_length(run.wave(), settings.t_end) / settings.length - 1, 1.0);
  if (settings.rows() == 1 || returned <= 0) return 0;
  const AttachedFlow flow(run, settings.rows());
  constexpr int depths = 200;
  std::vector<double> across(settings.rows());
  double sum = 0;
  // Just short of where any far end acts.
  for (int i = 0; i < depths; ++i) {
    for (int j = 0; j < settings.rows(); ++j)
      across[j] = flow.c((0.25 + 0.2 * i / depths) * settings.length, j);
    sum += square(standard_deviation(across));
  }
  return returned * sum / depths;
}

/// A list of another length is paired by rank. A measure that only one has is wholly in doubt.
std::vector<double> gaps(const std::string& name, const std::vector<double>& values,
                         const Measures& others) {
  std::vector<double> gap = values;
  const auto other = others.find(name);
  for (std::size_t i = 0; i < gap.size(); ++i) {
    if (other != others.end()) gap[i] -= other->second[i * other->second.size() / gap.size()];
    gap[i] = std::abs(gap[i]);
  }
  return gap;
}

/// The rms distance of each measure of the stretches from its value.
Measures scatter_of(const Measures& values, const std::array<const TrialRun*, 2>& trials) {
  Measures scatter;
  for (const TrialRun* trial : trials) {
    const double start = trial->late.samples.front().time;
    const double span = (trial->settings.t_end - start) / stretches;
    for (int i = 0; i < stretches; ++i) {
      const Measures part = measures_of(
          measure_window(trial->late.between(start + i * span, start + (i + 1) * span)));
      for (const auto& [name, value] : values) {
        const std::vector<double> gap = gaps(name, value, part);
        std::vector<double>& sum = scatter.try_emplace(name, gap.size()).first->second;
        for (std::size_t k = 0; k < gap.size(); ++k)
          sum[k] = portable::abs({sum[k], gap[k] / std::sqrt(2.0 * stretches)});
      }
    }
  }
  return scatter;
}

/// What an error of 1 in sigma does to a measure. An amplitude adds it up over `memory`, and a
/// period or a speed goes as the frequency, which is about 1/2 or more.
double response(const std::string& name, double value, double memory) {
  if (is_amplitude(name)) return memory * value;
  if (name == "maxima") return memory * std::abs(value - 1);
  return name == "period" || name == "front_speed" || name == "wave_speed" || name == "length"
             ? 2 * value
             : 0;
}

/// What remains in doubt on any grid.
double granularity(const std::string& name, double value, const FlowPattern& pattern,
                   bool statistical) {
  // What is left in a flow at rest is mostly the grid's own.
  if (is_amplitude(name) && pattern.regime == Regime::steady) return value + rounding;
  if (!is_counted(name)) return rounding;
  const Cells& cells = pattern.cells;
  const double births = birth_time / (pattern.to - pattern.from);
  const bool tracked = name == "wave_speed" || name == "length" || name == "size_quantiles";
  if (cells.regularity == 1 && !statistical) return tracked ? tracking * value : 0;
  if (name == "regularity") return 2 * births;
  if (name != "count" && name != "size")
    return births * std::max(value, name == "mean_count" ? 1.0 : 0);
  if (cells.regularity > 0.5 + 2 * births) return 0;
  return name == "count" ? 0.5 : value * 0.5 / std::max(cells.count - 0.5, 0.5);
}

/// Widens the bars of what is counted to the counts that a wave near its bound would give.
void allow_for_faint_waves(ErrorBars& bars, const TrialRun& trial) {
  const FlowPattern& pattern = trial.pattern;
  if (pattern.cells.mean_count == 0) return;
  const FrontHistory window = trial.late.between(pattern.from, pattern.to);
  for (const double strictness : {1 - prominence_doubt, 1 + prominence_doubt}) {
    const Measures other = measures_of({.cells = count_cells_at(window, strictness)});
    for (const auto& [name, value] : measures_of(pattern)) {
      if (!is_counted(name)) continue;
      std::vector<double>& bar = bars.of.at(name);
      std::ranges::transform(bar, gaps(name, value, other), bar.begin(), std::ranges::max);
    }
  }
}

/// Keeps the largest share among the bars that refinement can mend. Where waves come and go, it
/// cannot mend the count; the quantiles are those of single cells; and a flow at rest needs none.
void note_share(ErrorBars& bars, const std::string& name, double bar, double value,
                const FlowPattern& pattern) {
  if (bars.statistical || pattern.regime == Regime::steady || name == "size_quantiles" ||
      (is_counted(name) && (pattern.cells.regularity < 1 || bar < tracking * value)))
    return;
  const double share = bar / std::max(std::abs(value), least_amplitude);
  if (share <= bars.worst_share) return;
  bars.worst = name;
  bars.worst_share = share;
}

}  // namespace

Measures measures_of(const FlowPattern& pattern) {
  const Cells& cells = pattern.cells;
  Measures all{{"count", {cells.count}},
               {"mean_count", {cells.mean_count}},
               {"size", {cells.size}},
               {"regularity", {cells.regularity}},
               {"strength", {cells.strength}},
               {"relief", {cells.relief}},
               {"wave_speed", {cells.wave_speed}},
               {"length", {cells.length}},
               {"size_quantiles", cells.size_quantiles},
               {"period", {pattern.period}},
               {"front_speed", {pattern.front_speed}},
               {"pulsation", {pattern.pulsation}},
               {"maxima", pattern.maxima}};
  std::erase_if(all, [](const auto& entry) { return std::isnan(largest(entry.second)); });
  return all;
}

TrialRun::TrialRun(const Simulation& run, FrontHistory late_front, double growth)
    : settings(run.settings()),
      late(std::move(late_front)),
      pattern(measure_pattern(late, growth, scheme_kind(settings.scheme) == SchemeKind::captured)),
      far_waves(far_waves_of(run)) {}

void ErrorBars::move(const FlowPattern& from, const FlowPattern& to) {
  const Measures before = std::exchange(of, {});
  for (const auto& [name, value] : measures_of(to)) {
    std::vector<double>& bar = of[name] = gaps(name, value, measures_of(from));
    for (std::size_t i = 0; i < bar.size(); ++i) {
      if (before.contains(name)) bar[i] += before.at(name)[i * before.at(name).size() / bar.size()];
      note_share(*this, name, bar[i], value[i], to);
    }
  }
}

// One measure can agree on two grids by chance. So each bar is also at least what follows from the
// distance of the two fronts, which has no sign: that is the error of sigma times t_end.
ErrorBars error_bars(const TrialRun& coarse, const TrialRun& fine, double growth,
                     double tolerance) {
  const FlowPattern& pattern = fine.pattern;
  const double t_end = fine.settings.t_end;
  const auto trace = [&](const TrialRun& trial) {
    return Trace(trial.late.between(cell_window_start(t_end), t_end));
  };
  const double distance = std::min(trace(fine).distance_from(trace(coarse)), 1.0);
  const bool periodic = pattern.regime == Regime::periodic;
  // A settled amplitude forgets an error at the rate 2 sigma. A linear one adds it up for good.
  const bool saturated = periodic || pattern.regime == Regime::unsettled;
  const double memory = saturated && growth > 0 ? std::min(t_end, 1 / (2 * growth)) : t_end;
  const double of_grid = distance / std::max(t_end, 1.0);
  const double of_far_end = sigma_over_far_waves * fine.far_waves;
  const double factor = safety.at(static_cast<std::size_t>(scheme_kind(fine.settings.scheme)));

  ErrorBars bars{.statistical = pattern.regime == Regime::aperiodic ||
                                (pattern.regime == Regime::unsettled && distance > parted &&
                                 t_end >= 4 * stretches),
                 .far_end_share = of_far_end * memory};
  const Measures values = measures_of(pattern);
  const Measures rough = measures_of(measure_like(coarse.late, pattern));
  const Measures scatter = bars.statistical ? scatter_of(values, {&coarse, &fine}) : Measures{};
  const double swing = pattern.cells.strength + std::fmax(pattern.pulsation, 0);
  for (const auto& [name, value] : values) {
    std::vector<double>& bar = bars.of[name] = gaps(name, value, rough);
    for (std::size_t i = 0; i < bar.size(); ++i) {
      if (bars.statistical) {
        bar[i] = std::max(bar[i], deviations * scatter.at(name)[i]) +
                 granularity(name, value[i], pattern, true);
        continue;
      }
      const double gain = response(name, value[i], memory);
      // The front's mean speed over a window depends on its phase at the two ends.
      const double of_phase = name == "front_speed" && !periodic
                                  ? distance * swing / std::max(pattern.to - pattern.from, 1.0)
                                  : 0;
      bar[i] = factor * std::max({bar[i], of_grid * gain, of_phase}) + of_far_end * gain;
      if (is_amplitude(name) || name == "period")
        bar[i] = std::max(bar[i], least_share_of_tolerance * tolerance * value[i]);
      note_share(bars, name, bar[i], value[i], pattern);
      bar[i] += granularity(name, value[i], pattern, false);
    }
  }
  allow_for_faint_waves(bars, fine);
  return bars;
}

}  // namespace detcert
