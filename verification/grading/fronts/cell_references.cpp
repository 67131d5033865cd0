#include "verification/grading/fronts/cell_references.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/analysis/cells/crests.hpp"
#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/grading/fronts/pattern.hpp"
#include "verification/grading/fronts/references.hpp"
#include "verification/support/runs/runs.hpp"

namespace detcert {
namespace {

/// The share by which a settled pattern differs from one start or length to another.
constexpr double start_share = 0.005;
/// Two runs whose strengths agree to this share have one pattern, at two stages of its drift.
constexpr double same_strength = 0.01;
/// The coarsest useful dy for cells, which are sharper than a limit cycle.
constexpr double cells_dy = 0.25;
/// Two grids show one regular pattern if their reliefs agree to this share.
constexpr double relief_agreement = 0.05;

/// The cells of a run in its last window, and then in earlier ones.
using Windows = std::vector<Cells>;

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

Windows windows_of(RunSettings settings, const std::vector<double>& start = {}) {
  settings.foil = false;
  Simulation simulation(settings, Execution{.threads = 1});
  if (!start.empty()) simulation.state.x_s = on_rows(start, settings.rows());
  return cells_by_window(simulation.finish(settings.t_end / 2),
                         {cell_window_start(settings.t_end), settings.t_end});
}

/// Equal waves at equal distances. From other starts they draw together only slowly: at alpha 4.1
/// in a width of 20 that raises the relief by 9%, and can take past t = 1000.
RunSettings from_one_mode(RunSettings settings, double count) {
  settings.mode = static_cast<int>(std::lround(2 * count));
  return settings;
}

/// The targets of the pattern `base`, moved and widened to all that the windows show of it.
std::vector<Target> covering(std::vector<Target> targets, const Cells& base,
                             const Windows& windows) {
  for (std::size_t i = 0; i < cell_measures.size(); ++i) {
    std::vector<double> ratios;
    for (const Cells& cells : windows) {
      if (cells.count == windows.front().count)
        ratios.push_back(cells.*cell_measures[i].value / base.*cell_measures[i].value);
    }
    const auto [least, most] = std::ranges::minmax(ratios);
    Target& target = targets[i + 1];
    target.error += (start_share + (most - least) / 2) * target.value;
    target.value *= (least + most) / 2;
  }
  return targets;
}

template <class Item>
std::vector<Item> joined(std::vector<Item> items, const std::vector<Item>& more) {
  items.insert(items.end(), more.begin(), more.end());
  return items;
}

/// Four targets for each regular pattern. The run from one mode may end on another with the same
/// count: at alpha 4.5 in a width of 10 it is 3% stronger, and does not double.
std::vector<Target> patterns_of(const std::vector<Target>& targets, const Windows& own,
                                const Windows& one_mode) {
  const Cells& base = own.front();
  if (one_mode.front().count != base.count) return covering(targets, base, own);
  if (std::abs(one_mode.front().strength / base.strength - 1) < same_strength)
    return covering(targets, base, joined(own, one_mode));
  return joined(covering(targets, base, own), covering(targets, base, one_mode));
}

std::vector<Target> with_spread(const std::vector<Cells>& runs) {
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
          band(&Cells::wave_speed)};
}

std::vector<Target> from_stored_run(const StoredCells& stored, int threads) {
  const bool regular = stored.count.error == 0;
  std::vector<RunSettings> runs{stored.settings};
  if (regular) runs.push_back(from_one_mode(stored.settings, stored.count.value));
  const std::vector<Windows> found = parallel_map(
      runs, [](const RunSettings& run) { return windows_of(run); }, threads);
  const Cells& cells = found.front().front();
  // The relief goes with the size of the cells, so an irregular one has the count's band too.
  const double irregularity = stored.count.error / stored.count.value;
  const double share = stored.strength.error / stored.strength.value;
  const std::string source = "runs of the stored case";
  std::vector<Target> targets{stored.count,
                              stored.strength,
                              {cells.relief, (share + irregularity) * cells.relief, source},
                              {cells.wave_speed, share * cells.wave_speed, source}};
  return regular ? patterns_of(targets, found.front(), found.back())
                 : covering(targets, cells, {cells});
}

std::vector<Target> from_two_grids(const RunSettings& coarse, const RunSettings& fine,
                                   const std::vector<double>& start, int threads) {
  const std::vector<Windows> pair = parallel_map(
      std::vector{fine, coarse}, [&](const RunSettings& run) { return windows_of(run, start); },
      threads);
  const Cells& best = pair.front().front();
  const Cells& rough = pair.back().front();
  if (best.count != rough.count ||
      std::min(best.regularity, rough.regularity) <= least_regularity ||
      std::abs(best.relief - rough.relief) > relief_agreement * best.relief + flat_relief) {
    const std::vector<Cells> runs = parallel_map(
        other_seeds(coarse, 10), [](const RunSettings& run) { return windows_of(run).front(); },
        threads);
    return with_spread(joined(runs, {best, rough}));
  }
  const std::string source = "the fitted scheme on two grids, computed for this grade";
  std::vector<Target> targets{{best.count, 0, source}};
  for (const CellMeasure& measure : cell_measures) {
    // At second order a third of the change is left. The error bar is the whole change.
    const double change = best.*measure.value - rough.*measure.value;
    targets.push_back({best.*measure.value + change / 3, std::abs(change), source});
  }
  if (best.count == 0) return targets;
  return patterns_of(targets, pair.back(), windows_of(from_one_mode(coarse, best.count)));
}

std::vector<CellReference> references_from(const std::vector<Target>& targets, double t_end,
                                           double length) {
  std::vector<CellReference> references;
  for (std::size_t i = 0; i < targets.size(); i += 4)
    references.push_back(
        {targets[i], targets[i + 1], targets[i + 2], targets[i + 3], t_end, length});
  return references;
}

}  // namespace

std::vector<CellReference> stored_cells(const StoredCells& stored, const ReferenceStore& store) {
  const double t_end = stored.settings.t_end;
  if (stored.count.value == 0) return {{stored.count, {}, {}, {}, t_end}};
  const Json inputs =
      to_json(stored.settings)
          .add("stored", Json::Array{stored.count.value, stored.count.error, stored.strength.value,
                                     stored.strength.error, stored.count.source});
  return references_from(kept_targets(store, "stored-cells", inputs,
                                      [&] { return from_stored_run(stored, store.threads); }),
                         t_end, stored.settings.length);
}

std::vector<CellReference> compute_cells(const Submission& submission, double width, double t_end,
                                         const std::vector<double>& start) {
  const RunSettings coarse =
      in_model_length(fitted_run(submission.model, width, t_end, 1, cells_dy));
  const RunSettings fine = in_model_length(fitted_run(submission.model, width, t_end, 2, cells_dy));
  require_affordable(fine);
  const ReferenceStore& store = submission.store;
  return references_from(
      kept_targets(store, "cells", to_json(fine).add("start", start),
                   [&] { return from_two_grids(coarse, fine, start, store.threads); }),
      t_end, too_short(fine, usual_cells_length) ? fine.length : usual_cells_length);
}

}  // namespace detcert
