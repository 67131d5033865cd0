#pragma once

#include <string>
#include <vector>

#include "verification/support/harness/check.hpp"

namespace detcert {

/// The checks of one case in reference/cases. They read its files only when they run.
std::vector<Check> case_checks(const std::string& name);

}  // namespace detcert
