#include <fmt/format.h>

#include "detcert/dynamics/control/control.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/runs/unbounded.hpp"

namespace detcert {
namespace {

struct DefaultCase {
  std::string name;
  Parameters model;
  double width;  ///< 0 for the 1D model
  double t_end;
  Regime regime;
  std::vector<std::string> measures;
};

struct HeldRun {
  FlowPattern pattern;
  Measures errors, truth;
};

HeldRun hold_default_run(const DefaultCase& stated) {
  RunRequest request;
  RunSettings& named = request.settings;
  named.model = stated.model;
  named.width = stated.width > 0 ? stated.width : 0.1;
  named.t_end = stated.t_end;
  named.mode = 1;
  named.foil = false;
  request.kick_if_planar();
  const Wave wave(named.model);
  const Controlled run =
      control(request, wave, channel_modes(wave, named.width, request.is_planar()));
  const GridAttempt& best = run.attempts[run.best];
  const FlowPattern& pattern = best.pattern.value();
  return {pattern, run.errors.value().of,
          measures_of(measure_like(unbounded_front(best.settings), pattern))};
}

DETCERT_CHECK(
    quick, "convergence.controlled",
    "A default run names its regime, and its error bars cover a channel with no far end") {
  using enum Regime;
  const std::vector<DefaultCase> cases{
      {"cycle", {3.5}, 5, 400, periodic, {"strength", "relief", "period", "front_speed"}},
      {"stable", {4.75, 0.1, 1.4}, 3.4, 150, decaying, {"strength"}},
      {"early", {3.9, 0.1, 1.2}, 4.3, 150, growing, {"strength", "wave_speed"}},
      {"pulses", {4.85, 0.1, 1, "gaussian-fixed"}, 0, 1000, periodic, {"period", "maxima"}}};
  const std::vector<HeldRun> runs = parallel_map(cases, hold_default_run);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const DefaultCase& stated = cases[i];
    claim(stated.name + "-regime", "The flow is " + to_text(stated.regime), "section 4.2")
        .measured(runs[i].pattern.regime == stated.regime)
        .expected(1, "the sign of the exact root, and a longer run")
        .exactly("a verdict");
    for (const std::string& name : stated.measures) {
      const double value = measures_of(runs[i].pattern).at(name).front();
      const double bar = runs[i].errors.at(name).front();
      claim(fmt::format("{}-{}", stated.name, name), fmt::format("Its {} is within its bar", name),
            "")
          .measured(value)
          .error_bar(bar)
          .expected(runs[i].truth.at(name).front(),
                    "a finer run from whose far end nothing returns")
          .slack("a bar is about the error of the coarser of two grids")
          .within(std::min(bar, usual_tolerance * value), "its own error bar, which is 1% at most");
    }
  }
}

}  // namespace
}  // namespace detcert
