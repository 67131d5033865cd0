#include "regression/unbounded_cycle.hpp"

#include <fmt/format.h>

#include <cmath>

#include "detcert/io/settings/case_file.hpp"
#include "regression/cases.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"
#include "verification/support/runs/limit_cycle.hpp"

namespace detcert {
namespace {

constexpr double long_length = domain_factor * 20;

constexpr const char* cycle_section = "section 4.2";
constexpr double stored_accuracy = 1e-7;

void claim_stored_cycle(const std::string& statement, const RunSettings& run, double share,
                        const std::string& reason) {
  const Baseline baseline = read_baseline(unbounded_cycle_name);
  for (const CycleMeasure& measure : cycle_measures) {
    const StoredValue& stored = baseline.value(measure.name);
    claim(measure.name, fmt::format(fmt::runtime(statement), measure.name), cycle_section)
        .measured(settled_cycle(run).*measure.value)
        .expected(stored.value, baseline.source())
        .slack("the three measures share a tolerance, and the period is the sharpest")
        .within({stored.tolerance, share}, reason + ", plus the stored value's error");
  }
}

void check_coarse_spectral_cycle() {
  claim_stored_cycle("On a coarse grid the spectral scheme has the stored {}",
                     coarse_spectral_run(), 1e-5, "dx^5");
}

void check_long_spectral_cycle() {
  const RunSettings run = settled_run("spectral", 0.05, 16, long_length);
  claim_stored_cycle("In a domain three times as long the {} is the stored one", run,
                     stored_accuracy, "the accuracy promised");
}

/// The sponge reflects 1e-3 at a length of 20. That falls as the cube of the length, since its ramp
/// begins with a jump in the second derivative.
void check_other_schemes() {
  constexpr double reflected = 1e-3 / 27;
  const Baseline baseline = read_baseline(unbounded_cycle_name);
  std::vector<RunSettings> runs;
  for (const int refinement : {1, 2, 4}) {
    runs.push_back(settled_run("captured", 0.04 / refinement, 25 * refinement, long_length));
    runs.push_back(settled_run("fitted", 0.1 / refinement, 12 * refinement, long_length));
    runs.back().y_order = 4;
  }
  for (RunSettings& run : runs) run.t_end = 1600;  // settled to 1e-6
  shared_runs(runs);
  for (const std::string& scheme : schemes) {
    for (const CycleMeasure& measure : cycle_measures) {
      std::vector<GridValue> values;
      for (const RunSettings& run : runs) {
        if (run.scheme == scheme) values.push_back({run.dx, settled_cycle(run).*measure.value});
      }
      const Extrapolation limit = extrapolate(values, 2);
      const StoredValue& stored = baseline.value(measure.name);
      // Where the captured front comes to rest in its cell moves the amplitudes by up to 3 dx^2.
      const double resting =
          scheme_kind(scheme) == SchemeKind::captured && measure.value != &LimitCycle::period
              ? 3 * square(values.back().h)
              : 0;
      claim(fmt::format("{}-{}", scheme, measure.name),
            fmt::format("In a long domain the {} scheme's {} extrapolates to the stored one",
                        scheme, measure.name),
            cycle_section)
          .measured(limit.value)
          .error_bar(limit.gci)
          .expected(stored.value, baseline.source())
          .within({limit.gci, reflected + resting},
                  "the grid convergence index, plus what the sponge reflects, and for a captured "
                  "amplitude 3 dx^2");
    }
  }
}

}  // namespace

Baseline measure_unbounded_cycle() {
  const RunSettings finest = settled_run("spectral", 0.025, 16);
  const RunSettings coarse = settled_run("spectral", 0.05, 16);
  // Each pair differs in one thing: dx, the modes, or the length.
  const std::vector<std::pair<RunSettings, RunSettings>> pairs{
      {finest, settled_run("spectral", 0.035, 16)},
      {coarse, settled_run("spectral", 0.05, 24)},
      {coarse, settled_run("spectral", 0.05, 16, long_length)}};
  shared_runs({finest, coarse, pairs[0].second, pairs[1].second, pairs[2].second});
  Baseline baseline{unbounded_cycle_name, to_json(finest)};
  for (const auto& [name, member] : cycle_measures) {
    const double value = settled_cycle(finest).*member;
    double error = std::abs(settled_cycle(finest, limit_cycle_window).*member - value);
    for (const auto& [one, other] : pairs)
      error += std::abs(settled_cycle(one).*member - settled_cycle(other).*member);
    if (!(error <= stored_accuracy * value))
      throw ComputationError(
          fmt::format("the {} is only good to {} +- {:.2g}", name, value, error));
    baseline.physics.push_back({name, value, error,
                                "the sum of its changes with dx, with the modes, in an earlier "
                                "window, and in a domain three times as long"});
  }
  return baseline;
}

std::vector<Check> unbounded_cycle_checks() {
  if (!exists(baseline_path(unbounded_cycle_name))) return {};
  return {{"convergence.unbounded-cycle", Level::quick,
           "The spectral scheme has the stored limit cycle of the unbounded channel",
           check_coarse_spectral_cycle},
          {"convergence.unbounded-cycle.long", Level::full,
           "That limit cycle holds in a domain three times as long", check_long_spectral_cycle},
          {"convergence.unbounded-cycle.other-schemes", Level::full,
           "The captured and fitted schemes converge to that limit cycle", check_other_schemes}};
}

}  // namespace detcert
