#pragma once

#include <functional>

#include "detcert/flow/run/simulation.hpp"

namespace detcert {

/// u, v and f in one column of cells.
struct SnapshotColumn {
  double x;
  std::vector<double> u, v, f;
};

/// Visits the flow column by column from right to left, in the frame that moves at 1/2.
/// v is the integral of u_y from the right, less what the sponge absorbs. The forcing is called
/// from all the simulation's threads at once.
void visit_snapshot(Simulation& simulation,
                    const std::function<void(const SnapshotColumn&)>& visit);

}  // namespace detcert
