#pragma once

#include "detcert/flow/front.hpp"
#include "detcert/flow/settings.hpp"

namespace detcert {

/// The front of that run from late_start on, but on a finer grid and in a domain from whose far end
/// nothing can return. The length does not come from the rule that it serves to check.
FrontHistory unbounded_front(RunSettings run);

}  // namespace detcert
