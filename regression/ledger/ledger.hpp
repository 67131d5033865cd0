#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "regression/ledger/ensemble.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

// The paper's testable statements, each with a number and a computed verdict.

/// On the steady wave and its linear stability.
std::vector<Finding> linear_findings();

/// On the cells. Each is tried under every condition of the ensemble.
std::vector<Finding> nonlinear_findings(const Ensemble& ensemble);
std::vector<std::string> nonlinear_ids();

/// The statement of that id on the runs of one condition alone, at the time when the paper saw it.
Finding try_statement(const std::string& id, const Condition& condition);

/// For each width, how often the paper's description of its foils holds in its own window.
Table foil_widths(const Ensemble& ensemble);

/// On the conclusions' triple points, by refinement under the fitted and the spectral scheme.
struct TriplePoints {
  Finding finding;
  Table sharpness;
  double largest_ratio;  ///< between the two schemes' measures of one front, on their finer grids
};
TriplePoints look_for_triple_points(double length = EnsembleOptions{}.length);

std::vector<Finding> all_findings(const EnsembleOptions& options = {});

/// One test of a statement.
struct Trial {
  std::string condition;
  double value;
};

/// The values for which a statement holds.
struct Range {
  double low = -HUGE_VAL;
  double high = HUGE_VAL;

  [[nodiscard]] bool holds(double value) const { return value > low && value < high; }
};

/// Completes a finding: "reproduced" if every trial is in the range, "not reproduced" if none is,
/// and otherwise "conditional". Its value is the median.
Finding judge(Finding finding, Range range, const std::vector<Trial>& trials);

/// The tests of a statement on the cells in one width and period: each scheme's, from each seed.
struct PairedTrials {
  double width;
  std::string period;  ///< empty for a statement on the start
  std::vector<double> captured, fitted;
};

/// The same where each verdict needs both schemes. It is "undecided" if they would give different
/// verdicts, if one always holds where the other always fails, or if no width and period shows the
/// statement hold under both, or none shows it fail under both. That is a limit of the solvers.
Finding judge_by_both(Finding finding, Range range, const std::vector<PairedTrials>& trials);

}  // namespace detcert
