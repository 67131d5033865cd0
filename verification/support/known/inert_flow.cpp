#include "verification/support/known/inert_flow.hpp"

#include <algorithm>
#include <cmath>

namespace detcert {
namespace {

/// By the midpoint rule on 16 parts of what lies behind the lead shock.
double cell_mean(const InertFlow& flow, double centre, double dx, double y, double t) {
  constexpr int parts = 16;
  const double left = centre - dx / 2;
  const double burnt = std::min(dx, flow.x_s(y, t) - left);
  double sum = 0;
  for (int part = 0; part < parts && burnt > 0; ++part)
    sum += flow.u(left + burnt * (part + 0.5) / parts, y, t);
  return sum / parts * burnt / dx;
}

}  // namespace

InertResult run_inert(const InertFlow& flow, RunSettings settings) {
  settings.model.zeta = 1e6;
  settings.amplitude = 0;
  settings.foil = false;
  Simulation simulation(settings);
  FlowState& state = simulation.state;
  Field& field = state.field;
  const bool fitted = !state.x_s.empty();
  // The captured scheme has x = 0 at the centre of a cell.
  const double origin = fitted ? 0 : settings.dx / 2;
  const auto shifts = [&] { return fitted ? state.x_s : std::vector(field.rows, -origin); };
  for (int j = 0; j < field.rows && fitted; ++j) state.x_s[j] = flow.x_s(field.y(j), 0);
  const std::vector<double> first_shifts = shifts();
  for (int i = 0; i < field.columns + 2; ++i) {
    for (int j = 0; j < field.rows; ++j) {
      const double c = cell_mean(flow, field.x(i) + first_shifts[j], field.dx, field.y(j), 0) - 0.5;
      field.column(i)[j] = c;
      state.speed = std::max(state.speed, std::abs(c));
    }
  }

  InertResult result{simulation.finish().samples, field, field, shifts()};
  for (Front& front : result.fronts) {
    for (double& x_s : front.x_s) x_s -= origin;
  }
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j) {
      result.u.column(i)[j] += 0.5;
      result.errors.column(i)[j] =
          result.u.column(i)[j] -
          cell_mean(flow, field.x(i) + result.shifts[j], field.dx, field.y(j), state.time);
    }
  }
  return result;
}

}  // namespace detcert
