#pragma once

#include "regression/baseline.hpp"

namespace detcert {

// The limit cycle extrapolated from both schemes: the reference for other people's solvers.

constexpr const char* limit_cycle_name = "limit-cycle";

/// From the fine grids. Throws ComputationError unless the two schemes agree.
Baseline measure_stored_cycle();

/// Claims that the coarser grids extrapolate to the stored values.
void check_stored_cycle();

}  // namespace detcert
