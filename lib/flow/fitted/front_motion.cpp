#include "detcert/flow/fitted/front_motion.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

/// The parabola through the first three cells, which fades to a constant where a transverse
/// shock lies among them.
struct Extrapolation {
  Extrapolation(const Field& field, int row) {
    const double first = field.column(0)[row];
    const double near = first - field.column(1)[row];
    const double far = field.column(1)[row] - field.column(2)[row];
    const double smoothness = 1 / (1 + square(square((near - far) / field.dx)));
    at_shock = first + smoothness * (5 * near - 2 * far) / 6;
    in_ghost = first + smoothness * (2 * near - far);
  }

  double at_shock;
  double in_ghost;
};

double minmod(double a, double b) {
  return std::max(std::min(a, b), std::min(std::max(a, b), 0.0));
}

}  // namespace

double shock_state(const Field& field, int row) { return Extrapolation(field, row).at_shock + 0.5; }

FrontMotion::FrontMotion(Field& field, const std::vector<double>& x_s, int y_order)
    : u_s(field.pitch(), 1),
      speed(field.pitch()),
      frame_speed(field.pitch()),
      slope(field.pitch() + 1),
      viscosity(field.pitch() + 1),
      wide_slope(field.pitch() + 2),
      order(y_order) {
  const int rows = field.rows;
  for (int face = 1; face < rows; ++face) slope[face] = (x_s[face] - x_s[face - 1]) / field.dy;
  for (int j = 0; j < rows; ++j) wide_slope[j + 1] = (slope[j] + slope[j + 1]) / 2;
  wide_slope[0] = -wide_slope[1];
  wide_slope[rows + 1] = -wide_slope[rows];
  const auto kink = [&](int j) {
    const int row = std::clamp(j, 0, rows - 1);
    return slope[row + 1] - slope[row];
  };
  // Transverse signals travel at 2 s_y plus an acoustic speed. The second counts only at a kink,
  // so that small smooth waves are not damped.
  const auto signal = [&](int j) {
    return 2 * std::max(std::abs(slope[j]), std::abs(slope[j + 1])) +
           std::min(0.7, 8 * std::abs(kink(j)));
  };
  for (int face = 1; face < rows; ++face)
    viscosity[face] = std::max(signal(face - 1), signal(face));
  for (int j = 0; j < rows; ++j) {
    const Extrapolation behind(field, j);
    field.column(-1)[j] = behind.in_ghost;
    u_s[j] = behind.at_shock + 0.5;
    // The jump condition (3.6), with Lax-Friedrichs dissipation on the part of s_yy that is rough.
    const auto smooth = [&](int other) {
      return minmod((kink(j) + kink(other)) / 2, 2 * minmod(kink(j), kink(other)));
    };
    const double rough = kink(j) - (smooth(j - 1) + smooth(j + 1)) / 2;
    frame_speed[j] = (u_s[j] - 1) / 2 + signal(j) * rough / 2;
    const double slope_squared =
        near_weight(order) * (square(slope[j]) + square(slope[j + 1])) / 2 +
        far_weight(order) * 2 * (square(wide_slope[j]) + square(wide_slope[j + 2]));
    speed[j] = frame_speed[j] + slope_squared;
  }
}

}  // namespace detcert
