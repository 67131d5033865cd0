#pragma once

#include "verification/support/known/exact_values.hpp"

namespace detcert {

/// Brings a row of 0.1.0 or 0.2.0 that has only some decimals to today's form.
void upgrade(Row& row, const std::string& table);

}  // namespace detcert
