#include "regression/limit_cycle.hpp"

#include <fmt/format.h>

#include <cmath>

#include "detcert/io/settings/case_file.hpp"
#include "verification/support/harness/claim.hpp"
#include "verification/support/runs/limit_cycle.hpp"

namespace detcert {
namespace {

Extrapolation limit_of(const std::string& scheme, bool fine, const CycleMeasure& measure) {
  return extrapolate(cycle_values(limit_cycle_grids(scheme, fine), measure), 2);
}

}  // namespace

Baseline measure_stored_cycle() {
  Baseline baseline{limit_cycle_name, to_json(limit_cycle_grids("fitted", true).back())};
  for (const CycleMeasure& measure : cycle_measures) {
    const std::string name = measure.name;
    const Extrapolation captured = limit_of("captured", true, measure);
    const Extrapolation fitted = limit_of("fitted", true, measure);
    const double gap = std::abs(captured.value - fitted.value);
    if (!(gap <= captured.gci + fitted.gci)) {
      throw ComputationError(fmt::format("the schemes disagree on the {}: {} and {}", name,
                                         captured.value, fitted.value));
    }
    const Extrapolation& sharper = captured.gci < fitted.gci ? captured : fitted;
    baseline.physics.push_back(
        {name, sharper.value, sharper.gci + gap,
         "the smaller grid convergence index, plus the distance between the two schemes"});
    baseline.physics.push_back(
        {"captured " + name, captured.value, captured.gci, "the grid convergence index"});
    baseline.physics.push_back(
        {"fitted " + name, fitted.value, fitted.gci, "the grid convergence index"});
  }
  return baseline;
}

void check_stored_cycle() {
  const Baseline baseline = read_baseline(limit_cycle_name);
  for (const CycleMeasure& measure : cycle_measures) {
    const StoredValue& stored = baseline.value(measure.name);
    const Extrapolation limit = limit_of("fitted", false, measure);
    claim(measure.name,
          fmt::format("The limit cycle's {} extrapolates to the stored value", measure.name),
          "section 4.2")
        .measured(limit.value)
        .error_bar(limit.gci)
        .expected(stored.value, baseline.source())
        .within(limit.gci + stored.tolerance, "the sum of the two error bars");
  }
}

}  // namespace detcert
