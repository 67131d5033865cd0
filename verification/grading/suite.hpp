#pragma once

#include "verification/grading/grade.hpp"

namespace detcert {

/// A failure, for a problem whose solver crashed or whose files were refused.
Grade ungraded(const std::string& problem, const std::string& cause);

/// One certificate for several problems. Its overview has their verdicts and the terms of the model
/// that they test, and its remark says what the pattern of verdicts points to.
Certificate suite_certificate(const std::vector<Grade>& grades);

}  // namespace detcert
