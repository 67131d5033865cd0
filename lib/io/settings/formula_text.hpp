#pragma once

#include <string_view>

#include "detcert/model/formula.hpp"

namespace detcert {

constexpr int deepest_formula = 32;  ///< in parentheses

/// Reads arithmetic such as "xi^2 * exp(3 * xi * u_s)". Throws BadInput with the place of a slip.
Formula parse_formula(std::string_view text);

}  // namespace detcert
