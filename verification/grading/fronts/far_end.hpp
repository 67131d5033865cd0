#pragma once

#include "verification/grading/fronts/history_file.hpp"
#include "verification/grading/verdict/grids.hpp"

namespace detcert {

/// Whether a limit cycle misses as it does under a far end that reflects: finer grids do not mend
/// it, though the front is right until the far end can reach it.
bool points_to_far_end(const std::vector<GradedGrid>& grids,
                       const std::vector<HistoryFile>& histories, const Submission& submission);

}  // namespace detcert
