#pragma once

#include "detcert/analysis/signals/oscillation.hpp"

namespace detcert {

/// The measures of `measure_limit_cycle`, as means under a smooth window. That one draws lines
/// between the samples, which is good to 1e-6. These reach rounding error on an evenly sampled
/// periodic flow of 15 periods or more.
LimitCycle weighted_cycle(const FrontHistory& history);

}  // namespace detcert
