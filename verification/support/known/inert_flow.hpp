#pragma once

// Exact solutions without heat release, which either scheme can be started from.

#include <functional>
#include <vector>

#include "detcert/flow/run/simulation.hpp"

namespace detcert {

/// In the frame that moves at 1/2.
struct InertFlow {
  std::function<double(double x, double y, double t)> u;
  std::function<double(double y, double t)> x_s;
};

struct InertResult {
  std::vector<Front> fronts;   ///< at each sample
  Field u;                     ///< on the scheme's own cells
  Field errors;                ///< of those
  std::vector<double> shifts;  ///< in each row, what takes a cell's x to that of the flow
};

/// Runs the scheme and grid of the settings from the flow at t = 0, at an overdrive so large that
/// f is under 1e-12. The flow's x = 0 lies on a face of the cells.
InertResult run_inert(const InertFlow& flow, RunSettings settings);

}  // namespace detcert
