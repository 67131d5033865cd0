#pragma once

#include <functional>

#include "detcert/flow/heat/heat_release.hpp"

namespace detcert {

/// In the frame that moves at 1/2, with c = u - 1/2 = phi_x and v = phi_y, the model is
///   c_t + (c^2 / 2)_x + phi_yy = f
/// between walls, with v = 0 on the right.
struct CapturedProblem {
  double right_state = 0;         ///< c beyond the right boundary
  std::vector<double> retention;  ///< of v, for each column
  /// dt f / 2 at the middle of the step from `time`. Steps call it in turn. Empty for f = 0.
  std::function<Source(double time, double dt)> half_source = nullptr;
  /// How many columns of the field the next call of half_source reads. Empty for none.
  std::function<int()> columns_read = nullptr;
};

/// The longest step when |c| <= speed.
double captured_time_step(const Field& field, double speed);

/// Takes equal steps with Strang splitting, and returns the largest |c| at the end. The steps
/// follow one another across the field a few columns apart, in cache and on different threads.
double take_captured_steps(Field& field, const CapturedProblem& problem, double time, double dt,
                           int steps, const Execution& execution);

}  // namespace detcert
