#include "detcert/model/asymptotic.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/model/arrhenius.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/ode.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

/// theta sqrt(q) u_0s: the exponent that the shock state adds to the rate.
double shock_exponent(const AsymptoticModel& model) {
  require_range("q", model.q, 1e-3, 1e12);
  require_range("theta q", model.theta_q, 0, 8);
  require_range("k", model.k, 1e-6, 1e6);
  validate(Parameters{.zeta = model.zeta});
  return model.theta_q * 2 * model.zeta / std::sqrt(model.q);
}

/// The steady form of (2.6), u = zeta + sqrt(zeta^2 - lambda), and T by (2.9) or (2.10).
AsymptoticState state_at(const AsymptoticModel& model, Temperature temperature, double lambda) {
  const double u = model.zeta + std::sqrt(std::max(square(model.zeta) - lambda, 0.0));
  double heating = 0;
  if (temperature == Temperature::exact) heating = u;
  if (temperature == Temperature::uniform) heating = 2 * model.zeta;
  return {lambda, u, lambda + heating / std::sqrt(model.q)};
}

}  // namespace

std::vector<AsymptoticState> asymptotic_wave(const AsymptoticModel& model, Temperature temperature,
                                             const std::vector<double>& x) {
  const OdeSettings settings{.tolerance = 1e-14, .max_step = half_reaction_length(model)};
  // In w = -log(1 - lambda) the burnt tail is a straight line, and no longer stiff.
  const OdeSystem by_depth = [&](double, const OdeState& w) {
    const double t = state_at(model, temperature, 1 - portable::exp(-w[0])).temperature;
    return OdeState{model.k * portable::exp(model.theta_q * t)};
  };
  std::vector<AsymptoticState> profile;
  OdeState w{};
  double depth = 0;
  for (const double point : x) {
    if (!(-point >= depth)) throw BadInput("the points must descend from the shock at x = 0");
    w = integrate_odeint(by_depth, w, depth, -point, settings);
    depth = -point;
    profile.push_back(state_at(model, temperature, 1 - portable::exp(-w[0])));
  }
  return profile;
}

double half_reaction_length(const AsymptoticModel& model) {
  return half_reaction_depth(model.theta_q) * portable::exp(-shock_exponent(model)) / model.k;
}

Forcing arrhenius_forcing(const AsymptoticModel& model) {
  return arrhenius_forcing(shock_exponent(model), model.theta_q, model.zeta);
}

}  // namespace detcert
