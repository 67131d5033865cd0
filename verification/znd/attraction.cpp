#include <algorithm>
#include <array>
#include <cmath>

#include "detcert/analysis/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/heat_release.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "verification/harness/check.hpp"
#include "verification/known/exact_values.hpp"
#include "verification/measures/measures.hpp"

namespace detcert {
namespace {

DETCERT_CHECK(quick, "znd.cell-source") {
  const Field field(400, 3, 0.04, 1);
  ShockLine shock(field);
  std::ranges::copy(std::array{3.0, 10.3, 21.99}, shock.depth.begin());
  std::ranges::copy(std::array{1.0, 0.7, 1.8}, shock.u_s.begin());
  for (const Parameters& model : {Parameters{},
                                  {4.05, 0.02, 1.3},
                                  {4.05, 0.3, 1, "gaussian-fixed"},
                                  {2, 0.2, 1.05, "arrhenius"}}) {
    const Forcing forcing = make_forcing(model);
    const Source source = heat_release(forcing, field, shock, 2, Execution{}.isa);
    std::vector<double> errors;
    Values column(field.pitch());
    for (int i = 0; i < field.columns; ++i) {
      if (!source(i, 1, column.data())) std::ranges::fill(column, 0);
      for (int j = 0; j < field.rows; ++j) {
        const auto behind = [&](int face) {
          return forcing.remaining(std::min(shock.depth[j] - face, 0.0) * field.dx, shock.u_s[j]);
        };
        errors.push_back(column[j] / 2 - (behind(i) - behind(i + 1)) / field.dx);
      }
    }
    // The first term left out of each rule, at its largest.
    const double h = field.dx / (forcing.gaussian ? 2 * std::sqrt(model.beta)
                                                  : model.beta * std::exp(-0.8 * model.alpha));
    const double peak = 1 / (8 * (forcing.gaussian ? std::sqrt(model.beta) : field.dx / h));
    claim(label(model), "The solvers' source is the cell average of f, cut at the shock", "eq. 4.3")
        .measured(largest(errors))
        .at_most(peak * (forcing.gaussian ? std::pow(h, 6) / 2688 : std::pow(h, 4) / 4320) + 1e-12,
                 "the first term that the Hermite series or two-point Gauss rule leaves out, plus "
                 "rounding");
  }
}

DETCERT_CHECK(quick, "znd.return") {
  std::vector<RunSettings> settings;
  settings.reserve(schemes.size());
  for (const std::string& scheme : schemes) {
    settings.push_back({.model = {2.5},
                        .scheme = scheme,
                        .width = 5,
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
