#pragma once

#include "regression/baseline.hpp"

namespace detcert {

/// Brings a baseline of 0.1.0 or 0.2.0 to today's form. `stored` is the file that it was read from.
void upgrade(Baseline& baseline, const Json& stored);

}  // namespace detcert
