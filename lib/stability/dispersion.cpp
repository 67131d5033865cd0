#include "detcert/stability/dispersion.hpp"

#include <algorithm>

#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

using portable::abs;
using portable::divide;

std::optional<RefinedRoot> secant(const Dispersion& dispersion, Complex guess, double step_limit,
                                  std::optional<Complex> known_derivative) {
  const auto fine = [&](Complex sigma) { return dispersion(sigma, Accuracy::fine).value; };
  Complex sigma = guess;
  Complex value = fine(sigma);
  const double nudge = std::max(1e-5 * step_limit, 1e-8);
  const auto slope_here = [&] { return (fine(sigma + nudge) - value) / nudge; };
  Complex derivative = known_derivative ? *known_derivative : slope_here();
  bool measured = !known_derivative;
  for (int iteration = 0; iteration < 40; ++iteration) {
    // A derivative handed from root to root drifts, and would make the error look small.
    if (!measured && abs(value) <= 1e-9 * abs(derivative)) derivative = slope_here();
    measured = true;
    const Complex step = -divide(value, derivative);
    // A step can be tiny because the previous value was huge, so the residual must be small too.
    if (abs(step) < 1e-11 * (1 + abs(sigma)) && abs(value) < 1e-8) {
      const DispersionValue tighter = dispersion(sigma, Accuracy::finest);
      const double error = (2 * abs(tighter.value - value) + tighter.floor) / abs(derivative);
      return RefinedRoot{{sigma - divide(tighter.value, derivative), error + 0.1 * abs(step)},
                         derivative};
    }
    sigma += step;
    if (!(abs(sigma - guess) <= step_limit)) return std::nullopt;
    const Complex previous = value;
    value = fine(sigma);
    // Across a shorter step the difference would be mostly the integrator's noise.
    if (abs(step) > 1e-9) derivative = divide(value - previous, step);
  }
  return std::nullopt;
}

}  // namespace

std::optional<RefinedRoot> refine_root(const Dispersion& dispersion, Complex guess,
                                       double step_limit, std::optional<Complex> derivative) {
  try {
    std::optional<RefinedRoot> found = secant(dispersion, guess, step_limit, derivative);
    if (found && guess.imag() >= 0 && found->root.sigma.imag() < 0)
      found = {{std::conj(found->root.sigma), found->root.error}, std::conj(found->derivative)};
    return found;
  } catch (const ComputationError&) {
    return std::nullopt;  // it strayed to where the function cannot be continued
  }
}

}  // namespace detcert
