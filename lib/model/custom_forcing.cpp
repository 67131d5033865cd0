#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/model/forcing.hpp"
#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/chebyshev.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

using Shape = std::function<double(double, double)>;

double checked(const Shape& shape, double xi, double u_s) {
  const double value = shape(xi, u_s);
  if (value >= 0 && std::isfinite(value)) return value;
  throw BadInput(fmt::format(
      "the forcing is {} at xi = {:.6g}, u_s = {:.6g}; it must be finite and not negative",
      std::isnan(value) ? NAN : value, xi, u_s));
}

/// The depth beyond which shape(xi, u_s) stays below 1e-18 of its peak. Only a thorough search
/// goes on far past the first such depth. Out there a shape may overflow, and then counts as 0.
double find_reach(const Shape& shape, double u_s, double known_reach, bool thorough) {
  constexpr double deepest = 500;
  double peak = 0;
  double reach = 0;
  double depth = 0;
  while (depth < deepest) {
    const bool far = peak > 0 && depth >= 4 * reach + 10 && depth >= known_reach;
    if (far && !thorough) break;
    const double value =
        far && !std::isfinite(shape(-depth, u_s)) ? 0 : checked(shape, -depth, u_s);
    peak = std::max(peak, value);
    depth += 0.002 + 0.01 * depth;
    if (value > 1e-18 * peak) reach = depth;
  }
  if (peak == 0) throw BadInput("the forcing is zero everywhere, so it releases no heat");
  if (reach >= deepest) {
    throw BadInput(fmt::format(
        "the forcing decays too slowly: for u_s = {:.6g} it has not died out, to 1e-18 of its "
        "peak, 500 units behind the shock; it must fall exponentially, on a shorter length",
        u_s));
  }
  return reach;
}

/// A feature can lie wholly between the nodes of a table, so this looks at far more points.
bool holds_everywhere(const ChebyshevTable& table, const Shape& shape, double reach) {
  constexpr int points = 20000;
  double peak = 0;
  double worst = 0;
  for (int i = 0; i < points; ++i) {
    const double xi = -reach * (i + 0.5) / points;
    const double value = checked(shape, xi, 1);
    peak = std::max(peak, value);
    worst = std::max(worst, std::abs(table(xi) - value));
  }
  return worst < 1e-10 * peak;
}

/// Four panel widths of a Chebyshev table that holds the steady shape to rounding error.
double find_scale(const Shape& shape, double reach) {
  for (int panels = 16; panels <= 4096; panels += panels / 2) {
    const ChebyshevTable table([&](double xi) { return shape(xi, 1); }, -reach, 0, panels);
    if (table.truncation() < 2e-14 && holds_everywhere(table, shape, reach))
      return 4 * reach / panels;
  }
  throw BadInput("the forcing has a jump, a kink or too fine a feature; it must be smooth in xi");
}

}  // namespace

Forcing custom_forcing(const Shape& shape, double zeta) {
  // Sixth-order differences; this step balances truncation against rounding near 1e-12.
  const auto slope = [=](double xi) {
    constexpr double h = 0x1p-11;
    const auto difference = [&](int n) {
      return checked(shape, xi, 1 + n * h) - checked(shape, xi, 1 - n * h);
    };
    return (45 * difference(1) - 9 * difference(2) + difference(3)) / (60 * h);
  };
  return custom_forcing_with_slope(shape, slope, zeta);
}

Forcing custom_forcing_with_slope(const Shape& shape, const std::function<double(double)>& slope,
                                  double zeta) {
  validate(Parameters{.zeta = zeta});
  const double reach = find_reach(shape, 1, 0, true);
  const double scale = find_scale(shape, reach);
  const auto tail = [=](double xi, double u_s) {
    const double end =
        std::min(-(u_s == 1 ? reach : find_reach(shape, u_s, reach, false)), xi) - scale;
    return integrate([&](double z) { return shape(z, u_s); }, end, xi,
                     static_cast<int>(std::ceil(2 * (xi - end) / scale)));
  };
  const double factor = 1 / (8 * square(zeta) * tail(0, 1));
  if (!std::isnormal(factor))
    throw BadInput("the forcing is too large or too small to be scaled; divide it by its peak");
  const auto sensitivity = [=](double xi) { return factor * slope(xi); };
  return {.zeta = zeta,
          .rate = [=](double xi, double u_s) { return factor * shape(xi, u_s); },
          .remaining = [=](double xi, double u_s) { return factor * tail(xi, u_s); },
          .sensitivity = sensitivity,
          .reach = reach,
          .scale = scale,
          .gaussian = std::nullopt};
}

}  // namespace detcert
