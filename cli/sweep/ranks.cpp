#include "cli/sweep/ranks.hpp"

#include <fmt/format.h>

#ifdef DETCERT_HAS_MPI
#include <mpi.h>
#endif

#include <cstdlib>
#include <utility>

#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

Ranks current;

/// What a launcher says that it started.
Ranks launched() {
  const auto number = [](const char* name) {
    const char* const value = std::getenv(name);
    return value == nullptr ? 0 : static_cast<int>(std::strtol(value, nullptr, 10));
  };
  for (const auto& [rank, size] : {std::pair{"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"},
                                   {"PMI_RANK", "PMI_SIZE"},
                                   {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS"}}) {
    if (number(size) > 0) return {number(rank), number(size)};
  }
  return {};
}

}  // namespace

const Ranks& ranks() { return current; }

#ifdef DETCERT_HAS_MPI

void join_ranks() {
  current = launched();
  if (current.size == 1) return;
  int size = 0;
  MPI_Init(nullptr, nullptr);
  MPI_Comm_size(MPI_COMM_WORLD, &size);
  if (size != current.size) {
    throw BadInput(fmt::format(
        "the launcher started {} processes, but MPI joins {}, so they would compute the same "
        "points; use the mpirun of the MPI library that detcert was built with, or srun --mpi=pmix",
        current.size, size));
  }
  MPI_Comm_rank(MPI_COMM_WORLD, &current.rank);
}

void leave_ranks() {
  if (current.size == 1) return;
  MPI_Barrier(MPI_COMM_WORLD);
  MPI_Finalize();
}

void on_all_ranks(const std::function<void()>& step) {
  if (current.size == 1) return step();
  enum Severity { none, bad_input, not_completed };
  struct {
    int severity;
    int rank;
  } worst{none, current.rank};
  std::string cause;
  try {
    step();
  } catch (const std::exception& error) {
    worst.severity = dynamic_cast<const BadInput*>(&error) != nullptr ? bad_input : not_completed;
    cause =
        current.rank == 0 ? error.what() : fmt::format("rank {}: {}", current.rank, error.what());
  }
  MPI_Allreduce(MPI_IN_PLACE, &worst, 1, MPI_2INT, MPI_MAXLOC, MPI_COMM_WORLD);
  if (worst.severity == none) return;
  int length = static_cast<int>(cause.size());
  MPI_Bcast(&length, 1, MPI_INT, worst.rank, MPI_COMM_WORLD);
  cause.resize(length);
  MPI_Bcast(cause.data(), length, MPI_CHAR, worst.rank, MPI_COMM_WORLD);
  if (worst.severity == bad_input) throw BadInput(cause);
  throw ComputationError(cause);
}

#else

void join_ranks() {
  current = launched();
  if (current.size == 1) return;
  throw BadInput(
      "this detcert was built without MPI; run it as one process, or install libopenmpi-dev and "
      "build again");
}

void leave_ranks() {}

void on_all_ranks(const std::function<void()>& step) { step(); }

#endif

}  // namespace detcert
