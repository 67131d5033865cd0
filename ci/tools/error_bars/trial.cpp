#include "ci/tools/error_bars/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "detcert/dynamics/control/control.hpp"
#include "detcert/dynamics/control/ladder.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/support/runs/random_models.hpp"
#include "verification/support/runs/unbounded.hpp"

namespace detcert {
namespace {

double to_digits(double value, double unit) { return std::round(value * unit) / unit; }

/// From 10% under the onset to 40% over it, and one in five to twice the onset. In channels of half
/// a cell to two, and one in six in 1D. The end is from 50 to 4000, but earlier where the run would
/// take over some seconds.
RunRequest draw_request(Random& random) {
  const std::array forcings{"gaussian", "gaussian", "gaussian-fixed", "arrhenius"};
  const std::string forcing = forcings.at(static_cast<std::size_t>(random.uniform(0, 4)));
  // A thinner Arrhenius zone takes minutes.
  const auto [model, ell] =
      draw_model_at_onset(random, forcing, forcing == "arrhenius" ? 0.15 : 0.02);
  const double beyond =
      random.uniform(0, 5) < 1 ? random.uniform(1.4, 2) : random.uniform(0.9, 1.4);
  RunRequest request;
  RunSettings& named = request.settings;
  named.model = {to_digits(model.alpha * beyond, 1e3), to_digits(model.beta, 1e3),
                 to_digits(model.zeta, 1e3), forcing};
  named.foil = false;
  named.width = to_digits(pi / ell * log_uniform(random, 0.8, 4), 10);
  named.seed = static_cast<int>(random.uniform(1, 100));
  if (random.uniform(0, 1) < 0.3)
    named.mode = std::max(1, static_cast<int>(std::lround(named.width * ell / pi)));
  if (random.uniform(0, 6) < 1) {
    named.model.alpha = to_digits(named.model.alpha * 1.2, 1e3);
    named.dy = named.width;
    named.kick = named.amplitude;
  }
  const Wave wave(named.model);
  const ChannelModes modes = channel_modes(wave, named.width, request.is_planar());
  const auto work = [&] {
    const RunSettings first = GridLadder(request, wave, modes).rung();
    // A forcing that is no Gaussian costs as much as 200 units of length.
    const double values =
        first.cells() / first.rows() + (forcing == "arrhenius" ? 200 / first.dx : 0);
    return values * static_cast<double>(padded(first.rows())) * first.t_end / first.dx;
  };
  named.t_end = std::round(log_uniform(random, 50, 4000));
  const double most_work = random.uniform(0, 1) < 0.08 ? 3e7 : 1e7;
  while (named.t_end > 50 && work() > most_work) named.t_end = std::round(0.8 * named.t_end);
  return request;
}

std::string flags_of(const RunSettings& named) {
  const Parameters& model = named.model;
  return fmt::format("--alpha {} --beta {} --zeta {} --forcing {} --width {} --t-end {} {}",
                     model.alpha, model.beta, model.zeta, model.forcing, named.width, named.t_end,
                     named.dy != 0 ? fmt::format("--dy {}", named.dy)
                     : named.mode  ? fmt::format("--mode {}", *named.mode)
                                   : fmt::format("--seed {}", named.seed));
}

bool is_stable(const Wave& wave, const RunSettings& run) {
  for (int m = 0; m < run.rows() && m * pi / run.width < 6; ++m) {
    if (laplace_spectrum(wave, m * pi / run.width).count > 0) return false;
  }
  return true;
}

}  // namespace

JudgedRun judge_default_run(std::uint64_t seed) {
  Random random(seed);
  const RunRequest request = draw_request(random);
  JudgedRun judged{flags_of(request.settings), ""};
  const Wave wave(request.settings.model);
  const ChannelModes modes = channel_modes(wave, request.settings.width, request.is_planar());
  try {
    const Controlled run = control(request, wave, modes);
    const RunSettings& grid = run.attempts[run.best].settings;
    const FlowPattern& pattern = run.attempts[run.best].pattern.value();
    judged.outcome = fmt::format("{}{}, {} in {} runs. {}", to_text(pattern.regime),
                                 run.errors && run.errors->statistical ? " (statistical)" : "",
                                 grid.scheme, run.attempts.size(), run.shortfall);
    judged.met_tolerance = run.shortfall.empty();
    judged.has_false_cells = pattern.cells.count > 0 && is_stable(wave, grid);
    if (!run.errors) return judged;
    const FrontHistory late = unbounded_front(grid);
    judged.same_regime =
        measure_pattern(late, modes.growth, grid.scheme == "captured").regime == pattern.regime;
    const Measures truth = measures_of(measure_like(late, pattern));
    for (const auto& [name, values] : measures_of(pattern)) {
      // Of a list, the first. A measure of cells says nothing where neither run has any.
      const double exact = truth.contains(name) ? truth.at(name).front() : 0;
      if ((values.front() == 0 && exact == 0) || (name == "regularity" && pattern.cells.count == 0))
        continue;
      judged.bars.push_back({name, values.front(), run.errors->of.at(name).front(),
                             std::abs(values.front() - exact)});
    }
  } catch (const Breakdown& error) {
    judged.outcome += (judged.outcome.empty() ? "" : "The finer run: ") + std::string(error.what());
  }
  return judged;
}

}  // namespace detcert
