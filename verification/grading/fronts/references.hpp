#pragma once

// What the long nonlinear problems are judged against where nothing is stored.

#include "verification/grading/axis.hpp"
#include "verification/grading/grade.hpp"

namespace detcert {

/// The limit cycle from mode 1: under the sponge by the fitted scheme on three grids, and without a
/// far end by the spectral scheme on two. Throws BadInput if the flow has not settled on one in the
/// window.
CycleReferences compute_limit_cycle(const Submission& submission, double width, double length,
                                    Interval window);

/// The period of the 1D pulsation and its maxima, largest first, extrapolated from three grids.
/// Throws BadInput unless they all settle on the same periodic one.
std::vector<Target> compute_pulsation(const Submission& submission);

/// The fitted scheme on a grid `refinement` times as fine as its coarsest useful one.
RunSettings fitted_run(const Parameters& model, double width, double t_end, int refinement,
                       double coarsest_dy);

/// Throws BadInput if the run would take more than some ten minutes.
void require_affordable(const RunSettings& settings);

/// What `compute` gives, or gave to an earlier grade with these inputs.
std::vector<Target> kept_targets(const ReferenceStore& store, const std::string& kind,
                                 const Json& inputs,
                                 const std::function<std::vector<Target>()>& compute);

}  // namespace detcert
