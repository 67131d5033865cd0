#pragma once

#include "detcert/flow/fitted/stages.hpp"

namespace detcert {

/// Takes steps up to a time. A step is one pass, in which each stage follows two columns behind the
/// one before. So no stage is held whole, and the next step can follow on another thread.
void take_fitted_steps(FlowState& state, FittedProblem& problem, double until,
                       const Execution& execution);

/// The same for one row, which has no implicit term.
void take_single_row_steps(FlowState& state, FittedProblem& problem, double until, Isa isa);

}  // namespace detcert
