#include "cli/grade/stored.hpp"

#include <cmath>

#include "regression/cases.hpp"
#include "regression/limit_cycle.hpp"
#include "regression/unbounded_cycle.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/runs/limit_cycle.hpp"

namespace detcert {
namespace {

Target target_of(const Baseline& baseline, const std::string& key) {
  const StoredValue& stored = baseline.value(key);
  return {to_json(stored.value).number(), stored.tolerance,
          "the stored reference " + baseline.name};
}

std::vector<Target> cycle_targets(const std::string& name) {
  const Baseline stored = read_baseline(name);
  std::vector<Target> targets;
  targets.reserve(cycle_measures.size());
  for (const CycleMeasure& measure : cycle_measures)
    targets.push_back(target_of(stored, measure.name));
  return targets;
}

}  // namespace

Judgement against_stored_cycle(const Submission& submission) {
  return grade_limit_cycle(submission, [] {
    // The references of 0.2.0 have none without a far end.
    return CycleReferences{cycle_targets(limit_cycle_name),
                           exists(baseline_path(unbounded_cycle_name))
                               ? cycle_targets(unbounded_cycle_name)
                               : std::vector<Target>{}};
  });
}

Judgement against_stored_case(const Submission& submission) {
  if (!is_directory(reference_folder()))
    throw BadInput(reference_folder().string() + ": the folder of references is not there");
  return grade_cells(submission, [&](double width) -> std::optional<StoredCells> {
    for (const std::string& name : case_names()) {
      const Case stored = stored_case(name);
      const RunSettings& settings = stored.settings;
      if (settings.model != submission.model ||
          std::abs(settings.width - width) >= width_tolerance * width)
        continue;
      const Baseline baseline = case_baseline(stored);
      const Target count = target_of(baseline, stored.irregular ? "mean_count" : "count");
      return StoredCells{settings, count,
                         count.value == 0 ? Target{} : target_of(baseline, "strength")};
    }
    return std::nullopt;
  });
}

}  // namespace detcert
