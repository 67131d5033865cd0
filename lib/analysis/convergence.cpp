#include "detcert/analysis/convergence.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

double observed_order(GridValue coarse, GridValue fine) {
  return portable::log(std::abs(coarse.value / fine.value)) / portable::log(coarse.h / fine.h);
}

Extrapolation extrapolate(std::vector<GridValue> grids, double formal_order) {
  if (grids.size() < 3) throw BadInput("extrapolation needs at least three grids");
  for (const GridValue& grid : grids) {
    if (!std::isfinite(grid.h)) throw BadInput("extrapolation needs finite spacings");
    if (!std::isfinite(grid.value)) return {false, NAN, NAN, NAN};
  }
  std::ranges::sort(grids, {}, &GridValue::h);
  const GridValue fine = grids[0];
  const GridValue medium = grids[1];
  const GridValue coarse = grids[2];
  if (!(fine.h > 0 && fine.h < medium.h && medium.h < coarse.h)) {
    throw BadInput("extrapolation needs grids of different, positive spacings");
  }
  const double last_change = fine.value - medium.value;
  const double change_before = medium.value - coarse.value;
  const auto growth = [&](GridValue grid, double order) {
    return portable::pow(grid.h / fine.h, order);
  };
  const auto mismatch = [&](double order) {
    return (growth(coarse, order) - growth(medium, order)) / (growth(medium, order) - 1) -
           change_before / last_change;
  };
  constexpr double lowest = 0.05;
  constexpr double highest = 16;
  if (!(mismatch(lowest) < 0 && mismatch(highest) > 0)) {
    // Roache's factor of safety is 3 without an observed order, and 1.25 with one.
    return {false, NAN, fine.value, 3 * std::max(std::abs(last_change), std::abs(change_before))};
  }
  const double order = bracketed_zero(mismatch, lowest, highest);
  const double correction = last_change / (growth(medium, std::min(order, formal_order)) - 1);
  return {true, order, fine.value + correction, 1.25 * std::abs(correction)};
}

}  // namespace detcert
