#include "verification/grading/fronts/references.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/cells/crests.hpp"
#include "detcert/analysis/signals/pulsation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/grading/fronts/pattern.hpp"
#include "verification/grading/verdict/limit.hpp"
#include "verification/support/runs/limit_cycle.hpp"
#include "verification/support/runs/runs.hpp"

namespace detcert {
namespace {

/// The share by which a pattern differs from one start to another, since it is still settling. At
/// alpha 4.5 in a width of 10 the strength ranges over 0.8%.
constexpr double slow_change = 0.005;
/// The coarsest useful grid: its dx for the default forcing, whose finest feature is `usual_scale`,
/// its fewest rows, and its dy for a smooth limit cycle and for sharper cells.
constexpr double usual_dx = 0.125;
constexpr double usual_scale = 0.44;
constexpr double fewest_rows = 8;
constexpr double cycle_dy = 0.625;
constexpr double cells_dy = 0.25;
/// In cell-steps, which is some ten minutes of one core.
constexpr double highest_cost = 5e10;
/// A limit cycle has settled if its amplitude changes by less than this between two half windows,
/// and a pulsation if its maxima repeat to this.
constexpr double settled_amplitude = 0.02;
constexpr double settled_spread = 1e-6;
/// Two grids show one regular pattern if each has its count for this share of the time, and their
/// reliefs agree to this share.
constexpr double least_regularity = 0.95;
constexpr double relief_agreement = 0.05;

/// The fitted scheme on a grid `refinement` times as fine as its coarsest useful one.
RunSettings fitted_run(const Parameters& model, double width, double t_end, int refinement,
                       double coarsest_dy) {
  const Forcing forcing = make_forcing(model);
  const double rows = std::max(std::ceil(width / coarsest_dy - 1e-3), fewest_rows) * refinement;
  return {.model = model,
          .scheme = "fitted",
          .width = width,
          .length = std::max(20.0, std::ceil(2 * forcing.reach)),
          .dx = usual_dx * std::min(1.0, forcing.scale / usual_scale) / refinement,
          .dy = width / rows,
          .t_end = t_end,
          .foil = false};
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

/// The same wall modes on other rows.
std::vector<double> on_rows(const std::vector<double>& x_s, int rows) {
  const FrontHistory given{1, {{0, x_s, x_s}}};
  std::vector<double> result(rows);
  for (int mode = 1; mode < rows && mode < std::ssize(x_s); ++mode) {
    const double size = mode_signal(given, mode).value.front();
    for (int j = 0; j < rows; ++j) result[j] += size * portable::cos(mode * pi * (j + 0.5) / rows);
  }
  return result;
}

CellReference with_spread(const std::vector<Cells>& runs, double t_end) {
  constexpr double student_t = 4.44;    // 11 degrees of freedom, two-sided 99.9%
  constexpr double coarse_grid = 0.02;  // the share allowed for the error of that grid
  const auto band = [&](double Cells::*member) {
    std::vector<double> values(runs.size());
    std::ranges::transform(runs, values.begin(), member);
    const auto count = static_cast<double>(runs.size());
    const double spread = standard_deviation(values) * std::sqrt((count + 1) / (count - 1));
    return Target{
        mean(values), student_t * spread + coarse_grid * mean(values),
        "the 99.9% prediction interval of 12 runs of the fitted scheme, computed for this grade"};
  };
  return {band(&Cells::mean_count), band(&Cells::strength), band(&Cells::relief),
          band(&Cells::wave_speed), t_end};
}

}  // namespace

std::vector<Target> compute_limit_cycle(const Parameters& model, double width, double length,
                                        Interval window) {
  const RunSettings usual = limit_cycle_run("fitted", 1, 1);
  std::vector<RunSettings> grids;
  for (const int refinement : {1, 2, 4}) {
    RunSettings& grid =
        grids.emplace_back(fitted_run(model, width, window.high, refinement, cycle_dy));
    grid.length = length;
    grid.mode = usual.mode;
    grid.amplitude = usual.amplitude;
    grid.sample_interval = usual.sample_interval;
  }
  require_affordable(grids.back());
  const auto cycle = [&](std::size_t grid, double from, double to) {
    const FrontHistory part = shared_run(grids[grid]).history.between(from, to);
    if (root_mean_square(mode_signal(part, 1).value) > 10 * flat_relief)
      return measure_limit_cycle(part);
    throw BadInput("this model and width have no limit cycle of mode 1; use `grade cells`");
  };
  // The cheapest grid shows whether there is one.
  std::vector<LimitCycle> cycles{cycle(0, window.low, window.high)};
  shared_runs(grids);
  const double middle = (window.low + window.high) / 2;
  const double early = cycle(2, window.low, middle).amplitude;
  const double late = cycle(2, middle, window.high).amplitude;
  if (std::abs(late / early - 1) > settled_amplitude) {
    throw BadInput(fmt::format(
        "this model and width have not settled on a limit cycle by t = {}: its amplitude goes from "
        "{:.3g} to {:.3g} in the window; run on and use --to, or use `grade cells`",
        window.high, early, late));
  }
  for (const std::size_t grid : {1, 2}) cycles.push_back(cycle(grid, window.low, window.high));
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

std::vector<Target> compute_pulsation(const Parameters& model) {
  double t_end = 1200;
  const auto pulsation_on = [&](int refinement) {
    RunSettings run = fitted_run(model, 1, t_end, 3 * refinement, 1);
    run.dy = run.width;
    run.length = std::ceil(1.5 * make_forcing(model).reach);
    run.kick = 0.05;
    run.sample_interval = 0.1;
    require_affordable(run);
    return measure_pulsation(mode_signal(Simulation(run).finish(t_end / 2), 0));
  };
  Pulsation coarse = pulsation_on(1);
  // Near a bifurcation it settles slowly.
  if (coarse.kind() != Pulsation::Kind::periodic || coarse.spread > settled_spread) {
    t_end *= 4;
    coarse = pulsation_on(1);
  }
  if (coarse.kind() != Pulsation::Kind::periodic) {
    throw BadInput(fmt::format(
        "this model has no pulsation to compare with: it is {} at t = {}. Give the solver's own "
        "model, such as --forcing gaussian-fixed --zeta 1 --alpha 4.5",
        coarse.kind() == Pulsation::Kind::steady ? "steady" : "chaotic or still settling", t_end));
  }
  const std::vector<Pulsation> finer = parallel_map(std::vector{4, 2}, pulsation_on);
  const Pulsation& fine = finer.front();
  if (coarse.maxima.size() != fine.maxima.size() || finer[1].maxima.size() != fine.maxima.size())
    throw BadInput("this model is too close to a period doubling to serve; move alpha a little");
  std::vector<Target> targets;
  for (std::size_t i = 0; i <= fine.maxima.size(); ++i) {
    const auto point = [&](double spacing, const Pulsation& on) {
      return GridPoint{spacing, {i == 0 ? on.period : on.maxima[i - 1]}};
    };
    const Limit limit = find_limit({point(4, coarse), point(2, finer[1]), point(1, fine)}, 3);
    // Along the branch the period changes by the same share as a maximum does, or less.
    const double unsettled = fine.spread * (i == 0 ? fine.period : 1);
    targets.push_back({limit.values.front(), std::max(limit.bar, limit.wide_bar / 2) + unsettled,
                       "the fitted scheme on three grids, computed for this grade"});
  }
  return targets;
}

CellReference stored_cells(const StoredCells& stored) {
  CellReference reference{stored.count, stored.strength, {}, {}, stored.settings.t_end};
  if (stored.count.value == 0) return reference;
  const Cells cells = tapered_cells(shared_run(stored.settings).window());
  // The relief goes with the size of the cells, so an irregular one has the count's band too.
  const double irregularity = stored.count.error / stored.count.value;
  const double share = stored.strength.error / stored.strength.value + slow_change;
  const std::string source = "a run of the stored case";
  reference.strength.error += slow_change * stored.strength.value;
  reference.relief = {cells.relief, (share + irregularity) * cells.relief, source};
  reference.wave_speed = {cells.wave_speed, share * cells.wave_speed, source};
  return reference;
}

CellReference compute_cells(const Parameters& model, double width, double t_end,
                            const std::vector<double>& start) {
  const RunSettings coarse = fitted_run(model, width, t_end, 1, cells_dy);
  const RunSettings fine = fitted_run(model, width, t_end, 2, cells_dy);
  require_affordable(fine);
  const auto cells_of = [&](const RunSettings& settings) {
    Simulation simulation(settings, Execution{.threads = 1});
    if (!start.empty() && settings.seed == fine.seed)
      simulation.state.x_s = on_rows(start, settings.rows());
    return tapered_cells(simulation.finish(cell_window_start(t_end)));
  };
  const std::vector<Cells> pair = parallel_map(std::vector{fine, coarse}, cells_of);
  const Cells& best = pair.front();
  const Cells& rough = pair.back();
  if (best.count == rough.count && std::min(best.regularity, rough.regularity) > least_regularity &&
      std::abs(best.relief - rough.relief) <= relief_agreement * best.relief + flat_relief) {
    const std::string source = "the fitted scheme on two grids, computed for this grade";
    // At second order a third of the change is left. The error bar is the whole change.
    const auto limit = [&](double Cells::*member) {
      const double change = best.*member - rough.*member;
      return Target{best.*member + change / 3, std::abs(change) + slow_change * best.*member,
                    source};
    };
    return {{best.count, 0, source},
            limit(&Cells::strength),
            limit(&Cells::relief),
            limit(&Cells::wave_speed),
            t_end};
  }
  std::vector<Cells> runs = parallel_map(other_seeds(coarse, 10), cells_of);
  runs.insert(runs.end(), pair.begin(), pair.end());
  return with_spread(runs, t_end);
}

}  // namespace detcert
