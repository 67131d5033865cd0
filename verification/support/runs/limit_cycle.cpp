#include "verification/support/runs/limit_cycle.hpp"

#include "verification/support/runs/runs.hpp"

namespace detcert {

RunSettings limit_cycle_run(const std::string& scheme, double dx, int rows) {
  return {.model = {3.5},
          .scheme = scheme,
          .width = 5,
          .dx = dx,
          .dy = 5.0 / rows,
          .t_end = 600,
          .mode = 1,
          .amplitude = 0.02,
          .sample_interval = 0.2,
          .foil = false};
}

// The captured grids have dy = 5 dx, as the figures do.
std::vector<RunSettings> limit_cycle_grids(const std::string& scheme, bool fine) {
  std::vector<RunSettings> grids;
  for (const int step : {1, 2, 4}) {
    const int refinement = fine ? 2 * step : step;
    grids.push_back(scheme_kind(scheme) == SchemeKind::fitted
                        ? limit_cycle_run(scheme, 0.125 / refinement, 8 * refinement)
                        : limit_cycle_run(scheme, 0.04 / refinement, 25 * refinement));
  }
  return grids;
}

LimitCycle limit_cycle_of(const RunSettings& settings) {
  return measure_limit_cycle(
      shared_run(settings).history.between(settings.t_end - limit_cycle_window, settings.t_end));
}

std::vector<GridValue> cycle_values(const std::vector<RunSettings>& grids,
                                    const CycleMeasure& measure) {
  shared_runs(grids);
  std::vector<GridValue> values;
  values.reserve(grids.size());
  for (const RunSettings& grid : grids)
    values.push_back({grid.dx, limit_cycle_of(grid).*measure.value});
  return values;
}

}  // namespace detcert
