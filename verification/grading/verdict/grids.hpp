#pragma once

#include <string>
#include <vector>

#include "verification/grading/grade.hpp"

namespace detcert {

/// One file against the reference. All errors are in the problem's own unit.
struct GradedGrid {
  std::string file;
  double spacing = 0;
  double mean = 0, rms = 0, largest = 0;
  std::string worst{};          ///< where the largest error is
  double largest_smooth = 0;    ///< of a field: the largest away from a captured shock
  double rounding = 0;          ///< what the file's digits hide
  double bar = 0;               ///< the error of measuring, as by a fit
  std::vector<double> parts{};  ///< of the error, each as a share of its size, to be extrapolated
  double residual = 0;          ///< the rms of the error that the parts do not hold
  double scatter = 0;  ///< how much of the residual would leak into the parts, if it were noise

  /// Sets the norms, with equal weights if there are none, and returns where the largest is.
  std::size_t take_norms(const std::vector<double>& errors,
                         const std::vector<double>& weights = {});
};

/// The order of the files from coarse to fine, after it has replaced the spacings that they show by
/// those of the submission. Throws BadInput if two are the same.
std::vector<std::size_t> coarse_to_fine(std::vector<double>& spacings,
                                        const Submission& submission);

/// What to tell a user whose finest run is not fine enough by this factor.
std::string finer_run(const std::string& file, double spacing, double factor,
                      const Submission& submission);

}  // namespace detcert
