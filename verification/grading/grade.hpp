#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "detcert/analysis/cells/cells.hpp"
#include "detcert/flow/settings.hpp"
#include "detcert/io/files/files.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

/// A value to be met, with its own error bar.
struct Target {
  double value = 0;
  double error = 0;
  std::string source{};
};

enum class Sampling { automatic, point, average };

/// Two channels are the same if their widths agree to this share, as four printed digits do.
constexpr double width_tolerance = 1e-3;

/// Another solver's files, one for each grid, and how to judge them.
struct Submission {
  std::vector<Path> files;
  Parameters model{};
  /// With a tolerance alone, only the finest grid is judged. With neither, the order must be 2.
  std::optional<double> order{};
  std::optional<double> tolerance{};
  std::vector<double> spacings{};  ///< one for each file, in place of what its coordinates show
  std::vector<double> grids{};     ///< the n of each run: 1/n is the spacing if the files show none
  Sampling sampling = Sampling::automatic;
  double time = 1;                     ///< of the manufactured solution
  std::optional<double> from{}, to{};  ///< the window of a front history
  std::optional<double> length{};      ///< behind the shock, for the limit cycle

  [[nodiscard]] double formal_order() const { return order.value_or(2); }
  /// How many of the finest grids decide the verdict.
  [[nodiscard]] std::size_t judged_grids() const { return tolerance && !order ? 1 : 3; }
};

/// What a grader finds beside its claims.
struct Judgement {
  std::optional<double> sharpness{};
  std::vector<std::string> warnings{};
};

// Each throws BadInput for a file that cannot be graded, and otherwise records its claims.

Judgement grade_znd(const Submission& submission);
Judgement grade_manufactured(const Submission& submission);
Judgement grade_growth(const Submission& submission);
Judgement grade_eigenvalues(const Submission& submission);
Judgement grade_pulsation(const Submission& submission);

/// `stored_targets` gives the stored values in the order of cycle_measures.
Judgement grade_limit_cycle(const Submission& submission,
                            const std::function<std::vector<Target>()>& stored_targets);

struct StoredCells {
  RunSettings settings;
  Target count;  ///< with an error bar it is the mean count of an irregular pattern
  Target strength;
  CellCounter counter = count_cells;
};
Judgement grade_cells(const Submission& submission,
                      const std::function<std::optional<StoredCells>(double width)>& stored_for);

/// Throws BadInput for a flag out of range. It needs no file, so it can come before the runs.
void validate(const Submission& submission);

/// The certificate of one of those graders. Unlike in a check, bad input is passed on.
Certificate grade(const std::string& problem, const Submission& submission,
                  const std::function<Judgement()>& grader);

}  // namespace detcert
