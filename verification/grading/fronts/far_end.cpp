#include "verification/grading/fronts/far_end.hpp"

#include <cmath>

#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "verification/support/runs/transient.hpp"

namespace detcert {
namespace {

/// Three periods, in which nothing returns from a far end at the usual length.
constexpr double early_end = 24;
/// A wrong alpha, beta or zeta shows in those by over twice this share of what it does later.
constexpr double early_share = 0.25;
/// Plain outflow leaves the cycle off by 2 to 14%, and by another amount on each grid.
constexpr double worst_far_end = 0.2;
/// An error that falls at this share of the formal order is the grid's.
constexpr double falling_share = 0.75;

/// Of the first wall mode, as a share of its rms.
double early_error(const HistoryFile& history, const Parameters& model) {
  const Signal mode = mode_signal(history.front.between(0, early_end), 1);
  const Transient transient{model, history.front.width, {0, mode.value.front()}, early_end};
  const FrontSeries exact =
      run_transient(transient, transient_grid(transient, SchemeKind::fitted, 2));
  Cosines first_mode{std::vector<double>(exact.size())};
  first_mode[0][1] = 1;
  std::vector<double> errors;
  for (std::size_t k = 0; k < mode.t.size(); ++k)
    errors.push_back(mode.value[k] - exact.at(mode.t[k], first_mode).x_s.front());
  return root_mean_square(errors) / root_mean_square(mode.value);
}

}  // namespace

bool points_to_far_end(const std::vector<GradedGrid>& grids,
                       const std::vector<HistoryFile>& histories,
                       const Submission& submission) try {
  const double miss = grids.back().largest;
  const double fall = std::pow(grids.back().spacing / grids.front().spacing,
                               falling_share * submission.formal_order());
  if (miss > worst_far_end || miss < fall * grids.front().largest) return false;
  // Without its start nothing speaks against the commonest cause.
  if (histories.front().start() != 0 || histories.back().start() != 0) return true;
  const double early = early_error(histories.back(), submission.model);
  return early < early_share * miss ||
         early < fall * early_error(histories.front(), submission.model);
} catch (const ComputationError&) {
  return false;  // no run survives the start that the file shows
}

}  // namespace detcert
