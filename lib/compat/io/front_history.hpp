#pragma once

#include "detcert/flow/front.hpp"
#include "detcert/io/files/files.hpp"

namespace detcert {

/// A front history from any solver, with its rows in any order. y must be evenly spaced, at the
/// centres of cells or at nodes from wall to wall; nodes are averaged to centres.
FrontHistory read_front_history(const Path& path);

}  // namespace detcert
