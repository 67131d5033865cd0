#pragma once

#include "detcert/flow/captured/pass.hpp"

namespace detcert {

/// The name in 0.1.0. Elsewhere a sweep is a study over parameters.
using Sweep = GridPass;

}  // namespace detcert
