#pragma once

// What the long nonlinear problems are judged against where nothing is stored.

#include "detcert/analysis/signals/pulsation.hpp"
#include "verification/grading/axis.hpp"
#include "verification/grading/grade.hpp"

namespace detcert {

/// The limit cycle from mode 1: under the sponge by the fitted scheme on three grids, and without a
/// far end by the spectral scheme on two. Throws BadInput if the flow has not settled on one in the
/// window.
CycleReferences compute_limit_cycle(const Submission& submission, double width, double length,
                                    Interval window);

/// The period, so many maxima from the largest down, the minimum and the deviation. With another
/// number of pulses, the period is scaled and the maxima are paired by rank, so that an error is
/// still a distance.
std::vector<double> pulsation_measures(const Pulsation& pulsation, std::size_t pulses);
constexpr std::size_t measures_beside_maxima = 3;

/// Those measures of the 1D pulsation, extrapolated from three grids.
/// Throws BadInput unless they all settle on the same periodic one.
std::vector<Target> compute_pulsation(const Submission& submission);

/// The fitted scheme on a grid `refinement` times as fine as its coarsest useful one, with no
/// length yet.
RunSettings fitted_run(const Parameters& model, double width, double t_end, int refinement,
                       double coarsest_dy);
RunSettings in_model_length(RunSettings run);
/// Says so if the sponge of this run would reflect too much in that length.
std::optional<std::string> too_short(RunSettings run, double length);

/// Throws BadInput if the run would take more than some ten minutes.
void require_affordable(const RunSettings& settings);

/// What `compute` gives, or gave to an earlier grade with these inputs.
std::vector<Target> kept_targets(const ReferenceStore& store, const std::string& kind,
                                 const Json& inputs,
                                 const std::function<std::vector<Target>()>& compute);

}  // namespace detcert
