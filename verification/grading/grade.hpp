#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "detcert/analysis/cells.hpp"
#include "detcert/io/files.hpp"
#include "detcert/model/forcing.hpp"
#include "verification/harness/record.hpp"

namespace detcert {

/// A value to be met, with its own error bar.
struct Target {
  double value = 0;
  double error = 0;
  std::string source{};
};

enum class Sampling { automatic, point, average };

/// Another solver's files, one for each grid, and how to judge them.
struct Submission {
  std::vector<Path> files;
  Parameters model{};
  /// With a tolerance alone, only the finest grid is judged. With neither, the order must be 2.
  std::optional<double> order{};
  std::optional<double> tolerance{};
  std::vector<double> spacings{};  ///< one for each file, in place of what its coordinates show
  Sampling sampling = Sampling::automatic;
  double time = 1;               ///< of the manufactured solution
  std::optional<double> from{};  ///< where the window of a front history starts
};

// Each throws BadInput for a file that cannot be graded, and otherwise records its claims.

void grade_znd(const Submission& submission);
void grade_manufactured(const Submission& submission);
void grade_growth(const Submission& submission);
/// The targets are in the order of cycle_measures.
void grade_limit_cycle(const Submission& submission, const std::vector<Target>& targets);
/// The count, or with an error bar the mean count, and the measure that gave it.
struct CellTarget : Target {
  CellCounter counter = count_cells;
};
void grade_cells(const Submission& submission,
                 const std::function<CellTarget(double width)>& target_for);
void grade_eigenvalues(const Submission& submission);

/// The certificate of one of those. Unlike in a check, bad input is passed on.
Certificate grade(const std::string& problem, const Submission& submission,
                  const std::function<void()>& grader);

}  // namespace detcert
