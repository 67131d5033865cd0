#include "verification/proof/region.hpp"

#include <cmath>

namespace detcert::proof {
namespace {

constexpr int cells_per_width = 128;
constexpr int most_cells = 100'000;

}  // namespace

// With s = df/du_s and w = alpha (tilt + amplitude_slope), s = w f and
//   (b c)' = s' c + s f / c + f' / 2,   s' = (alpha / (2 beta) - tilt w) f.
RegionIntegrals region_integrals(const Wave& wave, Formula formula, int widths) {
  const double depth = 1 + widths * roughly(wave.width);
  const double count = std::ceil(cells_per_width * depth / roughly(wave.width));
  const int cells = count < most_cells ? static_cast<int>(count) : most_cells;
  const double printed = formula == Formula::printed ? 1 : 0;
  const Ball bend = wave.alpha / (2 * wave.beta);

  const Ball tail = wave.tail(depth, 0);
  const Ball far_tilt = -wave.tilt(-depth);
  const Ball far_w = wave.sensitivity_ratio(far_tilt);
  RegionIntegrals most{
      tail * ((bend + far_tilt * far_w + far_tilt) / 2 + far_w * wave.f(-depth) / wave.delta),
      tail * (far_w + printed / wave.delta)};

  const Ball spacing = Ball(depth) / cells;
  Ball right = 0;
  Ball right_c = wave.c(right);
  for (int i = 1; i <= cells; ++i) {
    const Ball left = -i * spacing;
    const Ball left_c = wave.c(left);
    const Ball xi = hull(left, right);
    const Ball c = hull(left_c, right_c);  // as c rises
    const Ball f = wave.f(xi);
    const Ball tilt = wave.tilt(xi);
    const Ball w = wave.alpha * (tilt + wave.amplitude_slope);
    const Ball change = f * ((bend - tilt * w) * c + w * f / c - tilt / 2);
    most.variation = upper(most.variation + spacing * abs(change));
    most.coupling = upper(most.coupling + spacing * abs(f * (w + printed / c)) * sqrt(c));
    right = left;
    right_c = left_c;
  }
  return most;
}

double region_radius(const Problem& problem) {
  const Precision precision(256);
  const Wave wave(problem);
  const RegionIntegrals most = region_integrals(wave, problem.formula);
  const Ball shift = sqrt(2) * wave.ell;
  const Ball shock_b = wave.f(0) * (wave.alpha * (wave.tilt(0) + wave.amplitude_slope) + 1);
  const Ball fixed_part = shift / 2 + abs(shock_b);
  const Ball amplified_part = 2 * (most.variation + wave.ell * most.coupling);
  for (int eighths = 1; eighths < 100'000'000; eighths += 1 + eighths / 64) {
    const double radius = eighths / 8.0;
    const Ball amplification = sqrt((radius + shift) / (radius - shift));
    if (surely_less(shift, radius) &&
        surely_less(fixed_part + amplification * amplified_part, radius))
      return radius;
  }
  throw Refusal("the size of the roots cannot be bounded");
}

std::vector<Arc> contour(const Ball& rho, double radius) {
  const Ball i(0, 1);
  const Ball side = radius + rho;
  std::vector<Arc> arcs;
  if (!rho.is_zero())
    arcs.push_back({0, i * Ball::pi() / 2, [rho](const Ball& z) { return rho * exp(z); }});
  arcs.push_back({i * rho, i * side});
  arcs.push_back({i * side, side + i * side});
  arcs.push_back({side + i * side, side});
  return arcs;
}

}  // namespace detcert::proof
