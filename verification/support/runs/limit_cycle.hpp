#pragma once

// The reference flow with one transverse wave: its settings, grids and measures.

#include <array>
#include <string>
#include <vector>

#include "detcert/analysis/convergence.hpp"
#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/flow/settings.hpp"

namespace detcert {

constexpr double limit_cycle_window = 200;
/// How much, relatively, a far end that absorbs fairly well can move the cycle at a length of 20.
constexpr double far_end_uncertainty = 3e-3;

/// alpha 3.5 and width 5, from mode 1 with amplitude 0.02, to t = 600.
RunSettings limit_cycle_run(const std::string& scheme, double dx, int rows);

/// Three grids, from coarse to fine; with `fine`, the last is finer still.
std::vector<RunSettings> limit_cycle_grids(const std::string& scheme, bool fine);

/// Over the last 200 time units of a shared run.
LimitCycle limit_cycle_of(const RunSettings& settings);

/// It ends when the mean flow has settled to 1e-10, which takes longer in a longer domain.
RunSettings settled_run(const std::string& scheme, double dx, int rows, double length = 20);

/// Over the last 200 time units of a shared run, or 200 that end so much earlier.
LimitCycle settled_cycle(const RunSettings& run, double earlier = 0);

/// Its cycle is the model's own to 1e-5, by a scheme that shares no numerics with the other two.
inline RunSettings coarse_spectral_run() { return settled_run("spectral", 0.1, 12); }

struct CycleMeasure {
  const char* name;
  double LimitCycle::*value;
};
constexpr std::array<CycleMeasure, 3> cycle_measures{
    {{"period", &LimitCycle::period},
     {"amplitude", &LimitCycle::amplitude},
     {"u_s_deviation", &LimitCycle::u_s_deviation}}};

std::vector<GridValue> cycle_values(const std::vector<RunSettings>& grids,
                                    const CycleMeasure& measure);

}  // namespace detcert
