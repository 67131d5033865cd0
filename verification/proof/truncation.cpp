#include "verification/proof/truncation.hpp"

#include "verification/proof/growth.hpp"
#include "verification/proof/region.hpp"

namespace detcert::proof {
namespace {

// These only decide the cost, since the whole function is counted if no truncation serves.
constexpr double first_c = 1.0 / 32;       // above it, the tail's share of D is seldom small
constexpr double last_c_over_delta = 1.5;  // below it, little of the delay is saved
constexpr int bits = 8;                    // the tail leaves more doubt than this

}  // namespace

Approximation truncated(const StabilityFunction& function) {
  const Wave& wave = function.wave();
  const double depth = function.whole().length;
  const Ball c = wave.c(-depth);
  const Ball reflection = upper(sqrt(c / wave.delta));  // at least |a_2 / a_1|
  const Ball b_weight =
      wave.sensitivity_ratio(-wave.tilt(-depth)) * sqrt(wave.tail(depth, 0)) + 0.5;
  const Analytic lead{[&](const Ball& nu) {
                        return function.solution({wave, nu})[0];
                      },
                      [&, reflection](const Ball& nu) {
                        return reflection * function.solution_bound({wave, nu});
                      }};
  return {lead,
          [&, reflection](const Ball& nu) {
            return reflection * function.solution({wave, nu})[1];
          },
          [&, c, reflection, b_weight](const Ball& nu) {
            const Point point(wave, nu);
            return c * (2 * point.most_ratio * b_weight + point.most_t * reflection) *
                   exp(-real(phase(point, function.whole())));
          }};
}

std::optional<int> count_truncated(const Problem& problem, double radius, int nodes,
                                   const Effort& effort) {
  if (problem.formula != Formula::forward) return std::nullopt;
  const Wave wave(problem);
  for (double c = first_c; surely_less(last_c_over_delta * wave.delta, c); c /= 2) {
    Resolution resolution = resolution_for(problem, bits, usual_share_of_radius * radius);
    resolution.depth = depth_at(wave, c);
    const Precision precision(resolution.precision);
    const StabilityFunction function(problem, resolution, effort);
    try {
      return zeros_within(truncated(function), function.wave().rho, radius, nodes, effort);
    } catch (const NearZero&) {
      continue;
    }
  }
  return std::nullopt;
}

}  // namespace detcert::proof
