#pragma once

#include <string>

#include "reports/drawing.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

/// One column of a sweep's table over its first two numeric axes, and the largest over any others.
/// The table's first columns are its `axes`, and the next is the status.
Drawing sweep_map(const Table& table, std::size_t axes, const std::string& column);

/// The maxima of u_s, which are the table's last column, against the numeric axis with most values.
Drawing bifurcation_diagram(const Table& maxima);

}  // namespace detcert
