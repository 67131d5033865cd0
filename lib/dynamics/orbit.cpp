#include "detcert/dynamics/orbit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/dynamics/resample.hpp"
#include "detcert/stability/growth.hpp"

namespace detcert {
namespace {

constexpr double steady_period = 2;  // frequencies up to pi / 2 are not folded back
constexpr double tolerance = 1e-7;
/// An orbit's u_s swings by more. The steady wave solves every return map in the limit.
constexpr double faintest = 1e-3;

FlowMap::Return one_period(FlowMap& flow, const Orbit& orbit, const Point& point) {
  if (orbit.waves == 0) return {flow.after(point, steady_period), steady_period};
  FlowMap::Return now{point, 0};
  for (int half = 0; half < (orbit.grid.rows() == 1 ? 2 * orbit.waves : 2); ++half) {
    auto [next, time] = flow.next_crossing(now.point, orbit.waves, half % 2 == 0 ? -1 : 1);
    now = {std::move(next), now.time + time};
  }
  return now;
}

/// One wave needs only half a period and a reflection, which also holds it to that symmetry.
FlowMap::Return shortest_return(FlowMap& flow, const Orbit& orbit, const Point& point) {
  const int rows = orbit.grid.rows();
  if (orbit.waves == 0 || rows == 1) return one_period(flow, orbit, point);
  auto [half, time] = flow.next_crossing(point, 1, -1);
  for (auto column = half.begin(); column != half.end(); column += rows)
    std::reverse(column, column + rows);
  return {half, 2 * time};
}

bool repeats_sooner(FlowMap& flow, const Orbit& orbit) {
  const Orbit pulse{orbit.grid, 1};
  Point point = orbit.point;
  for (int i = 0; i < orbit.waves / 2; ++i) {
    point = one_period(flow, pulse, point).point;
    if (largest(plus(point, -1, orbit.point)) < 100 * tolerance) return true;
  }
  return false;
}

/// Runs on from a guess, and hands its nearest return to Newton's method.
Orbit converge(Orbit orbit, const Forcing& forcing, int returns, double accuracy,
               const Tick& tick) {
  FlowMap flow(orbit.grid, forcing);
  const PointMap map = [&](const Point& point) {
    if (tick) tick();
    auto [next, period] = shortest_return(flow, orbit, point);
    orbit.period = period;
    return next;
  };
  const auto swing = [&](const Point& point) {
    Point u_s = flow.front(point).u_s;
    if (u_s.size() == 1) u_s.push_back(flow.front(flow.after(point, 1)).u_s[0]);
    return std::ranges::max(u_s) - std::ranges::min(u_s);
  };
  Point point = orbit.point;
  double nearest = HUGE_VAL;
  for (int i = 0; i < returns; ++i) {
    Point next = map(point);
    const double miss = norm(plus(next, -1, point)) / swing(next);
    point = std::move(next);
    if (orbit.waves > 0 && !(swing(point) > faintest))
      throw ComputationError("a disturbance dies away");
    if (miss < nearest) orbit.point = point;
    nearest = std::min(nearest, miss);
  }
  flow.fit_step(orbit.point, orbit.period);
  orbit.step = flow.step;
  const std::optional<Point> found = fixed_point(map, orbit.point, accuracy);
  if (!found) throw ComputationError("Newton's method does not converge");
  if (orbit.waves > 0 && !(swing(*found) > faintest))
    throw ComputationError("Newton's method finds only the steady wave");
  orbit.point = *found;
  if (orbit.waves > 1 && repeats_sooner(flow, orbit))
    throw ComputationError("Newton's method finds only a period with fewer pulses");
  map(orbit.point);
  return orbit;
}

Orbit from_a_run(RunSettings grid, const Forcing& forcing, int waves, const Tick& tick) {
  grid.mode = 1;
  grid.amplitude = waves == 0 ? 0 : std::min(0.02 * grid.width, 1.0);
  grid.kick = waves > 0 && grid.rows() == 1 ? 0.05 : 0;
  return converge({grid, waves, FlowMap(grid, forcing).start()}, forcing, waves == 0 ? 1 : 40,
                  tolerance, tick);
}

std::optional<Orbit> follow(const Orbit& orbit, const RunSettings& grid, const Forcing& forcing,
                            double accuracy, const Tick& tick) {
  try {
    return converge({grid, orbit.waves, resampled(orbit.point, orbit.grid, grid)}, forcing, 3,
                    accuracy, tick);
  } catch (const ComputationError&) {
    return std::nullopt;
  }
}

std::optional<Orbit> from_the_fastest_mode(const RunSettings& grid, const Forcing& forcing,
                                           const Tick& tick) {
  const auto fastest = growth_curve(Wave(forcing), {0.2, 0.5, 0.8, 1.1, 1.4, 2}).most_unstable;
  if (!fastest.root || fastest.root->sigma.real() <= 0) return std::nullopt;
  RunSettings anchor = grid;
  anchor.width = pi / fastest.ell;
  anchor.dy = std::min(grid.dy, anchor.width / 8);
  try {
    return widen_orbit(from_a_run(anchor, forcing, 1, tick), grid, forcing, tick);
  } catch (const ComputationError&) {
    return std::nullopt;
  }
}

}  // namespace

Orbit find_orbit(const RunSettings& grid, const Forcing& forcing, int waves, const Tick& tick) {
  require_range("the number of waves", waves, 0, grid.rows() == 1 ? 64 : 1);
  try {
    return from_a_run(grid, forcing, waves, tick);
  } catch (const ComputationError& error) {
    if (waves == 1 && grid.rows() > 1) {
      if (const std::optional<Orbit> orbit = from_the_fastest_mode(grid, forcing, tick))
        return *orbit;
    }
    throw ComputationError(fmt::format("no periodic pattern was found: {}", error.what()));
  }
}

std::optional<Orbit> follow_orbit(const Orbit& orbit, const RunSettings& grid,
                                  const Forcing& forcing, const Tick& tick) {
  return follow(orbit, grid, forcing, tolerance, tick);
}

std::optional<Orbit> widen_orbit(Orbit orbit, const RunSettings& grid, const Forcing& forcing,
                                 const Tick& tick) {
  for (double stride = 0.12; stride > 0.02;) {
    RunSettings next = grid;
    next.width =
        std::clamp(grid.width, orbit.grid.width / (1 + stride), orbit.grid.width * (1 + stride));
    const bool last = next.width == grid.width;
    std::optional<Orbit> found = follow(orbit, next, forcing, last ? tolerance : 1e-4, tick);
    if (found && last) return found;
    if (found) orbit = std::move(*found);
    if (!found) stride /= 2;
  }
  return std::nullopt;
}

Orbit repeated(const Orbit& orbit, int times) {
  Orbit all{orbit.grid, orbit.waves * times, {}, orbit.period, orbit.step};
  all.grid.dy = orbit.grid.row_height();
  all.grid.width *= times;
  const int rows = orbit.grid.rows();
  for (auto column = orbit.point.begin(); column != orbit.point.end(); column += rows) {
    for (int image = 0; image < times; ++image) {
      all.point.insert(all.point.end(), column, column + rows);
      if (image % 2 == 1) std::reverse(all.point.end() - rows, all.point.end());
    }
  }
  return all;
}

PointMap period_map(const Orbit& orbit, FlowMap& flow) {
  flow.step = orbit.step;
  return [&flow, shape = Orbit{orbit.grid, orbit.waves}](const Point& point) {
    return one_period(flow, shape, point).point;
  };
}

}  // namespace detcert
