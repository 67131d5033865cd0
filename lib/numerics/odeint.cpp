#include <fmt/format.h>

#include <algorithm>
#include <boost/numeric/odeint/stepper/runge_kutta_fehlberg78.hpp>
#include <cmath>

#include "detcert/numerics/error.hpp"
#include "detcert/numerics/ode.hpp"

namespace detcert {

// Odeint's own controller takes a NaN for success and calls std::pow, whose last bit depends
// on the CPU. The eighth root is three square roots.
OdeState integrate_odeint(const OdeSystem& system, OdeState y, double from, double to,
                          const OdeSettings& settings) {
  if (!(from <= to)) throw ComputationError("Odeint was asked to integrate backwards");
  boost::numeric::odeint::runge_kutta_fehlberg78<OdeState> stepper;
  const auto derivative = [&](const OdeState& at, OdeState& slope, double x) {
    slope = system(x, at);
  };
  double x = from;
  double step = settings.max_step;
  for (long attempt = 0; x < to; ++attempt) {
    if (attempt == settings.max_steps) {
      throw ComputationError(
          fmt::format("Odeint spent its {} steps at x = {}", settings.max_steps, x));
    }
    const double end = std::min(x + step, to);
    OdeState next{};
    OdeState error{};
    stepper.do_step(derivative, y, x, next, end - x, error);
    double excess = 1e-12;
    for (std::size_t i = 0; i < y.size(); ++i) {
      const double ratio = std::abs(error[i]) / (settings.tolerance * (1 + std::abs(y[i])));
      excess = std::isfinite(ratio + next[i]) ? std::max(excess, ratio) : HUGE_VAL;
    }
    const double growth = std::clamp(0.85 / std::sqrt(std::sqrt(std::sqrt(excess))), 0.1, 4.0);
    step = std::min((end - x) * growth, settings.max_step);
    if (excess <= 1) {
      x = end;
      y = next;
    } else if (x + step == x) {
      throw ComputationError(fmt::format("Odeint met a value that is not finite at x = {}", x));
    }
  }
  return y;
}

}  // namespace detcert
