#include "detcert/model/forcing.hpp"

#include <fmt/format.h>

#include <cmath>

#include "detcert/model/arrhenius.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

Forcing gaussian_forcing(const GaussianForm& form) {
  const double width = 2 * std::sqrt(form.beta);
  const double normalisation = 1 / (width * std::sqrt(pi));
  const auto rate = [=](double xi, double u_s) {
    const double induction = portable::pow(u_s, -form.alpha);
    return form.amplitude(induction) * normalisation *
           portable::exp(-square((xi + induction) / width));
  };
  const auto remaining = [=](double xi, double u_s) {
    const double induction = portable::pow(u_s, -form.alpha);
    return form.amplitude(induction) / 2 * portable::erfc(-(xi + induction) / width);
  };
  // -d(log amplitude) / d(induction length)
  const double amplitude_slope =
      form.fixed_amplitude
          ? 0
          : 2 * normalisation * portable::exp(-1 / square(width)) / portable::erfc(-1 / width);
  const auto sensitivity = [=](double xi) {
    return form.alpha * rate(xi, 1) * ((xi + 1) / (2 * form.beta) + amplitude_slope);
  };
  return {.zeta = form.zeta,
          .rate = rate,
          .remaining = remaining,
          .sensitivity = sensitivity,
          .reach = 1 + 6.3 * width,  // erfc(6.3) = 5e-19
          .scale = std::sqrt(2 * form.beta),
          .gaussian = form};
}

}  // namespace

double GaussianForm::amplitude(double induction_length) const {
  const double length = fixed_amplitude ? 1 : induction_length;
  return 1 / (4 * square(zeta) * portable::erfc(-length / (2 * std::sqrt(beta))));
}

void validate(const Parameters& parameters) {
  if (parameters.zeta < 1) {
    throw BadInput(fmt::format("zeta = {} is below 1, so no travelling wave exists; use zeta >= 1",
                               parameters.zeta));
  }
  if (parameters.beta <= 0) {
    throw BadInput(
        fmt::format("beta = {} leaves the reaction zone no width; use beta > 0", parameters.beta));
  }
  require_range("alpha", parameters.alpha, 0, 100);
  require_range("beta", parameters.beta, 1e-4, 100);
  require_range("zeta", parameters.zeta, 1, 1e6);
  if (!parameters.formula.empty() && parameters.forcing != Parameters{}.forcing)
    throw BadInput("forcing and formula are two ways to give f; keep one");
  if (parameters.forcing == "arrhenius") {
    require_range("beta", parameters.beta, 0.01, 1.4);
  } else if (parameters.forcing != "gaussian" && parameters.forcing != "gaussian-fixed") {
    throw BadInput(fmt::format(
        "forcing = '{}' is unknown; use gaussian, gaussian-fixed or arrhenius, or give a formula",
        parameters.forcing));
  }
}

double finite_forcing(double value, double xi, double u_s) {
  if (std::isfinite(value)) return value;
  throw ComputationError(
      fmt::format("the forcing is {} at xi = {:.6g}, u_s = {:.6g}; it must be finite for every u_s "
                  "that the flow reaches",
                  value, xi, u_s));
}

Forcing make_forcing(const Parameters& parameters) {
  validate(parameters);
  if (const Formula& formula = parameters.formula; !formula.empty()) {
    return custom_forcing_with_slope(formula.shape(parameters.alpha, parameters.beta),
                                     formula.slope(parameters.alpha, parameters.beta),
                                     parameters.zeta);
  }
  if (parameters.forcing == "arrhenius") {
    return arrhenius_forcing(parameters.alpha, arrhenius_steepness(parameters.beta),
                             parameters.zeta);
  }
  return gaussian_forcing(
      {parameters.alpha, parameters.beta, parameters.zeta, parameters.forcing == "gaussian-fixed"});
}

}  // namespace detcert
