#include "detcert/model/wave.hpp"

#include <utility>

#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

ChebyshevTable tabulate(const Forcing& forcing, const std::function<double(double)>& function) {
  return {[&](double xi) { return finite_forcing(function(xi), xi, 1); }, -forcing.reach, 0,
          static_cast<int>(std::ceil(4 * forcing.reach / forcing.scale))};
}

}  // namespace

Wave::Wave(Forcing forcing)
    : forcing_(std::move(forcing)),
      // (1 - 1 / zeta^2) / 4, without the cancellation near zeta = 1
      delta_squared_((forcing_.zeta - 1) * (forcing_.zeta + 1) / square(2 * forcing_.zeta)),
      remaining_(tabulate(forcing_, [&](double xi) { return forcing_.remaining(xi, 1); })),
      rate_(tabulate(forcing_, [&](double xi) { return forcing_.rate(xi, 1); })),
      sensitivity_(tabulate(forcing_, forcing_.sensitivity)) {}

double Wave::u(double xi) const {
  return xi > 0 ? 0
                : 0.5 + std::sqrt(delta_squared_ +
                                  2 * finite_forcing(forcing_.remaining(xi, 1), xi, 1));
}

double Wave::f(double xi) const { return xi > 0 ? 0 : finite_forcing(forcing_.rate(xi, 1), xi, 1); }

double Wave::mean_u(double from, double to) const {
  if (from >= 0) return 0;
  if (to <= -forcing_.reach) return 0.5 + delta();
  const double end = std::min(to, 0.0);
  const auto tabulated = [&](double xi) {
    return 0.5 + (xi < -forcing_.reach ? delta() : coefficients(xi).c);
  };
  const int panels = static_cast<int>(std::ceil(2 * (end - from) / forcing_.scale));
  return integrate(tabulated, from, end, panels) / (to - from);
}

std::vector<double> integrate_wave(const Forcing& forcing, const std::vector<double>& xi,
                                   OdeIntegrator integrator) {
  const OdeSystem by_depth = [&](double depth, const OdeState& u) {
    return OdeState{-forcing.rate(-depth, 1) / (u[0] - 0.5)};
  };
  const OdeSettings settings{.tolerance = 1e-15, .max_step = forcing.scale / 8};
  std::vector<double> profile;
  profile.reserve(xi.size());
  for (const double point : xi) {
    const double depth = std::min(-point, forcing.reach);
    profile.push_back(point > 0 ? 0 : integrator(by_depth, {1}, 0, depth, settings)[0]);
  }
  return profile;
}

}  // namespace detcert
