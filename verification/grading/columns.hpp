#pragma once

// The columns of each kind of graded file, and the other names that they go by.

#include "detcert/io/tables/columns.hpp"

namespace detcert {

/// Both have x, y, u, dx, dy and t. A line needs no y.
const ColumnRequest& line_columns();
const ColumnRequest& plane_columns();
/// t, y, x_s, u_s
const ColumnRequest& history_columns();
/// ell, re, im
const ColumnRequest& eigenvalue_columns();

}  // namespace detcert
