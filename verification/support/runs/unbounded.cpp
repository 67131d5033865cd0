#include "verification/support/runs/unbounded.hpp"

#include <algorithm>

#include "detcert/analysis/pattern/pattern.hpp"
#include "detcert/flow/run/simulation.hpp"

namespace detcert {

// The fastest signal that comes back is the far flow itself, which waves stir by 0.08 or less. A
// far end acts from half of the length on.
FrontHistory unbounded_front(RunSettings run) {
  const double free = 2 * std::max(Wave(run.model).delta(), 0.08) * run.t_end + 20;
  run.length = std::ceil(run.rows() == 1 ? 2 * run.length : std::max(1.3 * run.length, free));
  run.dx /= 1.4;
  if (run.far_dx != 0) run.far_dx = std::max(run.dx, run.far_dx / 1.5);
  if (run.rows() > 1) run.dy = run.width / (run.rows() * 1.5);
  run.foil = false;
  const auto front = [&] { return Simulation(run).finish(late_start(run.t_end, run.rows())); };
  try {
    return front();
  } catch (const Breakdown&) {
    if (!is_spectral(run)) throw;
    run.scheme = "fitted";
    run.far_dx = 0;
    run.dx /= 2;
    return front();
  }
}

}  // namespace detcert
