#pragma once

#include <string>

#include "detcert/io/text/json.hpp"

namespace detcert {

/// What `simulate` prints of a summary: the regime, each measure with its error bar, and the grid.
std::string run_text(const Json& summary, const std::string& folder);

}  // namespace detcert
