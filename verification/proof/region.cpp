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
  // The growth stands for the two powers of the tilt that Wave::tail does not allow.
  const Ball quartic_tail = wave.tail(depth, 2 / (Ball(depth) - 1));
  RegionIntegrals most{
      tail * ((bend + far_tilt * far_w + far_tilt) / 2 + far_w * wave.f(-depth) / wave.delta),
      tail * (far_w + printed / wave.delta), tail * pow(far_tilt, 2) / 2,
      quartic_tail * pow((bend + far_tilt * far_w) / 2, 2)};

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
    const Ball bent = (bend - tilt * w) * c;  // s' c / f
    const Ball change = f * (bent + w * f / c - tilt / 2);
    most.variation = upper(most.variation + spacing * abs(change));
    most.coupling = upper(most.coupling + spacing * abs(f * (w + printed / c)) * sqrt(c));
    most.forcing_norm = upper(most.forcing_norm + spacing * tilt * tilt * f * c);
    most.sensitivity_norm = upper(most.sensitivity_norm + spacing * bent * bent * f);
    right = left;
    right_c = left_c;
  }
  return most;
}

Region::Region(const Problem& problem)
    : wave_(problem),
      most_(region_integrals(wave_, problem.formula)),
      shock_s_(wave_.f(0) * wave_.alpha * (wave_.tilt(0) + wave_.amplitude_slope)) {}

double Region::radius(const Ball& ell) const {
  const Ball shift = sqrt(2) * ell;
  const Ball shock_b = shock_s_ + wave_.f(0);
  const Ball fixed_part = shift / 2 + abs(shock_b);
  const Ball amplified_part = 2 * (most_.variation + ell * most_.coupling);
  for (int eighths = 1; eighths < 100'000'000; eighths += 1 + eighths / 64) {
    const double radius = eighths / 8.0;
    const Ball amplification = sqrt((radius + shift) / (radius - shift));
    if (surely_less(shift, radius) &&
        surely_less(fixed_part + amplification * amplified_part, radius))
      return radius;
  }
  throw Refusal("the size of the roots cannot be bounded");
}

Ball Region::last_ell() const {
  const Ball norm = most_.sensitivity_norm.is_zero() ? 0 : sqrt(most_.sensitivity_norm);
  return upper((2 * wave_.f(0) + sqrt(2 * most_.forcing_norm)) / sqrt(wave_.delta) +
               2 * sqrt(2) * (abs(shock_s_) + norm));
}

std::vector<Arc> contour(const Ball& rho, double radius) {
  const Ball i(0, 1);
  const Ball side = radius + rho;
  std::vector<Arc> arcs;
  if (!rho.is_zero())
    arcs.push_back({{0, i * Ball::pi() / 2}, [rho](const Ball& z) { return rho * exp(z); }});
  arcs.push_back({{i * rho, i * side}});
  arcs.push_back({{i * side, side + i * side}});
  arcs.push_back({{side + i * side, side}});
  return arcs;
}

int zeros_within(const Approximation& function, const Ball& rho, double radius, int nodes,
                 const Effort& effort) {
  return -half_turns(function, contour(rho, radius), nodes, effort);
}

}  // namespace detcert::proof
