#include <algorithm>
#include <cmath>

#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

DETCERT_CHECK(
    quick, "znd.return",
    "A stable wave that is disturbed returns to the ZND wave, at the rate of its slowest mode") {
  std::vector<RunSettings> settings;
  settings.reserve(schemes.size());
  for (const std::string& scheme : schemes) {
    settings.push_back({.model = {2.5},
                        .scheme = scheme,
                        .width = 5,
                        .length = 20,
                        .dx = 0.05,
                        .dy = 0.25,
                        .t_end = 400,
                        .mode = 1,
                        .amplitude = 0.05,
                        .foil = false});
  }
  shared_runs(settings);
  for (const RunSettings& run_settings : settings) {
    const Run& run = shared_run(run_settings);
    const std::vector<Front>& samples = run.history.samples;
    const Front& earlier = samples.at(samples.size() - 201);
    claim(run_settings.scheme + "-decay", "A perturbed stable wave decays as its least stable mode",
          "section 4.2")
        .measured(fit_oscillation(mode_signal(run.history.between(15, 60), 1)).sigma)
        .expected(normal_modes(Wave(run_settings.model), pi / run_settings.width, -0.1).at(0).sigma,
                  "Chebyshev collocation")
        .within(0.008,
                "the continuous spectrum is a tenth of the mode by t = 60, which moves the decay "
                "rate of 0.08 by a tenth at most");
    claim(run_settings.scheme + "-flat", "It flattens again", "section 4.2")
        .measured(standard_deviation(samples.back().x_s) / standard_deviation(samples.front().x_s))
        .at_most(1e-3,
                 "the mode is gone; the continuous spectrum leaves a tail that falls like 1 / t "
                 "from a tenth of the mode at t = 60");
    claim(run_settings.scheme + "-speed", "It returns to the ZND speed", "eq. 3.3")
        .measured(0.5 + (mean(samples.back().x_s) - mean(earlier.x_s)) /
                            (samples.back().time - earlier.time))
        .expected(0.5, "the ZND wave")
        .within(1e-7,
                "conservation fixes the speed; a remaining relief of 5e-6 over 50 time units");
    claim(run_settings.scheme + "-profile", "It returns to the ZND profile", "eq. 3.2")
        .measured(profile_error(Wave(run_settings.model), run))
        .at_most(2e-4, "dx^2 = 0.0025 times the mean |u''| of 0.08");
  }
}

}  // namespace
}  // namespace detcert
