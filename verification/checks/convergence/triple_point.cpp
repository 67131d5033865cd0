#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/four_waves.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

constexpr const char* shock_equations = "eq. 3.6, 3.7, 4.4, 4.5";

struct Errors {
  double u, u_s, x_s;
  double bent_u_s;  ///< the mean of u_s itself, on the bent part of the front
};

// The walls spoil the solution. By t = 1 their signal has come 2 sqrt(0.7 + depth) in y, which is 3
// at a depth of 1.5, so the errors are taken further from them than that.
Errors errors_of(const FourWaves& waves, const std::string& scheme, double dx) {
  const InertFlow flow = waves.flow();
  const InertResult result = run_inert(
      flow, {.scheme = scheme, .width = 10, .length = 6, .dx = dx, .dy = 5 * dx, .t_end = 1});
  std::vector<double> u, u_s, x_s, bent;
  for (int j = 0; j < result.u.rows; ++j) {
    const double y = result.u.y(j);
    if (y < 3.5 || y > 7) continue;
    const double shock = flow.x_s(y, 1);
    u_s.push_back(std::abs(result.fronts.back().u_s[j] - flow.u(shock - 1e-12, y, 1)));
    x_s.push_back(result.fronts.back().x_s[j] - shock);
    if (y < 4.5) bent.push_back(result.fronts.back().u_s[j]);
    for (int i = 0; i < result.u.columns; ++i) {
      const double x = result.u.x(i) + result.shifts[j];
      if (x > -1.5 && x < 0.5) u.push_back(std::abs(result.errors.column(i)[j]));
    }
  }
  return {mean(u), mean(u_s), largest(x_s), mean(bent)};
}

DETCERT_CHECK(quick, "convergence.transverse-shock",
              "The captured scheme converges round an exact triple point") {
  const FourWaves waves;
  for (const std::string& scheme : schemes) {
    const std::vector<double> grids{0.02, 0.01, 0.005};
    const std::vector<Errors> errors =
        parallel_map(grids, [&](double dx) { return errors_of(waves, scheme, dx); });
    // A shock this weak is smeared as a contact is, which a scheme of order 2 does at order 2/3.
    Study field{scheme + "-u", fmt::format("the {} u round a triple point", scheme),
                shock_equations, 2.0 / 3};
    Study front{scheme + "-u_s", fmt::format("the {} u_s across it", scheme), shock_equations,
                2.0 / 3};
    for (std::size_t i = 0; i < grids.size(); ++i) {
      field.grids.push_back({grids[i], errors[i].u});
      front.grids.push_back({grids[i], errors[i].u_s});
    }
    claim_error_falls(field, 1e-3, "the jump of 0.2 off by a row of 0.025, along 1.5 of 2 by 3.5");
    claim_error_falls(front, 4.3e-3, "the jump of 0.2 off by three rows of 0.025, in 3.5");
    claim(scheme + "-x_s", "The front has its exact shape, kink included", shock_equations)
        .measured(errors.back().x_s)
        .at_most(0.0025, "half a cell, where the transverse shock is within the smeared one");
    claim(scheme + "-state", "Behind the bent front u_s has the value that the four waves set",
          shock_equations)
        .measured(errors.back().bent_u_s)
        .expected(FourWaves::in_fan(waves.tail), "the jump conditions and the fan")
        .within(1e-4, "the zigzag that is left of an oblique shock: s_y^3, with s_y = 0.05");
  }
}

// A plane shock of slope 1 meets the wall at y = 0, and levels off from y = 2 to the other wall.
// At t = 1/4 its Mach stem is under 0.13 high, and the bend's signal, at a speed of 2 + sqrt(2),
// has come to y = 1.15. Between them the shock is still plane, with u_s = 1 and s_t = 1/2 + s_y^2.
DETCERT_CHECK(quick, "convergence.steep-kink",
              "A steep fitted front stays exact ahead of the kink that a wall makes in it") {
  constexpr double dy = 0.025;
  constexpr double end = 0.25;
  const InertFlow flow{[](double, double, double) { return 1.0; },
                       [](double y, double t) { return y - square(std::max(y - 2, 0.0)) / 6 + t; }};
  for (const int y_order : {2, 4}) {
    RunSettings run{
        .scheme = "fitted", .width = 5, .length = 6, .dx = 0.01, .dy = dy, .t_end = end};
    run.y_order = y_order;
    const InertResult result = run_inert(flow, run);
    std::vector<double> u_s, x_s;
    for (int j = 0; j < result.u.rows; ++j) {
      const double y = result.u.y(j);
      if (y < 0.3 || y > 0.8) continue;
      u_s.push_back(result.fronts.back().u_s[j] - 1);
      x_s.push_back(result.fronts.back().x_s[j] - flow.x_s(y, end));
    }
    const char* fading = "the differences are exact on a plane, and ripples fade with each row";
    claim(fmt::format("u_s-{}", y_order), "No ripples run from the kink against the flow",
          shock_equations)
        .measured(largest(u_s))
        .slack(fading)
        .at_most(square(dy), "second order, seven rows or more from the kink");
    claim(fmt::format("x_s-{}", y_order), "The plane part moves as the jump condition says",
          shock_equations)
        .measured(largest(x_s))
        .slack(fading)
        .at_most(square(dy) * end / 2, "that error of u_s, in s_t over the whole run");
  }
}

}  // namespace
}  // namespace detcert
