#pragma once

#include <functional>
#include <vector>

#include "verification/support/harness/runner.hpp"

namespace detcert {

/// Runs a selection between two guards. `read_references` must first read every reference without
/// an exception. Afterwards every check that the selection or reference/checks.txt expects must
/// have run, with at least as many claims as that file says.
Certificate run_gate(const std::vector<Check>& checks, const Selection& selection,
                     const std::function<void()>& read_references, const CheckObserver& observe);

}  // namespace detcert
