#pragma once

#include <optional>
#include <string>
#include <vector>

#include "detcert/io/files/files.hpp"

namespace detcert {

/// The user's own command, which the shell runs once for each grid.
struct SolverStudy {
  std::string command;  ///< {n} is the grid, and {out} the file to write; without it, the output
  std::string problem;  ///< for {problem}
  std::vector<double> grids;
  double seconds;                     ///< the limit on each run
  std::optional<std::string> ending;  ///< what follows {out} in the result's name, or "none"
};

/// The user asked for a stop while the solver ran.
struct Interrupted : ComputationError {
  using ComputationError::ComputationError;
};

/// Throws BadInput unless the study can be run.
void validate(const SolverStudy& study);

/// Runs it in the current folder, and returns the results, which it keeps with their logs under
/// `folder`. Throws ComputationError with the cause if a run crashes, overruns or writes nothing,
/// and BadInput if several files could be its result.
std::vector<Path> run_solver(const SolverStudy& study, const Path& folder);

}  // namespace detcert
