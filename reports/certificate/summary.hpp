#pragma once

#include <string>

#include "verification/support/harness/record.hpp"

namespace detcert {

/// What a referee looks for first: key numbers, theorems, verdicts on the paper, and the cells.
/// A part whose checks did not run is left out.
std::string html_summary(const Certificate& certificate);

}  // namespace detcert
