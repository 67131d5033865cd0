#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "detcert/analysis/cells/cells.hpp"
#include "detcert/flow/settings.hpp"
#include "detcert/io/files/files.hpp"
#include "verification/grading/formats/request.hpp"
#include "verification/grading/reference_store.hpp"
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
  std::optional<double> sharpness{};   ///< that a pass must reach, beside the problem's own bound
  FileChoices choices{};
  ReferenceStore store{};

  [[nodiscard]] double formal_order() const { return order.value_or(2); }
  /// How many of the finest grids decide the verdict.
  [[nodiscard]] std::size_t judged_grids() const { return tolerance && !order ? 1 : 3; }
};

/// What a grader finds beside its claims.
struct Judgement {
  std::optional<double> sharpness{};
  bool is_sharp = false;   ///< a pass meets the problem's own bound, as one by --tolerance need not
  bool is_planar = false;  ///< the files had nothing that varies in y
  std::vector<std::string> warnings{};
  std::vector<std::string> notes{};  ///< for the verdict's own line
};

// Each throws BadInput for a file that cannot be graded, and otherwise records its claims.

Judgement grade_znd(const Submission& submission);
Judgement grade_manufactured(const Submission& submission);
Judgement grade_growth(const Submission& submission);
Judgement grade_eigenvalues(const Submission& submission);
Judgement grade_pulsation(const Submission& submission);
Judgement grade_transient(const Submission& submission);

/// A limit cycle under detcert's sponge, and without a far end if that is known. Each is in the
/// order of cycle_measures.
struct CycleReferences {
  std::vector<Target> sponge, unbounded;
};
Judgement grade_limit_cycle(const Submission& submission,
                            const std::function<CycleReferences()>& stored);

struct StoredCells {
  RunSettings settings;
  Target count;  ///< with an error bar it is the mean count of an irregular pattern
  Target strength;
};
Judgement grade_cells(const Submission& submission,
                      const std::function<std::optional<StoredCells>(double width)>& stored_for);

/// Throws BadInput for a flag out of range. It needs no file, so it can come before the runs.
void validate(const Submission& submission);

struct Grade {
  std::string problem;
  Judgement judgement;
  Certificate certificate;
};

/// By one of those graders. Unlike in a check, bad input is passed on.
Grade grade(const std::string& problem, const Submission& submission,
            const std::function<Judgement(const Submission&)>& grader);

/// Rounded up to two digits: 0.00281 is "right to 0.29%".
std::string right_to(double sharpness);

}  // namespace detcert
