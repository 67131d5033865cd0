#pragma once

#include <string>

#include "verification/support/harness/record.hpp"

namespace detcert {

// HTML figures that carry their pictures inside them.

std::string html_figure(const Plot& plot);
std::string html_figure(const Picture& picture);

}  // namespace detcert
