#include "verification/support/independent/plain_step.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace detcert {
namespace {

double van_albada(double a, double b) { return a * b * (a + b) / (a * a + b * b + 1e-60); }

/// The flux u^2 / 2 - u / 2 of the moving frame, less its least value.
double flux(double u) { return (u - 0.5) * (u - 0.5) / 2; }

double godunov(double left, double right) {
  return std::max(flux(std::max(left, 0.5)), flux(std::min(right, 0.5)));
}

/// How much less the mean integral of u over a cell is, if the cell holds a step between its
/// neighbours' values. It fades in as the rise across the cell grows from 0.1 to 0.2.
double step_deficit(double ahead, double here, double behind) {
  const double rise = behind - ahead;
  if (rise <= 0.1 || here <= ahead || here >= behind) return 0;
  const double burnt_share = (here - ahead) / rise;
  return std::min(10 * rise - 1, 1.0) * rise * burnt_share * (1 - burnt_share) / 2;
}

}  // namespace

PlainSolver::PlainSolver(const RunSettings& settings, const Field& start)
    : model_(settings.model),
      columns_(start.columns),
      rows_(start.rows),
      dx_(start.dx),
      dy_(start.dy),
      retention_(sponge_retention(settings, columns_)),
      u_(columns_ + 4, Column(rows_)),
      f_(u_),
      shock_cell_(rows_, 2),
      heated_end_(rows_) {
  for (int i = 0; i < columns_ + 2; ++i) {
    for (int j = 0; j < rows_; ++j) u_[i + 2][j] = start.column(i)[j] + 0.5;
  }
}

void PlainSolver::advance(double dt, int steps) {
  step_in_y(dt / 2);
  for (int step = 1; step <= steps; ++step) {
    for (int row = 0; row < rows_; ++row) find_heat_release(row, dt);
    step_in_x(dt);
    step_in_y(step == steps ? dt / 2 : dt);
  }
}

void PlainSolver::find_heat_release(int row, double dt) {
  const auto u = [&](int i) { return u_[i][row]; };
  int& cell = shock_cell_[row];
  for (int i = std::max(cell - 4, 0); i < heated_end_[row]; ++i) f_[i][row] = 0;
  while (u(cell - 1) > 0.4) --cell;
  while (u(cell) <= 0.4) ++cell;

  // The parabola a + b z + c z^2 / 2 behind the shock; z counts cells from the right face of cell
  // + 3.
  const double bend = u(cell + 3) - 2 * u(cell + 4) + u(cell + 5);
  const double roughness = bend * bend / (4 * dx_ * dx_ * dx_ * dx_);
  const double c = bend / (1 + roughness * roughness);
  const double step = u(cell + 3) - u(cell + 4);
  const double steepness = bend * bend / (dx_ * dx_) + 4 * step * step / dx_;
  const double b = step / (1 + steepness * steepness) + c;
  const double a = u(cell + 3) + b / 2 - c / 6;
  double mass = 0;
  for (int i = cell - 2; i <= cell + 2; ++i) mass += u(i);
  double z = mass / a;
  for (int iteration = 0; iteration < 3; ++iteration) z = mass / (a + b * z / 2 + c * z * z / 6);
  double u_s = a + b * z + c * z * z / 2;

  const double width = 2 * std::sqrt(model_.beta);
  const auto amplitude = [&](double induction) {
    return 1 / (4 * model_.zeta * model_.zeta * std::erfc(-induction / width));
  };
  double induction = std::pow(u_s, -model_.alpha);
  const double f_s = amplitude(induction) * std::exp(-induction * induction / (width * width)) *
                     std::numbers::inv_sqrtpi / width;
  const double depth = cell + 3 - z - dt / 2 * (u_s - 1) / 2 / dx_;
  u_s += dt / 2 * (f_s - u_s / 2 * (b + c * z) / dx_);
  induction = std::pow(u_s, -model_.alpha);

  const double scale = amplitude(induction) / (2 * dx_);
  heated_end_[row] =
      std::min(static_cast<int>(depth + (induction + 6 * width) / dx_) + 1, columns_ + 2);
  double at_front_face = std::erfc(-induction / width);
  for (int i = static_cast<int>(depth); i < heated_end_[row]; ++i) {
    const double at_back_face = std::erfc(((i + 1 - depth) * dx_ - induction) / width);
    f_[i][row] = scale * (at_front_face - at_back_face);
    at_front_face = at_back_face;
  }
}

void PlainSolver::step_in_x(double dt) {
  const double courant = dt / dx_;
  Column old_ahead(rows_);
  Column left_value_ahead(rows_);
  Column right_value(rows_);
  Column left_value(rows_);
  Column flux_ahead(rows_);
  for (int i = 2; i <= columns_ + 2; ++i) {
    const Column& here = u_[i];
    const Column& behind = u_[i + 1];
    for (int j = 0; j < rows_; ++j) {
      const double slope = van_albada(old_ahead[j] - here[j], here[j] - behind[j]);
      const double midway = here[j] - courant / 2 * (here[j] - 0.5) * slope + dt / 2 * f_[i][j];
      right_value[j] = midway + slope / 2;
      left_value[j] = midway - slope / 2;
    }
    Column& ahead = u_[i - 1];
    for (int j = 0; j < rows_; ++j) {
      const double through_face = godunov(right_value[j], left_value_ahead[j]);
      ahead[j] += courant * (through_face - flux_ahead[j]) + dt * f_[i - 1][j];
      flux_ahead[j] = through_face;
    }
    old_ahead = here;
    std::swap(left_value, left_value_ahead);
  }
}

void PlainSolver::step_in_y(double dt) {
  const double weight = dt * dx_ / (dy_ * dy_);
  Column at_face(rows_);  // the integral of u from the right, in cells, averaged over the step
  Column at_centre(rows_ + 2);
  for (int i = 0; i < columns_; ++i) {
    Column& u = u_[i + 2];
    for (int j = 0; j < rows_; ++j) {
      at_centre[j + 1] =
          at_face[j] + (u[j] - 0.5) / 2 - step_deficit(u_[i + 1][j], u[j], u_[i + 3][j]);
    }
    at_centre.front() = at_centre[1];
    at_centre.back() = at_centre[rows_];
    for (int j = 0; j < rows_; ++j) {
      const double change = weight * (at_centre[j] - 2 * at_centre[j + 1] + at_centre[j + 2]);
      at_face[j] = retention_[i] * (at_face[j] + u[j] - 0.5 + change / 2);
      u[j] += change;
    }
  }
}

}  // namespace detcert
