#pragma once

#include <string>

#include "detcert/analysis/cells/cells.hpp"

namespace detcert {

struct WallCount {
  double cells;  ///< the mean over the window
  double error;
};

/// A count that shares nothing with the tracks: it reads u_s and not x_s, and follows no wave. Each
/// wave hits each wall once in the time 2 W / speed, and u_s then leaps. The speed is the ratio of
/// the changes of u_s in t and in y. The samples must be evenly spaced.
WallCount count_by_wall_hits(const FrontHistory& window);

/// Claims that the tracks and the hits give the same mean count.
void claim_counts_agree(const std::string& name, const FrontHistory& window, const Cells& tracked);

}  // namespace detcert
