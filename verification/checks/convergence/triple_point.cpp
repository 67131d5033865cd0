// A transverse shock that meets the front, with f = 0. Three shocks cannot meet in this model, so
// the point where they do also sends back a centred fan. All four waves lie along lines
// x + p y = (U + p V) t through that point, which moves at (U, V). In the frame at rest
//   across a shock    mean u + p^2 = U + p V   and   [v] = p [u],
//   within the fan         u + p^2 = U + p V   and   dv = p du.
// The plane front ahead of the point has u = 1 and p = 0, so U = 1/2.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/inert_flow.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

constexpr const char* shock_equations = "eq. 3.6, 3.7, 4.4, 4.5";

struct FourWaves {
  static constexpr double jump = 0.2;      ///< of u across the transverse shock
  static constexpr double incident = 0.4;  ///< its p
  static constexpr double speed = (0.5 + jump / 2 + square(incident)) / incident;  ///< V

  static double in_fan(double p) { return 0.5 + p * speed - p * p; }
  [[nodiscard]] double v_in_fan(double p) const {
    const auto integral = [](double q) { return q * q * (speed / 2 - 2 * q / 3); };
    return incident * jump + integral(p) - integral(head);
  }
  [[nodiscard]] double bent_front(double p) const { return v_in_fan(p) / in_fan(p); }

  /// The p of the fan's edges. It ends where its state can lie behind a lead shock.
  double head = speed / 2 + std::sqrt(speed * speed / 4 - 0.5 - jump);
  double tail = bracketed_zero(
      [this](double p) {
        return in_fan(p) / 2 + square(bent_front(p)) - 0.5 - bent_front(p) * speed;
      },
      head, head + 0.5);

  static double meeting(double t) { return 3.5 + speed * t; }

  [[nodiscard]] InertFlow flow() const {
    return {
        [this](double x, double y, double t) {
          const double above = y - meeting(t);
          if (-x < incident * above) return 1.0;
          return in_fan(above > 0 ? std::clamp(-x / above, head, tail) : tail);
        },
        [this](double y, double t) { return bent_front(tail) * std::max(meeting(t) - y, 0.0); }};
  }
};

struct Errors {
  double u, u_s, x_s;
  double bent_u_s;  ///< the mean of u_s itself, on the bent part of the front
};

// The walls spoil the solution. By t = 1 their signal has come 2 sqrt(0.7 + depth) in y, which is 3
// at a depth of 1.5, so the errors are taken further from them than that.
Errors errors_of(const FourWaves& waves, const std::string& scheme, double dx) {
  const InertFlow flow = waves.flow();
  const InertResult result = run_inert(
      flow, {.scheme = scheme, .width = 10, .length = 5, .dx = dx, .dy = 5 * dx, .t_end = 1});
  std::vector<double> u, u_s, x_s, bent;
  for (int j = 0; j < result.u.rows; ++j) {
    const double y = result.u.y(j);
    if (y < 3.5 || y > 7) continue;
    const double shock = flow.x_s(y, 1);
    u_s.push_back(std::abs(result.front.u_s[j] - flow.u(shock - 1e-12, y, 1)));
    x_s.push_back(result.front.x_s[j] - shock);
    if (y < 4.5) bent.push_back(result.front.u_s[j]);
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
