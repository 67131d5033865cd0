// Shocks and sonic points behind the lead shock, in one dimension. With f = 0, c = u - 1/2 obeys
// Burgers' equation, so a trough of c_t in the uniform c = 1/2 has a shock of speed (c_t + 1/2) / 2
// on its left and the fan c = (x - x_0) / t on its right.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/inert_flow.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

constexpr const char* inert_model = "eq. 4.4";
constexpr double shock_start = -6;
constexpr double fan_start = -2;
constexpr double t_end = 2;

/// The shock ends on a face of every grid, so that its error does not depend on its place in a
/// cell. The fan starts as a jump, or as it is at the time `age`.
InertResult run_trough(const std::string& scheme, double trough, double dx, double age = 0) {
  const auto u = [=](double x, double, double t) {
    if (x < shock_start + (trough + 0.5) / 2 * t) return 1.0;
    return 0.5 + std::clamp((x - fan_start) / (t + age + 1e-300), trough, 0.5);
  };
  return run_inert(
      {u, [](double, double) { return 0; }},
      {.scheme = scheme, .width = 1, .length = 8, .dx = dx, .dy = 1, .t_end = t_end - age});
}

/// The values of the cells whose centres lie in a range of x, from right to left.
std::vector<double> cells_in(const InertResult& result, const Field& field, double from,
                             double to) {
  std::vector<double> values;
  for (int i = 0; i < field.columns; ++i) {
    const double x = field.x(i) + result.shifts[0];
    if (x > from && x < to) values.push_back(field.column(i)[0]);
  }
  return values;
}

double integral_of_size(std::vector<double> errors, double dx) {
  for (double& error : errors) error = std::abs(error);
  return mean(errors) * static_cast<double>(errors.size()) * dx;
}

// From a jump the error is made in the first steps, so its size in cells goes with their length and
// it shows no steady order. The order is taken from a fan that is open already.
DETCERT_CHECK(quick, "convergence.transonic-rarefaction",
              "Both schemes converge to a rarefaction through the sonic point") {
  for (const std::string& scheme : schemes) {
    // A scheme of order p rounds off a corner at the order 2 p / (p + 1).
    Study study{scheme, fmt::format("the {} scheme's open transonic fan", scheme), inert_model,
                4.0 / 3};
    InertResult from_jump;
    const auto fan_error = [](const InertResult& result) {
      return integral_of_size(cells_in(result, result.errors, -4, -0.5), result.u.dx);
    };
    for (const double dx : {0.02, 0.01, 0.005}) {
      study.grids.push_back({dx, fan_error(run_trough(scheme, -0.5, dx, 1))});
      from_jump = run_trough(scheme, -0.5, dx);
      claim(fmt::format("{}-jump-dx{}", scheme, dx), "A jump opens into the fan", inert_model)
          .measured(fan_error(from_jump))
          .at_most(dx, "the first steps misplace the fan, of height 1, by under a cell");
    }
    const double dx = study.grids.back().h;
    claim_error_falls(study, std::pow(dx, study.formal_order) / 2,
                      "two corners, with a change of slope of 1/2, each rounded over dx^(2/3)");
    // A flux that mistreats the sonic point leaves a step there, which does not shrink with dx.
    const std::vector<double> near =
        cells_in(from_jump, from_jump.errors, fan_start - 0.1, fan_start + 0.1);
    const bool fitted = scheme_kind(scheme) == SchemeKind::fitted;
    claim(scheme + "-sonic", "The fan has no more than its scheme's own step at the sonic point",
          inert_model)
        .measured(
            largest_difference({near.begin() + 1, near.end()}, {near.begin(), near.end() - 1}))
        .at_most(fitted ? 2 * dx : square(dx),
                 fitted ? "dx on either side: the local Lax-Friedrichs flux has no viscosity there "
                          "to close the last cell"
                        : "dx^2: Godunov's flux leaves no step of first order");
  }
}

DETCERT_CHECK(quick, "convergence.moving-shock",
              "A captured shock stays sharp, overshoots little, and is in its exact place") {
  // Backwards across the sonic speed, slowly forwards across it, and wholly subsonic.
  for (const double trough : {-0.9, -0.3, 0.1}) {
    const double jump = 0.5 - trough;
    for (const std::string& scheme : schemes) {
      const std::string name = fmt::format("{}-{:.1f}", scheme, (trough + 0.5) / 2);
      InertResult result;
      for (const double dx : {0.02, 0.01, 0.005}) {
        result = run_trough(scheme, trough, dx);
        claim(fmt::format("{}-dx{}", name, dx),
              "The error round a moving shock, in cells times its jump, stays small as dx falls",
              inert_model)
            .measured(integral_of_size(cells_in(result, result.errors, -7, -5), dx) / (jump * dx))
            .at_most(0.75, "a ramp over three cells");
      }
      const auto [lowest, highest] = std::ranges::minmax(cells_in(result, result.u, -7, -5));
      claim(name + "-overshoot", "It overshoots neither of its states by much", inert_model)
          .measured(std::max({highest - 1, trough + 0.5 - lowest, 0.0}) / jump)
          .at_most(
              0.005,
              "dx: the limiters let no more through, and an unlimited scheme overshoots by 10%");
      claim(name + "-place", "The mass round it puts it in its exact place", inert_model)
          .measured(std::abs(2 * mean(cells_in(result, result.errors, -7, -5)) / jump))
          .at_most(1e-12, "conservation, but for rounding in 400 cells over 500 steps");
    }
  }
}

}  // namespace
}  // namespace detcert
