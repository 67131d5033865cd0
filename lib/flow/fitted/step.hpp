#pragma once

#include <vector>

#include "detcert/flow/heat_release.hpp"
#include "detcert/flow/scheme.hpp"

namespace detcert {

/// What the steps of one run share.
struct FittedProblem {
  double c_far;                   ///< c beyond the left boundary
  std::vector<double> retention;  ///< of v, for each column
  int y_order;
  HeatRelease heat_release;
};

/// Takes steps up to a time, by the third-order implicit-explicit pair (2,3,3) of Ascher, Ruuth and
/// Spiteri (1997). With gamma = (3 + sqrt 3) / 6, the explicit terms E and the implicit one I,
///   Y2 = c + dt (gamma E(c) + gamma I(Y2)),
///   Y3 = c + dt ((gamma - 1) E(c) + 2 (1 - gamma) E(Y2) + (1 - 2 gamma) I(Y2) + gamma I(Y3)),
///   c becomes c + dt (E(Y2) + I(Y2) + E(Y3) + I(Y3)) / 2.
/// A step is one pass, in which each stage follows two columns behind the one before.
void take_fitted_steps(FlowState& state, FittedProblem& problem, double until,
                       const Execution& execution);

/// Throws the breakdown unless u_s is in the range of a lead shock.
void require_shock(const Field& field, int row, double time, double x_s, double u_s);

}  // namespace detcert
