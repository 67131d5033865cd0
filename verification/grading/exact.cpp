#include "verification/grading/exact.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "detcert/model/manufactured.hpp"
#include "detcert/numerics/calculus.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "verification/grading/axis.hpp"

namespace detcert {
namespace {

/// A mode at evenly spaced depths, between which it is interpolated to 1e-8.
class ModeProfile {
 public:
  ModeProfile(const Wave& wave, double ell, Complex sigma, double depth)
      : step_(wave.forcing().scale / 100) {
    require_range("the depth of the points behind the shock", depth, 0, 1e6 * step_);
    std::vector<double> xi(static_cast<std::size_t>(depth / step_) + 5);
    for (std::size_t i = 0; i < xi.size(); ++i) xi[i] = -step_ * static_cast<double>(i);
    shape_ = mode_shape(wave, ell, sigma, xi);
  }

  [[nodiscard]] double at(double xi, Complex ModeShape::*part) const {
    const std::size_t first = static_cast<std::size_t>(std::max(-xi / step_ - 1, 0.0));
    const double s = -xi / step_ - static_cast<double>(first);
    const std::array weights{-(s - 1) * (s - 2) * (s - 3) / 6, s * (s - 2) * (s - 3) / 2,
                             -s * (s - 1) * (s - 3) / 2, s * (s - 1) * (s - 2) / 6};
    double sum = 0;
    for (std::size_t i = 0; i < weights.size(); ++i)
      sum += weights[i] * (shape_.at(first + i).*part).real();
    return sum;
  }

 private:
  double step_;
  std::vector<ModeShape> shape_;
};

/// The mean over a cell, or the value at a point, of a field that is zero ahead of `shock`.
double mean_behind(const std::function<double(double xi)>& field, double x, double dx,
                   double shock) {
  if (dx == 0) return x > shock ? 0 : field(x - shock);
  const double from = x - dx / 2 - shock;
  return from >= 0 ? 0 : integrate(field, from, std::min(from + dx, 0.0)) / dx;
}

}  // namespace

Sites at_points(std::vector<double> x, std::vector<double> y) {
  const std::vector<double> zeros(x.size());
  return {std::move(x), std::move(y), zeros, zeros};
}

std::optional<Sites> as_cells(Sites sites, double face_in_x) {
  std::optional<std::vector<double>> dx = cell_sizes(sites.x, face_in_x);
  std::optional<std::vector<double>> dy = sites.y.empty() ? sites.dy : cell_sizes(sites.y, 0);
  if (!dx || !dy) return std::nullopt;
  if (!sites.y.empty() && distinct(sites.x).size() * distinct(sites.y).size() > sites.x.size())
    return std::nullopt;
  return Sites{std::move(sites.x), std::move(sites.y), std::move(*dx), std::move(*dy)};
}

ExactTable exact_znd(const Wave& wave, const Sites& sites) {
  Columns columns{sites.x, {}, {}};
  for (std::size_t i = 0; i < sites.x.size(); ++i) {
    const double x = sites.x[i];
    const double dx = sites.dx[i];
    const auto heat_behind = [&](double xi) {
      return wave.forcing().remaining(std::min(xi, 0.0), 1);
    };
    columns[1].push_back(dx == 0 ? wave.u(x) : wave.mean_u(x - dx / 2, x + dx / 2));
    columns[2].push_back(dx == 0 ? wave.f(x)
                                 : (heat_behind(x + dx / 2) - heat_behind(x - dx / 2)) / dx);
  }
  return {{"x", "u", "f"}, std::move(columns)};
}

ExactTable exact_manufactured(const Sites& sites, double time) {
  Columns columns{sites.x, sites.y, {}, {}, {}};
  for (std::size_t i = 0; i < sites.x.size(); ++i) {
    const ManufacturedState state =
        sites.dx[i] == 0 && sites.dy[i] == 0
            ? manufactured(sites.x[i], sites.y[i], time)
            : manufactured_mean(sites.x[i], sites.y[i], time, sites.dx[i], sites.dy[i]);
    columns[2].push_back(state.u);
    columns[3].push_back(state.v);
    columns[4].push_back(state.source);
  }
  return {{"x", "y", "u", "v", "source"}, std::move(columns)};
}

ExactTable exact_eigenfunction(const Wave& wave, double ell, Complex sigma, double amplitude,
                               const Sites& sites) {
  const ModeProfile mode(
      wave, ell, sigma,
      std::max(-std::ranges::min(sites.x), 0.0) + std::ranges::max(sites.dx) + std::abs(amplitude));
  Columns columns{sites.x, sites.y, {}, {}, {}};
  for (std::size_t i = 0; i < sites.x.size(); ++i) {
    // The mode is linear in the amplitude, so its mean over dy is a factor.
    const double half_phase = ell * sites.dy[i] / 2;
    const double size = amplitude * (half_phase == 0 ? 1 : portable::sin(half_phase) / half_phase);
    const double shock = size * portable::cos(ell * sites.y[i]);
    const double slope = -size * ell * portable::sin(ell * sites.y[i]);
    columns[2].push_back(
        mean_behind([&](double xi) { return wave.u(xi) + shock * mode.at(xi, &ModeShape::u); },
                    sites.x[i], sites.dx[i], shock));
    columns[3].push_back(
        mean_behind([&](double xi) { return slope * mode.at(xi, &ModeShape::phi); }, sites.x[i],
                    sites.dx[i], shock));
    columns[4].push_back(shock);
  }
  return {{"x", "y", "u", "v", "x_s"}, std::move(columns)};
}

}  // namespace detcert
