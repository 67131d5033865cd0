// The instrument that tells a smooth front from one with shocks, and where shocks first reach it.

#include "detcert/dynamics/sharpness.hpp"

#include <fmt/format.h>

#include "detcert/flow/spectral/spectral.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/harness/claim.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/known/four_waves.hpp"

namespace detcert {
namespace {

DETCERT_CHECK(quick, "convergence.sharpness",
              "Refinement finds the kink of an exact triple point, and none in a smooth front") {
  const FourWaves waves;
  const InertFlow flow = waves.flow();
  const auto at_triple_point = [&](double refinement) {
    const RunSettings run =
        on_sharpness_grid({.scheme = "fitted", .width = 10, .length = 6, .t_end = 1}, refinement);
    Sharpness found;
    found.add(run_inert(flow, run).fronts.back(), run.row_height());
    return found;
  };
  const auto smooth = [](double refinement) {
    return measure_sharpness(on_sharpness_grid({.model = {4.5},
                                                .scheme = "fitted",
                                                .width = 5,
                                                .length = 8,
                                                .t_end = 8,
                                                .mode = 1,
                                                .amplitude = 0.3},
                                               refinement));
  };
  for (const double coarse : {1, 2}) {
    const Sharpness before = at_triple_point(coarse);
    const Sharpness after = at_triple_point(2 * coarse);
    for (const auto& [name, member] :
         {std::pair{"s_yy", &Sharpness::curvature}, {"du_s-dy", &Sharpness::steepness}}) {
      claim(fmt::format("{}-{}", name, coarse),
            "At a triple point this measure grows as the grid is halved", "eq. 4.4, 4.5")
          .measured(after.*member / before.*member)
          .at_least(shock_growth, "half way, in the order, from a smooth flow to a weak shock");
    }
    claim(fmt::format("smooth-{}", coarse), "On a smooth front neither does", "eq. 3.6, 3.7")
        .measured(growth_at_front(smooth(coarse), smooth(2 * coarse)))
        .expected(1, "a limit")
        .within(0.1 / square(coarse), "(ell dy)^2 / 6 for differences of a crest with ell up to 4");
  }
}

/// The fitted scheme finds a shock within a unit of the front; the spectral one does so, or stops.
bool shocks_reach_front(const RunSettings& flow) {
  try {
    return shock_depth(measure_sharpness(on_sharpness_grid(flow, 1)),
                       measure_sharpness(on_sharpness_grid(flow, 2))) == 0;
  } catch (const FrontTooSharp&) {
    return true;
  }
}

DETCERT_CHECK(full, "convergence.shocks-at-front",
              "Both schemes bracket the alpha at which shocks first reach the front") {
  const std::vector<std::pair<Parameters, bool>> points{
      {{6, 0.1, 1.05}, false}, {{7, 0.1, 1.05}, true},   {{7, 0.1, 1.2}, false},
      {{8, 0.1, 1.2}, true},   {{4, 0.03, 1.05}, false}, {{5, 0.03, 1.05}, true},
      {{8, 0.3, 1.05}, false}, {{5.5, 0.1, 1}, false}};
  std::vector<RunSettings> flows;
  for (const auto& point : points) {
    for (const char* scheme : {"fitted", "spectral"})
      flows.push_back(
          {.model = point.first, .scheme = scheme, .width = 10, .length = 20, .amplitude = 0.05});
  }
  const std::vector<int> found =
      parallel_map(flows, [](const RunSettings& flow) { return shocks_reach_front(flow) ? 1 : 0; });
  for (std::size_t i = 0; i < flows.size(); ++i) {
    const bool reach = points[i / 2].second;
    claim(label(flows[i].model) + '-' + flows[i].scheme,
          reach ? "Shocks reach the front by t = 100" : "No shock reaches the front by t = 100",
          "section 5")
        .measured(found[i])
        .expected(reach ? 1 : 0, "a search in whole steps of alpha, by the same two schemes")
        .exactly("yes or no");
  }
}

}  // namespace
}  // namespace detcert
