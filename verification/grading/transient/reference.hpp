#pragma once

#include "verification/grading/reference_store.hpp"
#include "verification/support/runs/transient.hpp"

namespace detcert {

/// The exact front, and what a verdict must know of it. All but the errors are an rms over t and y,
/// and over x_s and u_s.
struct TransientReference {
  FrontSeries front;
  double error;         ///< the largest
  double second_miss;   ///< the largest distance of the fitted scheme from it
  double second_error;  ///< that scheme's largest change from a grid half as fine
  double size;          ///< its deviation from its mean
  double alpha_shift;   ///< what alpha off by 0.2% does to it
  double jump_shift;    ///< what 1% of s_y^2 in the jump condition adds to x_s
};

TransientReference transient_reference(const Transient& transient, double accuracy,
                                       const ReferenceStore& store);

}  // namespace detcert
