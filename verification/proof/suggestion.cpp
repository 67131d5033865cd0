// Finds a disc that may hold a root. No proof trusts anything here.
#include <fmt/format.h>

#include <cmath>

#include "verification/proof/rouche.hpp"
#include "verification/proof/stability_function.hpp"
#include "verification/proof/theorem.hpp"

namespace detcert::proof {
namespace {

struct Estimate {
  Ball root, derivative;
};

/// By the secant method. A real start stays real.
std::optional<Estimate> refine(const Analytic& function, Ball root, const Ball& tolerance) {
  Ball previous = midpoint(root + 0x1p-40);
  Ball previous_value = midpoint(function.value(previous));
  for (int iteration = 0; iteration < 40; ++iteration) {
    const Ball value = midpoint(function.value(root));
    const Ball derivative = midpoint((value - previous_value) / (root - previous));
    const Ball step = midpoint(value / derivative);
    if (!surely_less(abs(step), 0.25)) break;
    previous = root;
    previous_value = value;
    root = midpoint(root - step);
    if (surely_less(abs(step), tolerance)) return Estimate{root, derivative};
  }
  return std::nullopt;
}

}  // namespace

Disc suggest_disc(const Problem& problem, std::complex<double> guess, const Effort& effort) {
  Ball root(guess.real(), guess.imag());
  for (int places = 32; places <= 256 && root.is_finite(); places *= 2) {
    const Resolution resolution =
        resolution_for(problem, places * 10 / 3 + 48, 1 + std::ceil(roughly(abs(root))));
    const Precision precision(resolution.precision);
    const StabilityFunction function(problem, resolution, effort);
    const Ball radius = pow(10, -places);
    const std::optional<Estimate> found = refine(function.of_sigma(), root, radius / 1000);
    if (!found) break;
    root = found->root;
    // In a wider disc the bound on the curvature would hide the slope.
    if (surely_less(16 * radius * curvature(function.of_sigma(), root, radius),
                    abs(found->derivative))) {
      return {to_decimal(root, places + 1), to_decimal(imag(root), places + 1),
              fmt::format("1e-{}", places)};
    }
  }
  throw Refusal(fmt::format(
      "no simple root was found near {:.9g}{:+.9g}i; there may be none, or a double root",
      guess.real(), guess.imag()));
}

}  // namespace detcert::proof
