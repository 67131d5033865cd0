#pragma once

#include <functional>

namespace detcert {

/// This process among those that mpirun or srun started. Only rank 0 writes to standard output.
struct Ranks {
  int rank = 0;
  int size = 1;
};

/// Alone, until join_ranks is called.
const Ranks& ranks();

/// Starts MPI under a launcher. Throws BadInput if the build has none, or not the launcher's.
void join_ranks();

/// Waits for the others, so that no launcher stops rank 0 before it has printed.
void leave_ranks();

/// Every rank calls `step`, and waits for the others. If it throws on any, it throws on all.
void on_all_ranks(const std::function<void()>& step);

}  // namespace detcert
