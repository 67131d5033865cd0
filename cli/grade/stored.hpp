#pragma once

// The graders that read the baselines in reference_folder().

#include "verification/grading/grade.hpp"

namespace detcert {

Judgement against_stored_cycle(const Submission& submission);
Judgement against_stored_case(const Submission& submission);

}  // namespace detcert
