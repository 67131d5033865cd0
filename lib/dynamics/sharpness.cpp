#include "detcert/dynamics/sharpness.hpp"

#include <algorithm>
#include <cmath>

namespace detcert {
namespace {

/// A difference that reaches into the cell of the lead shock would measure that shock.
constexpr double cells_at_shock = 2;

void add_gradients(std::vector<double>& behind, const Field& field, const Front& front) {
  for (int i = 0; i < field.columns; ++i) {
    const double* const c = field.column(i);
    for (int j = 1; j < field.rows; ++j) {
      const double depth = std::min(front.x_s[j - 1], front.x_s[j]) - field.x(i);
      if (depth < cells_at_shock * field.dx || depth >= static_cast<double>(behind.size()))
        continue;
      double& largest = behind[static_cast<std::size_t>(depth)];
      largest = std::max(largest, std::abs(c[j] - c[j - 1]) / field.dy);
    }
  }
}

}  // namespace

void Sharpness::add(const Front& front, double dy) {
  const std::vector<double>& s = front.x_s;
  for (std::size_t j = 0; j < s.size(); ++j) {
    const std::size_t below = j == 0 ? 0 : j - 1;
    const std::size_t above = std::min(j + 1, s.size() - 1);
    curvature = std::max(curvature, std::abs(s[below] + s[above] - 2 * s[j]) / (dy * dy));
    steepness = std::max(steepness, std::abs(front.u_s[above] - front.u_s[j]) / dy);
  }
}

RunSettings on_sharpness_grid(RunSettings flow, double refinement) {
  const bool spectral = is_spectral(flow);
  flow.dx = (spectral ? 0.12 : 0.08) / refinement;
  flow.dy = (spectral ? 0.25 : 0.2) / refinement;
  flow.y_order = spectral ? 2 : 4;
  flow.foil = false;
  return flow;
}

Sharpness measure_sharpness(const RunSettings& settings) {
  Sharpness found;
  found.behind.resize(static_cast<std::size_t>((1 - sponge_share) * settings.length));
  for (Simulation simulation(settings); !simulation.done();) {
    const Front front = simulation.advance();
    if (front.time >= settings.t_end / 4) found.add(front, settings.row_height());
    add_gradients(found.behind, simulation.cartesian(), front);
  }
  return found;
}

double growth_at_front(const Sharpness& coarse, const Sharpness& fine) {
  return std::max(fine.curvature / coarse.curvature, fine.steepness / coarse.steepness);
}

std::optional<int> shock_depth(const Sharpness& coarse, const Sharpness& fine) {
  for (int depth = 0; depth < std::ssize(fine.behind); ++depth) {
    if (fine.behind[depth] > shock_growth * coarse.behind.at(depth)) return depth;
  }
  return std::nullopt;
}

}  // namespace detcert
