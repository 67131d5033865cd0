#include "detcert/dynamics/flow_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/fitted/fitted.hpp"
#include "detcert/flow/run/simulation.hpp"
#include "detcert/flow/spectral/spectral.hpp"
#include "detcert/numerics/random.hpp"

namespace detcert {
namespace {

Point to_point(const FlowState& state) {
  const Field& field = state.field;
  Point point;
  point.reserve(static_cast<std::size_t>(field.columns + 1) * field.rows);
  for (int i = 0; i < field.columns; ++i)
    point.insert(point.end(), field.column(i), field.column(i) + field.rows);
  const double centre = mean(state.x_s);
  for (const double x_s : state.x_s) point.push_back(x_s - centre);
  return point;
}

RunSettings attached(RunSettings grid) {
  if (!is_spectral(grid)) grid.scheme = "fitted";
  grid.foil = false;
  return grid;
}

}  // namespace

RunSettings coarsened(RunSettings grid, double factor, const Forcing& forcing) {
  if (grid.rows() > 1) {
    if (grid.rows() < 3) throw BadInput("two rows cannot be made coarser; use a smaller dy");
    factor = grid.rows() / std::max(2.0, std::round(grid.rows() / factor));
    grid.dy = factor * grid.row_height();
  }
  if (const double limit = coarsest_dx(forcing) / factor; grid.dx > limit) {
    throw BadInput(
        fmt::format("dx = {} leaves no room for the coarser grid of the error bar; use "
                    "dx <= {:.3g}",
                    grid.dx, 0.995 * limit));
  }
  grid.dx *= factor;
  return grid;
}

FlowMap::FlowMap(const RunSettings& grid, const Forcing& forcing)
    : step(is_spectral(grid) ? 2 * grid.dx : grid.dx),
      grid_(attached(grid)),
      state_(Simulation(grid_, forcing).state),
      start_(to_point(state_)) {
  wave_ = std::make_unique<Wave>(forcing);
  scheme_ = is_spectral(grid_)
                ? spectral_scheme(*wave_, grid_, {})
                : fitted_scheme_with_sponge(*wave_, grid_, {}, gentle_sponge_retention(grid_));
}

Point FlowMap::disturbance(std::int64_t seed) const {
  Random random(seed);
  const auto across = [&] {
    RunSettings noisy = grid_;
    noisy.mode.reset();
    noisy.seed = static_cast<std::int64_t>(random.uniform(0, 1e9));
    noisy.amplitude = 1;
    return initial_front(noisy);
  };
  FlowState shape = state_;
  shape.x_s = across();
  // Shifts of the front alone would start each oscillating mode in one phase only.
  const std::vector<double> strength = across();
  const double decay = random.uniform(0.5, 2);
  const auto fading = [&](double depth) { return portable::exp(-decay * depth); };
  std::vector<double> profile(shape.field.columns);
  for (int i = 0; i < shape.field.columns; ++i) profile[i] = fading(-shape.field.x(i));
  if (is_spectral(grid_)) profile = project(fading, element_faces(grid_));
  for (int i = 0; i < shape.field.columns; ++i) {
    for (int j = 0; j < shape.field.rows; ++j)
      shape.field.column(i)[j] = (1 + strength[j]) * profile[i];
  }
  const Point point = to_point(shape);
  return plus(Point(point.size()), 1 / norm(point), point);
}

void FlowMap::load(const Point& point) {
  if (point.size() != start_.size()) throw BadInput("the point belongs to another grid");
  Field& field = state_.field;
  auto next = point.begin();
  for (int i = 0; i < field.columns; ++i, next += field.rows)
    std::copy_n(next, field.rows, field.column(i));
  state_.x_s.assign(next, point.end());
  state_.time = 0;
}

void FlowMap::advance(double until) {
  const bool at_a_sample = std::floor(4 * until) > std::floor(4 * state_.time);
  scheme_->advance(state_, until);
  if (at_a_sample) require_reaction_inside(wave_->forcing(), grid_, scheme_->front(state_));
}

Front FlowMap::front(const Point& point) {
  load(point);
  return scheme_->front(state_);
}

Point FlowMap::fit_step(const Point& point, double duration) {
  load(point);
  // The trial step is a tenth longer, which leaves room for the flows nearby.
  while (state_.time < duration) {
    const std::int64_t steps = state_.steps;
    advance(std::min(state_.time + 1.1 * step, duration));
    if (state_.steps > steps + 1) step *= 0.95;
  }
  return to_point(state_);
}

Point FlowMap::after(const Point& point, double duration) {
  load(point);
  const int steps = static_cast<int>(std::ceil(duration / step));
  for (int i = 1; i <= steps; ++i) advance(duration * i / steps);
  return to_point(state_);
}

FlowMap::Return FlowMap::next_crossing(const Point& point, int mode, int sign) {
  const int rows = grid_.rows();
  RunSettings wave = grid_;
  wave.mode = mode;
  wave.amplitude = sign;
  const std::vector<double> shape = initial_front(wave);
  const auto signal = [&] {
    return rows == 1 ? sign * (1 - scheme_->front(state_).u_s[0]) : dot(shape, state_.x_s);
  };
  load(point);
  FlowState before;
  double last = 0;
  double now = 0;
  for (int i = 1; !(last < 0 && now >= 0); ++i) {
    if (state_.time > 100 + 4 * grid_.width) throw ComputationError("the front does not oscillate");
    before = state_;
    advance(i * step);
    last = std::exchange(now, signal());
  }
  // The last step again, shortened by the secant rule until it ends on zero.
  double last_time = before.time;
  for (int i = 0; i < 5 && std::abs(now) > 1e-15 && now != last; ++i) {
    const double until = state_.time - now * (state_.time - last_time) / (now - last);
    last_time = state_.time;
    state_ = before;
    advance(std::clamp(until, before.time, before.time + step));
    last = std::exchange(now, signal());
  }
  return {to_point(state_), state_.time};
}

}  // namespace detcert
