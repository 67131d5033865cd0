#pragma once

#include "verification/grading/fronts/cell_references.hpp"
#include "verification/grading/fronts/pattern.hpp"

namespace detcert {

/// Makes the claims on the two finest patterns, and returns the share to which the strength is
/// right. A stable wave has none.
std::optional<double> judge_cells(const std::vector<Pattern>& patterns,
                                  const CellReference& reference, const Submission& submission);

}  // namespace detcert
