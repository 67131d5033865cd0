#pragma once

// A pass says that the solver tends to the reference, within an error bar that is too narrow for a
// wrong answer. A claim fails only on evidence that no finer grid could undo; else it is undecided.

#include "verification/grading/verdict/grids.hpp"

namespace detcert {

/// Some of a grid's parts, which one claim judges. With one part, its value is target + scale part.
struct Aspect {
  std::string name;
  Target target;
  double scale = 1;
  std::size_t parts = 1;
  std::string label{};  ///< in a sentence, if the name will not do
};

/// What the grids are judged against.
struct Standard {
  std::string paper;
  std::vector<Aspect> aspects;  ///< in the order of the parts
  double size;                  ///< the error that is 100%
  double largest_error;         ///< an error as large as the whole answer
  double widest_error_bar;      ///< the share past which a pass could hide a wrong constant
  std::string excluded = "a constant that is off by 0.5%";  ///< by a bar of that width
  /// If set, the part of the error that is rough has this bound of its own, and not a place under
  /// that one. The remedy is for a rough part that does not fall.
  std::optional<double> roughest{};
  std::string rough_remedy{};
  /// Whether a solver may be exponentially accurate in part. Its orders then need not be steady, if
  /// its two finest grids are far inside the bound by themselves.
  bool may_be_spectral = false;
  double resolution = 0;     ///< a mean error below this is lost in the reference's own
  double reference_bar = 0;  ///< the reference's numerical error, which a tolerance must cover
  /// How to lessen the grids' bars, and the reference's.
  std::string bar_remedy{};
  std::string reference_remedy = "ask for less, since the reference itself is not that sharp";
  /// An error that stalls under this share gives no pass, but may be no fault of the method. The
  /// remedy for it follows.
  double harmless_stall = 1e-4;
  std::string stall_remedy =
      "use --tolerance or coarser grids, since the error levels off where it is tiny";
  /// What would decide, if a small miss may be the fault of a tolerance that the user did not set.
  std::string tolerance_remedy{};
  /// What would decide, if an order of 2 may be the fault of how the values were read.
  std::string order_remedy{};

  /// How to lessen the largest of the errors that a finer grid leaves as they are.
  [[nodiscard]] std::string floor_remedy(const GradedGrid& grid) const;
};

/// Past this share of the answer, the terms that an extrapolation leaves out are not small.
constexpr double small_error = 0.1;

/// Records the norms, claims the tolerance or the convergence, and sets the judgement's sharpness.
void judge_grids(const std::vector<GradedGrid>& grids, const Standard& standard,
                 const Submission& submission, Judgement& judgement);

/// The claims on the last three grids alone. Returns the sharpness.
double judge_convergence(const std::vector<GradedGrid>& grids, const Standard& standard,
                         const Submission& submission);

}  // namespace detcert
