#pragma once

#include <vector>

#include "regression/baseline.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {

// The settled limit cycle of the channel without a far end: a value of the model itself.

constexpr const char* unbounded_cycle_name = "unbounded-cycle";

/// By the spectral scheme. Throws ComputationError unless it is good to a part in 1e7.
Baseline measure_unbounded_cycle();

/// None for references from before this baseline. Where it is lost, the manifest still asks for
/// them.
std::vector<Check> unbounded_cycle_checks();

}  // namespace detcert
