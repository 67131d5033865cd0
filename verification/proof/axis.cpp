#include "verification/proof/axis.hpp"

#include <algorithm>
#include <cmath>

namespace detcert::proof {
namespace {

/// The first strip from ell = 0 ends here. Any choice covers the axis.
constexpr double first_strip = 0.25;

/// Lines that join end to end. Short ones follow the radius, and keep clear of the pole of t.
std::vector<Line> strips(const Line& ell) {
  std::vector<Line> all{ell};
  for (double cut = first_strip; surely_less(cut, ell.to); cut += std::min(cut, 1.0)) {
    if (!surely_less(ell.from, cut)) continue;
    all.back().to = cut;
    all.push_back({cut, ell.to});
  }
  return all;
}

}  // namespace

std::vector<Chart> axis_charts(const Ball& delta, const Line& ell,
                               const std::function<double(const Ball&)>& radius) {
  const Ball i(0, 1);
  // sigma = 2 i rho sin(angle)
  const auto between_branch_points = [=](const Ball& rho, const Ball& angle) {
    return Point(delta, rho * exp(i * angle), exp(-i * angle), rho);
  };
  // sigma = i (v + rho^2 / v), with v = rho + height
  const auto beyond_them = [=](const Ball& rho, const Ball& height) {
    return Point(delta, i * (rho + height), rho);
  };
  // The same with rho = share v, since rho / v has no limit at 0.
  const auto near_origin = [=](const Ball& share, const Ball& v) {
    return Point(delta, i * v, -i * share, share * v);
  };

  std::vector<Chart> charts;
  for (const Line& strip : strips(ell)) {
    const Line rho{sqrt(delta) * strip.from, sqrt(delta) * strip.to};
    Line height{0, radius(strip.to) - rho.from};
    if (!rho.to.is_zero()) {
      charts.push_back({{rho, {0, Ball::pi() / 2}}, between_branch_points});
      if (rho.from.is_zero()) {
        height.from = rho.to;
        charts.push_back({{Line{0, 1}, {0, 2 * rho.to}}, near_origin});
      }
    }
    charts.push_back({{rho, height}, beyond_them});
  }
  return charts;
}

}  // namespace detcert::proof
