#pragma once

#include <string>

#include "verification/support/harness/record.hpp"
#include "verification/support/runs/runs.hpp"

namespace detcert {

/// The last 120 units of a run's foil.
Picture foil_picture(const std::string& title, const Run& run);

/// The hollows of the front over a window, with the tracks that were counted drawn over them.
Picture tracks_picture(const std::string& title, const FrontHistory& window);

}  // namespace detcert
