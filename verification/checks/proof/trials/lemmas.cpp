// A bound that is a little too small still covers every sample, but proves nothing. So each is also
// held to its formula in docs/findings/proof.md, written out again in floating point.
#include <algorithm>
#include <cmath>
#include <complex>

#include "verification/checks/proof/trials/samples.hpp"
#include "verification/proof/rouche.hpp"
#include "verification/proof/stability_function.hpp"
#include "verification/proof/tail.hpp"
#include "verification/proof/taylor.hpp"
#include "verification/proof/winding.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Ball;
using proof::step_share;

/// The symbols of the lemmas, at one nu.
struct Symbols {
  Symbols(const proof::Problem& problem, const Ball& place)
      : alpha(std::stod(problem.alpha)),
        beta(std::stod(problem.beta)),
        zeta(std::stod(problem.zeta)),
        delta(std::sqrt(1 - 1 / square(zeta)) / 2),
        rho(std::sqrt(delta) * std::stod(problem.ell)),
        heat(1 / (4 * square(zeta) * std::erfc(-0.5 / std::sqrt(beta)))),
        offset(problem.forcing == "gaussian" ? 8 * square(zeta) * f(0) : 0) {
    const Complex nu{roughly(place), roughly(imag(place))};
    t = rho / nu;
    sigma = nu - rho * t;
  }

  [[nodiscard]] double f(double xi) const {
    return heat * std::exp(-square(xi + 1) / (4 * beta)) / std::sqrt(4 * pi * beta);
  }
  [[nodiscard]] double c(double xi) const {
    return std::sqrt(square(delta) + heat * std::erfc(-(xi + 1) / (2 * std::sqrt(beta))));
  }
  /// The most of |g| / |f|, where |f' / f| is at most `tilt` and |c| at least `least_c`.
  [[nodiscard]] double g_over_f(double tilt, double least_c) const {
    return 2 * std::abs(1.0 - t * t) * (alpha * (tilt + offset) + 0.5 / least_c) +
           std::abs(t) / least_c;
  }

  double alpha, beta, zeta, delta, rho, heat;
  double offset;  ///< df/du_s = alpha f (offset - f' / f)
  Complex t, sigma;
};

using Shares = std::vector<double>;

void hold(Shares& shares, double formula, const Ball& bound) {
  if (formula > 0) shares.push_back(std::abs(formula / roughly(bound) - 1));
}

/// Lemmas 2 and 4.
void hold_tail(Shares& shares, const Symbols& s, const proof::StabilityFunction& function,
               const Ball& nu, double depth, double delay) {
  const double k = (depth - 1) / (2 * s.beta);
  const double drift = s.rho * std::max(0.0, 1 - s.t.real()) / s.delta;
  const double loss = std::max(0.0, -s.sigma.real());
  const double weight = s.f(-depth) / (k - 2 / (depth - 1) - loss / s.delta - drift);
  const double theta = (std::abs(s.sigma) + s.rho) * weight / (k * std::pow(s.delta, 3));
  const double source = weight * s.g_over_f(k, s.delta);
  const double size = std::max(1.0, std::abs(s.t)) / (1 - theta);
  const proof::Tail tail(function.wave(), {function.wave(), nu}, depth);
  hold(shares, theta, tail.coupling);
  hold(shares, source, tail.source);
  hold(shares, size, tail.adjoint_size);
  const double start = std::abs(1.0 - s.t * s.t) + std::abs(s.t);
  const double whole_b = s.alpha * (2 * s.f(-1) + s.offset / 8) + 0.25;
  const double whole_g = 2 * std::abs(1.0 - s.t * s.t) * whole_b + std::abs(s.t) / 2;
  hold(shares, size * (start + whole_g + source) * std::exp(loss * delay + drift * depth),
       function.bound(nu));
}

/// Lemma 3, for a step that is given so few terms that its remainder is all of its error.
void hold_step(Shares& shares, const Symbols& s, const proof::Point& point, const proof::Step& step,
               double start) {
  constexpr int bits = 4;
  const double h = std::abs(step.length);
  const double r = h / step_share;
  const double gap = std::max(0.0, std::abs(start + 1) - r);
  const double most_f = s.f(-1) * std::exp((r * r - gap * gap) / (4 * s.beta));
  const double least_c = std::sqrt(square(s.c(start)) - 2 * r * most_f);
  const double source = r * most_f * s.g_over_f((std::abs(start + 1) + r) / (2 * s.beta), least_c);
  const double exponent = r * std::max((std::abs(s.sigma) + s.rho) / least_c, s.rho / s.delta);
  const double remainder = std::exp(exponent) *
                           std::pow(step_share, proof::terms_for(bits, exponent)) /
                           (1 - step_share);
  const double growth =
      std::exp(h * (std::max(0.0, s.sigma.real()) / s.c(std::min(start, start + step.length)) +
                    s.rho / s.delta));
  hold(shares, source * remainder, forward_step({0, 0, 0}, point, step, bits).error);
  hold(shares, (5 + source) * remainder, forward_step({2, 3, 0}, point, step, bits).error);
  hold(shares, growth + source * remainder, forward_step({0, 0, 1}, point, step, bits).error);
  const proof::Formula formula = proof::Formula::corrected;
  hold(shares, 3 * remainder, adjoint_step({2, 3, 0}, point, step, bits, formula).a.error);
  hold(shares, growth, adjoint_step({0, 0, 1}, point, step, bits, formula).a.error);

  const auto widening = [&](const proof::Enclosure& a) {
    const Ball integral = adjoint_step(a, point, step, bits, formula).integral;
    return upper(real(integral) - real(midpoint(integral)));
  };
  hold(shares, source * growth * step_share, widening({0, 0, 1}));
  hold(shares, source * 3 * remainder, widening({2, 3, 0}));
}

void claim_held(const std::string& name, const std::string& statement, const Shares& shares) {
  claim(name, statement, "eq. 3.11, 3.12, 3.37, 3.42")
      .measured(largest(shares))
      .at_most(1e-6, "Arb rounds a radius up to 30 bits, and a hundred such roundings may add up");
}

DETCERT_CHECK(quick, "proof.lemmas",
              "Each of the prover's bounds has the size that its lemma gives") {
  const proof::Precision precision(128);
  Shares tails;
  Shares steps;
  for (const proof::Problem& problem : problems) {
    // So short a domain that theta and G matter.
    proof::Resolution resolution = proof::resolution_for(problem, 16, 6);
    resolution.depth = proof::resolution_for(problem, 2, 6).depth;
    const proof::StabilityFunction function(problem, resolution, {});
    const std::vector<proof::Step> path =
        steps_between(0, -resolution.depth, function.wave(), resolution, {});
    for (const Ball& nu : places(function.wave().rho)) {
      const Symbols symbols(problem, nu);
      double start = 0;
      double delay = 0;
      for (std::size_t i = 0; i < path.size(); start += path[i++].length) {
        if (i % 5 == 0) hold_step(steps, symbols, {function.wave(), nu}, path[i], start);
        delay -= path[i].length / symbols.c(start + path[i].length);
      }
      hold_tail(tails, symbols, function, nu, resolution.depth, delay);
    }
  }
  claim_held("tail", "The bounds on the tail and on a box are those of lemmas 2 and 4", tails);
  claim_held("step", "The bounds on a Taylor step are those of lemma 3", steps);

  // |exp(k z)| is largest at the right end of any ball.
  constexpr double k = 3;
  const proof::Analytic rising{[](const Ball& z) { return exp(k * z); },
                               [](const Ball& z) { return upper(exp(k * real(z))); }};
  constexpr int nodes = 8;
  constexpr double best = nodes / (k * 0.5);  // the distance at which 2 M / (2 d)^n is least
  claim("interpolation",
        "The bound on the interpolation error of exp(3 z) on [1, 2] is the least that its formula "
        "allows",
        "")
      .measured(roughly(interpolation_error(rising, 1, 2, nodes)) * std::pow(2 * best, nodes) /
                (2 * std::exp(k * (2 + 0.5 * best))))
      .expected(1.03, "2 M / (2 d)^n, at the best d")
      .within(0.03, "never less, and up to 6% more as d is tried in steps of a quarter");
  Shares disc;
  hold(disc, 2 * square(0.25) * std::exp(k * (1.25 + 0.5)) / square(0.5),
       linear_model(rising, 1, 0.25).error);
  claim_held("disc", "The bound on its distance from a line, in a disc, is 2 r^2 M / d^2", disc);
}

}  // namespace
}  // namespace detcert
