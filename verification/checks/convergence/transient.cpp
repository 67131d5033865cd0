// The standard case of `grade transient`: a front so bent that u_s swings from 0.74 to 1.28.

#include "verification/support/runs/transient.hpp"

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

/// Gates the mean error in x_s and u_s over all t and y, and returns that of the finest grid.
FrontError claim_converges(const std::string& scheme, double order,
                           const std::vector<TransientGrid>& grids, double largest_error,
                           const std::string& reason) {
  const FrontSeries& reference = exact().front;
  const std::vector<FrontError> errors = parallel_map(grids, [&](const TransientGrid& grid) {
    return mean_error(run_transient({}, grid), reference);
  });
  Study study{scheme, "the " + scheme + " scheme's front", shock_frame, order};
  for (std::size_t i = 0; i < grids.size(); ++i)
    study.grids.push_back({grids[i].dx, errors[i].both()});
  claim_error_falls(study, largest_error, reason);
  return errors.back();
}

DETCERT_CHECK(quick, "convergence.transient",
              "From a strongly bent front, all three schemes converge to one motion") {
  // alpha off by 0.2% moves the front by 2e-4 in rms, and s_y^2 off by 1% by more.
  constexpr double slip = 2e-4;
  const std::string reason = "of what alpha off by 0.2% would add";
  using enum SchemeKind;
  // A shock that runs through the cells has a term of first order, which leads from dx = 0.02 on.
  const FrontError finest = claim_converges(
      "captured", 1, {{captured, 0.08, 12}, {captured, 0.04, 24}, {captured, 0.01, 96}}, slip / 2,
      "half " + reason);
  claim("captured-x_s", "The captured x_s, which conservation places, is closer still", shock_frame)
      .measured(finest.x_s)
      .at_most(slip / 8, "an eighth " + reason);
  claim_converges("fitted", 2, {{fitted, 0.08, 12}, {fitted, 0.04, 24}, {fitted, 0.02, 48}},
                  slip / 20, "a twentieth " + reason);
  claim_converges("spectral", 5, {{spectral, 0.2, 12}, {spectral, 0.1, 24}}, slip / 500,
                  "a 500th " + reason);
  claim("reference", "The reference is right to 1e-8 at every t and y", shock_frame)
      .measured(exact().error)
      .at_most(transient_accuracy, "what `grade transient` promises; by Richardson's estimate");
}

}  // namespace
}  // namespace detcert
