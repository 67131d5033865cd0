// The standard case of `grade transient`: a front so bent that u_s swings from 0.74 to 1.28.

#include "verification/support/runs/transient.hpp"

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

constexpr const char* shock_frame = "eq. 3.4, 3.5, 3.6, 3.7";

const ExactTransient& exact() {
  static const ExactTransient kept = exact_transient({}, transient_accuracy, available_cores());
  return kept;
}

std::vector<FrontSeries> runs_on(const std::vector<TransientGrid>& grids) {
  return parallel_map(grids, [](const TransientGrid& grid) { return run_transient({}, grid); });
}

/// The mean error in x_s and u_s, over all t and y.
Study errors_on(const std::string& scheme, double order, const std::vector<TransientGrid>& grids) {
  Study study{scheme, "the " + scheme + " scheme's front", shock_frame, order};
  const std::vector<FrontSeries> runs = runs_on(grids);
  for (std::size_t i = 0; i < grids.size(); ++i) {
    std::vector<double> errors = differences(runs[i], exact().front);
    for (double& error : errors) error = std::abs(error);
    study.grids.push_back({grids[i].dx, mean(errors)});
  }
  return study;
}

DETCERT_CHECK(quick, "convergence.transient",
              "From a strongly bent front, all three schemes converge to one motion") {
  // alpha off by 0.2% moves the front by 2e-4 in rms, and s_y^2 off by 1% by more.
  constexpr double slip = 2e-4;
  const std::string reason = "of what alpha off by 0.2% would add";
  using enum SchemeKind;
  claim_error_falls(
      errors_on("captured", 2, {{captured, 0.08, 12}, {captured, 0.04, 24}, {captured, 0.02, 48}}),
      slip / 2, "half " + reason);
  claim_error_falls(
      errors_on("fitted", 2, {{fitted, 0.08, 12}, {fitted, 0.04, 24}, {fitted, 0.02, 48}}),
      slip / 20, "a twentieth " + reason);
  claim_error_falls(errors_on("spectral", 5, {{spectral, 0.2, 12}, {spectral, 0.1, 24}}),
                    slip / 500, "a 500th " + reason);
  claim("reference", "The reference is right to 1e-8 at every t and y", shock_frame)
      .measured(exact().error)
      .at_most(transient_accuracy, "what `grade transient` promises; by Richardson's estimate");
}

}  // namespace
}  // namespace detcert
