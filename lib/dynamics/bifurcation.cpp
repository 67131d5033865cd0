#include "detcert/dynamics/bifurcation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace detcert {

Complex doubling_multiplier(const Orbit& orbit, const Forcing& forcing) {
  constexpr double tolerance = 1e-5;
  FlowMap flow(orbit.grid, forcing);
  const PointMap period = period_map(orbit, flow);
  const PointMap change = [&](const Point& point) { return plus(period(point), -1, point); };
  const Multiplier found =
      leading_multipliers(change, orbit.point, flow.disturbance(1), 1, tolerance, 12).front();
  if (!(found.residual < 100 * tolerance))
    throw ComputationError("Arnoldi's iteration did not converge");
  return found.value + 1.0;
}

// The secant method on mu + 1.
Doubling find_doubling(Orbit orbit, int times, double stride) {
  double last_alpha = NAN;
  double last_mu = NAN;
  for (int i = 0; i < 20; ++i) {
    RunSettings grid = orbit.grid;
    const double alpha = grid.model.alpha;
    const Complex mu = doubling_multiplier(repeated(orbit, times), make_forcing(grid.model));
    // Well below the doubling, the furthest multiplier may be another one.
    const bool ours = mu.imag() == 0 && mu.real() < -0.6;
    const double slope = ours ? (mu.real() - last_mu) / (alpha - last_alpha) : NAN;
    const double step = std::isnan(slope) ? (ours && mu.real() < -1 ? -stride : stride) / 4
                                          : std::clamp(-(mu.real() + 1) / slope, -stride, stride);
    if (!std::isnan(slope) && std::abs(mu.real() + 1) < 1e-3)
      return {alpha + step, orbit, -slope / orbit.period};
    last_alpha = alpha;
    last_mu = ours ? mu.real() : NAN;
    grid.model.alpha += step;
    const std::optional<Orbit> next = follow_orbit(orbit, grid, make_forcing(grid.model));
    if (!next)
      throw ComputationError(fmt::format("the orbit was lost at alpha = {}", alpha + step));
    orbit = *next;
  }
  throw ComputationError("no multiplier comes to -1");
}

std::vector<Doubling> doubling_cascade(RunSettings grid, int count) {
  require_range("the number of doublings", count, 1, 7);
  if (grid.rows() != 1) throw BadInput("a cascade needs a grid of one row");
  std::vector<Doubling> found;
  for (double stride = 0.2; std::ssize(found) < count;) {
    const int pulses = 1 << found.size();
    found.push_back(find_doubling(find_orbit(grid, make_forcing(grid.model), pulses), 1, stride));
    // The doubled orbit's multiplier starts from 1, and falls four times as fast as this one's did.
    stride = 0.45 / (found.back().slope * found.back().orbit.period);
    grid.model.alpha = found.back().alpha + stride;
  }
  return found;
}

}  // namespace detcert
