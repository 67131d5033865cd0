#include "verification/grading/fronts/references.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/cells/crests.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/far_end.hpp"
#include "detcert/flow/spectral/spectral.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/grading/verdict/limit.hpp"
#include "verification/support/runs/limit_cycle.hpp"
#include "verification/support/runs/runs.hpp"

namespace detcert {
namespace {

/// The coarsest useful grid: its dx for the default forcing, its fewest rows, and its dy for a
/// smooth limit cycle.
constexpr double usual_dx = 0.125;
constexpr double fewest_rows = 8;
constexpr double cycle_dy = 0.625;
/// In cell-steps, which is some ten minutes of one core.
constexpr double highest_cost = 5e10;
/// A limit cycle has settled if its amplitude changes by less than this between two half windows,
/// and a pulsation if its maxima repeat to this.
constexpr double settled_amplitude = 0.02;
constexpr double settled_spread = 1e-6;

FrontHistory history_of(const RunSettings& run, Interval window) {
  return Simulation(run, Execution{.threads = 1}).finish(window.low);
}

LimitCycle cycle_of(const FrontHistory& window) {
  if (root_mean_square(mode_signal(window, 1).value) > 10 * flat_relief)
    return measure_limit_cycle(window);
  throw BadInput("this model and width have no limit cycle of mode 1; use `grade cells`");
}

RunSettings cycle_run(const Parameters& model, double width, Interval window, int refinement) {
  const RunSettings usual = limit_cycle_run("fitted", 1, 1);
  RunSettings run = fitted_run(model, width, window.high, refinement, cycle_dy);
  run.mode = usual.mode;
  run.amplitude = usual.amplitude;
  run.sample_interval = usual.sample_interval;
  return run;
}

std::vector<Target> sponge_targets(const std::vector<RunSettings>& grids, Interval window,
                                   int threads) {
  // The cheapest grid shows whether there is a cycle.
  const LimitCycle coarse = cycle_of(history_of(grids[0], window));
  const std::vector<FrontHistory> finer = parallel_map(
      std::vector{grids[2], grids[1]},
      [&](const RunSettings& run) { return history_of(run, window); }, threads);
  const double middle = (window.low + window.high) / 2;
  const double early = cycle_of(finer[0].between(window.low, middle)).amplitude;
  const double late = cycle_of(finer[0].between(middle, window.high)).amplitude;
  if (std::abs(late / early - 1) > settled_amplitude) {
    throw BadInput(fmt::format(
        "this model and width have not settled on a limit cycle by t = {}: its amplitude goes from "
        "{:.3g} to {:.3g} in the window; run on and use --to, or use `grade cells`",
        window.high, early, late));
  }
  const std::array cycles{coarse, cycle_of(finer[1]), cycle_of(finer[0])};
  std::vector<Target> targets;
  for (const CycleMeasure& measure : cycle_measures) {
    const auto point = [&](std::size_t k) {
      return GridPoint{grids[k].dx, {cycles[k].*measure.value}};
    };
    const Limit limit = find_limit({point(0), point(1), point(2)}, 2);
    targets.push_back({limit.values.front(), std::max(limit.bar, limit.wide_bar / 2),
                       "the fitted scheme on three grids, computed for this grade"});
  }
  return targets;
}

/// None if the front is too sharp for the spectral scheme.
std::vector<Target> unbounded_targets(const std::vector<RunSettings>& grids, Interval window,
                                      int threads) try {
  const std::vector<LimitCycle> cycles = parallel_map(
      grids, [&](const RunSettings& run) { return cycle_of(history_of(run, window)); }, threads);
  std::vector<Target> targets;
  for (const CycleMeasure& measure : cycle_measures) {
    const double value = cycles[0].*measure.value;
    targets.push_back({value, std::abs(value - cycles[1].*measure.value),
                       "the spectral scheme on two grids, computed for this grade"});
  }
  return targets;
} catch (const FrontTooSharp&) {
  return {};
}

std::vector<Target> pulsation_targets(const Parameters& model, int threads) {
  double t_end = 1200;
  const auto pulsation_on = [&](int refinement) {
    RunSettings run = fitted_run(model, 1, t_end, 3 * refinement, 1);
    run.dy = run.width;
    run = in_model_length(run);
    run.kick = 0.05;
    run.sample_interval = 0.1;
    require_affordable(run);
    return measure_pulsation(mode_signal(Simulation(run).finish(t_end / 2), 0));
  };
  Pulsation coarse = pulsation_on(1);
  // Near a bifurcation it settles slowly.
  if (coarse.kind != Pulsation::Kind::periodic || coarse.spread > settled_spread) {
    t_end *= 4;
    coarse = pulsation_on(1);
  }
  if (coarse.kind != Pulsation::Kind::periodic) {
    throw BadInput(fmt::format(
        "this model has no pulsation to compare with: it is {} at t = {}. Give the solver's own "
        "model, such as --forcing gaussian-fixed --zeta 1 --alpha 4.5",
        coarse.kind == Pulsation::Kind::steady ? "steady" : "chaotic or still settling", t_end));
  }
  const std::vector<Pulsation> finer = parallel_map(std::vector{4, 2}, pulsation_on, threads);
  const Pulsation& fine = finer.front();
  if (coarse.maxima.size() != fine.maxima.size() || finer[1].maxima.size() != fine.maxima.size())
    throw BadInput("this model is too close to a period doubling to serve; move alpha a little");
  std::vector<Target> targets;
  const std::size_t pulses = fine.maxima.size();
  for (std::size_t i = 0; i < pulses + measures_beside_maxima; ++i) {
    const auto point = [&](double spacing, const Pulsation& on) {
      return GridPoint{spacing, {pulsation_measures(on, pulses)[i]}};
    };
    const Limit limit = find_limit({point(4, coarse), point(2, finer[1]), point(1, fine)}, 3);
    // Along the branch the period changes by the same share as a maximum does, or less.
    const double unsettled = fine.spread * (i == 0 ? fine.period : 1);
    targets.push_back({limit.values.front(), std::max(limit.bar, limit.wide_bar / 2) + unsettled,
                       "the fitted scheme on three grids, computed for this grade"});
  }
  return targets;
}

}  // namespace

RunSettings fitted_run(const Parameters& model, double width, double t_end, int refinement,
                       double coarsest_dy) {
  const double rows = std::max(std::ceil(width / coarsest_dy - 1e-3), fewest_rows) * refinement;
  return {.model = model,
          .scheme = "fitted",
          .width = width,
          .dx = usual_dx * dx_share(model) / refinement,
          .dy = width / rows,
          .t_end = t_end,
          .foil = false};
}

RunSettings in_model_length(RunSettings run) {
  const Wave wave(run.model);
  run.length = model_length(wave, channel_modes(wave, run), run);
  return run;
}

std::optional<std::string> too_short(RunSettings run, double length) {
  const Wave wave(run.model);
  run.length = length;
  return short_length_warning(wave, channel_modes(wave, run), run, FarEnd::sponge);
}

void require_affordable(const RunSettings& settings) {
  const double cost =
      settings.width / settings.dy * settings.length * settings.t_end / square(settings.dx);
  if (cost <= highest_cost) return;
  throw BadInput(fmt::format(
      "no reference is stored for this model and width, and computing one takes {:.2g} cell-steps, "
      "past the limit of 5e10; use a narrower channel or a shorter run",
      cost));
}

std::vector<Target> kept_targets(const ReferenceStore& store, const std::string& kind,
                                 const Json& inputs,
                                 const std::function<std::vector<Target>()>& compute) {
  const Json kept = store.keep(kind, inputs, [&] {
    Json::Array list;
    for (const Target& target : compute())
      list.emplace_back(Json::Array{target.value, target.error, target.source});
    return list;
  });
  std::vector<Target> targets;
  for (const Json& item : kept.array())
    targets.push_back({item.at(0).number(), item.at(1).number(), item.at(2).text()});
  return targets;
}

CycleReferences compute_limit_cycle(const Submission& submission, double width, double length,
                                    Interval window) {
  std::vector<RunSettings> fitted;
  for (const int refinement : {2, 3, 4}) {
    fitted.push_back(cycle_run(submission.model, width, window, refinement));
    fitted.back().length = length;
    fitted.back().y_order = 4;
  }
  require_affordable(fitted.back());
  std::vector<RunSettings> spectral;
  for (const int half_steps : {3, 2}) {
    RunSettings& run =
        spectral.emplace_back(cycle_run(submission.model, width, window, half_steps));
    run.scheme = "spectral";
    run.dx *= 2;
    run = in_model_length(run);
  }
  const ReferenceStore& store = submission.store;
  const auto inputs = [&](const RunSettings& run) { return to_json(run).add("from", window.low); };
  return {kept_targets(store, "limit-cycle", inputs(fitted.back()),
                       [&] { return sponge_targets(fitted, window, store.threads); }),
          kept_targets(store, "unbounded-cycle", inputs(spectral.front()),
                       [&] { return unbounded_targets(spectral, window, store.threads); })};
}

std::vector<double> pulsation_measures(const Pulsation& pulsation, std::size_t pulses) {
  const std::size_t own = pulsation.maxima.size();
  std::vector<double> values{pulsation.period * static_cast<double>(pulses) /
                             static_cast<double>(own)};
  for (std::size_t i = 0; i < pulses; ++i) values.push_back(pulsation.maxima[i * own / pulses]);
  values.insert(values.end(), {pulsation.minimum, pulsation.deviation});
  return values;
}

std::vector<Target> compute_pulsation(const Submission& submission) {
  return kept_targets(submission.store, "pulsation", to_json(submission.model), [&] {
    return pulsation_targets(submission.model, submission.store.threads);
  });
}

}  // namespace detcert
