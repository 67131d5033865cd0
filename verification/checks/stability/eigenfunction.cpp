#include <algorithm>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/range.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

/// The mode at ascending xi, from the far field to the shock. With w = phi' and q = c_0 w + f,
///   q' = ell^2 phi - sigma w + 2 sigma df/du_s.
/// The solution that starts from 0, plus a multiple of the one without f, has phi(0) = -1.
std::vector<ModeShape> shoot(const Wave& wave, double ell, Complex sigma,
                             const std::vector<double>& xi) {
  const auto solve = [&](double forced, Complex phi, Complex q) {
    const auto w_of = [&](double x, Complex flux) {
      return (flux - forced * wave.f(x)) / (wave.u(x) - 0.5);
    };
    const OdeSystem system = [&](double x, const OdeState& state) {
      const Complex w = w_of(x, {state[2], state[3]});
      const Complex rise = ell * ell * Complex{state[0], state[1]} - sigma * w +
                           2 * forced * sigma * wave.forcing().sensitivity(x);
      return OdeState{w.real(), w.imag(), rise.real(), rise.imag()};
    };
    std::vector<ModeShape> values;
    OdeState state{phi.real(), phi.imag(), q.real(), q.imag()};
    for (std::size_t i = 0; i < xi.size(); ++i) {
      if (i > 0) state = integrate_odeint(system, state, xi[i - 1], xi[i], {.tolerance = 1e-14});
      values.push_back({w_of(xi[i], {state[2], state[3]}), {state[0], state[1]}});
    }
    return values;
  };
  const double delta = wave.delta();
  const Complex kappa = (std::sqrt(sigma * sigma + 4 * delta * ell * ell) - sigma) / (2 * delta);
  const std::vector<ModeShape> free = solve(0, 1, delta * kappa);
  std::vector<ModeShape> mode = solve(1, 0, 0);
  const Complex amount = -(1.0 + mode.back().phi) / free.back().phi;
  for (std::size_t i = 0; i < xi.size(); ++i) {
    mode[i].u += amount * free[i].u + wave.f(xi[i]) / (wave.u(xi[i]) - 0.5);
    mode[i].phi += amount * free[i].phi;
  }
  return mode;
}

DETCERT_CHECK(quick, "stability.eigenfunction",
              "The eigenfunction from collocation is the one that shooting gives") {
  const std::vector<double> xi = linear_range(-12, 0, 121);
  for (const auto& [name, alpha, ell] :
       {std::tuple{"transverse", 4.05, 0.6}, {"planar", 4.5, 0.0}}) {
    const Wave wave(Parameters{alpha});
    const Root root = laplace_spectrum(wave, ell).roots.at(0);
    const Complex sigma = root.sigma;
    const std::vector<ModeShape> shot = shoot(wave, ell, sigma, xi);
    const std::vector<ModeShape> found = mode_shape(wave, ell, sigma, xi);
    std::vector<double> errors;
    for (std::size_t i = 0; i < xi.size(); ++i)
      errors.insert(errors.end(),
                    {std::abs(found[i].u - shot[i].u), ell * std::abs(found[i].phi - shot[i].phi)});
    const double estimate = mode_shape_error(wave, ell, root);
    claim(name, "For one sigma, their u and v agree everywhere", "eq. 3.11, 3.12")
        .measured(largest(errors))
        .slack("an estimate must err on the high side")
        .at_most(mode_shape_error(wave, ell, {sigma, 0}) + 1e-12,
                 "collocation's estimate, and 120 stretches of shooting at 1e-14");
    const Complex moved = shoot(wave, ell, sigma + 1e-6, xi).back().u - shot.back().u;
    claim(std::string(name) + "-estimate",
          "The error estimate allows for the error of sigma, as shooting does", "eq. 3.11, 3.12")
        .measured(estimate / (2e6 * std::abs(moved) * root.error))
        .expected(1.0, "the change of u at the shock, where it is largest")
        .within(0.1, "the grid adds 3e-14 to 4e-12; ten times that share, for another Eigen");
    claim(std::string(name) + "-jump", "At the shock u_1 = 2 sigma, which was not imposed",
          "eq. 3.6")
        .measured(found.back().u)
        .expected(2.0 * sigma, "the jump condition")
        .slack("the root is better than its estimate")
        .within(2e-11, "the root's error of 2e-12, times a slope under 10");
  }
}

}  // namespace
}  // namespace detcert
