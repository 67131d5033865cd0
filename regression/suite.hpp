#pragma once

#include <string>
#include <vector>

#include "regression/baseline.hpp"
#include "regression/ledger/ensemble.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {

/// Every check against reference/baselines.
std::vector<Check> regression_checks();

/// Reads every case and baseline that those checks use, and throws BadInput at the first fault.
void read_all_baselines();

/// The cases, the limit cycle and the ledger.
std::vector<std::string> baseline_names();

/// Computes a new baseline for one of those names, without storing it.
Baseline measure_baseline(const std::string& name, const EnsembleOptions& options = {});

}  // namespace detcert
