#include "detcert/flow/captured/shock_reading.hpp"

#include "detcert/flow/scheme.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

std::optional<ShockReading> read_shock(const Field& field, int row, int near, int end) {
  constexpr double foot = 0.4;  // an oblique shock has a precursor of height s_y^2
  const auto u = [&](int i) { return field.column(i)[row] + 0.5; };
  int cell = near;
  while (cell > 1 && u(cell - 1) > foot) --cell;
  while (cell + 5 < end && !(u(cell) > foot)) ++cell;
  if (cell < 2 || cell + 5 >= end) return std::nullopt;

  // The parabola through the first three clean cells, in cells from the right face of the nearest.
  // A line would not do: its slope is only first order, and moving the shock multiplies by it.
  // Nor would nearer cells, in which the limiter leaves a thin layer of error.
  // Curvature far above any that the heat release causes is a transverse shock, and fades out.
  const double bend = u(cell + 3) - 2 * u(cell + 4) + u(cell + 5);
  const double curvature = bend / (1 + square(square(bend / (2 * square(field.dx)))));
  // So does the slope across such a shock, which would be carried on for three cells.
  const double step = u(cell + 3) - u(cell + 4);
  const double steepness = square(bend / field.dx) + 4 * square(step) / field.dx;
  const double rise = step / (1 + square(steepness)) + curvature;
  const double at_face = u(cell + 3) + rise / 2 - curvature / 6;
  const double mass = u(cell - 2) + u(cell - 1) + u(cell) + u(cell + 1) + u(cell + 2);
  double burnt = mass / at_face;
  for (int iteration = 0; iteration < 3; ++iteration) {
    burnt = mass / (at_face + burnt * (rise / 2 + burnt * curvature / 6));
  }
  const double u_s = at_face + burnt * (rise + burnt * curvature / 2);
  if (!(u_s > weakest_shock && u_s < strongest_shock && burnt > 0 && burnt < cell + 3))
    return std::nullopt;
  return ShockReading{cell, cell + 3 - burnt, u_s, (rise + burnt * curvature) / field.dx};
}

}  // namespace detcert
