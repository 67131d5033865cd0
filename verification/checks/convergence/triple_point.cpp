#include <fmt/format.h>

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

}  // namespace
}  // namespace detcert
