// A bound that is a little too small still covers every sample, but proves nothing. So each is also
// held to its formula in docs/findings/proof.md, written out again in floating point.
#include <algorithm>
#include <cmath>
#include <complex>

#include "verification/checks/proof/trials/samples.hpp"
#include "verification/proof/growth.hpp"
#include "verification/proof/interpolant.hpp"
#include "verification/proof/rouche.hpp"
#include "verification/proof/stability_function.hpp"
#include "verification/proof/tail.hpp"
#include "verification/proof/taylor.hpp"
#include "verification/proof/truncation.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Ball;
using proof::step_share;

/// The symbols of the lemmas, at one point.
struct Symbols {
  Symbols(const proof::Problem& problem, const proof::Point& point)
      : alpha(std::stod(problem.alpha)),
        beta(std::stod(problem.beta)),
        zeta(std::stod(problem.zeta)),
        delta(std::sqrt(1 - 1 / square(zeta)) / 2),
        heat(1 / (4 * square(zeta) * std::erfc(-0.5 / std::sqrt(beta)))),
        offset(problem.forcing == "gaussian" ? 8 * square(zeta) * f(0) : 0),
        nu(as_complex(point.nu)),
        t(as_complex(point.t)),
        rho(nu * t),
        sigma(nu - rho * t) {}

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
  /// At least |y(0)| + the integral of |g|.
  [[nodiscard]] double sources() const {
    const double whole_b = alpha * (2 * f(-1) + offset / 8) + 0.25;
    return std::abs(1.0 - t * t) * (1 + 2 * whole_b) + std::abs(t) * (1 + 0.5);
  }
  [[nodiscard]] double row() const { return std::abs(sigma) + std::abs(rho); }
  [[nodiscard]] double transient(const proof::Cell& cell) const {
    return std::exp(1) *
           (1 + roughly(cell.delay) * (row() + std::abs(rho) / std::sqrt(delta)) / 2) *
           (1 + cell.length * std::abs(rho) / delta);
  }

  double alpha, beta, zeta, delta, heat;
  double offset;  ///< df/du_s = alpha f (offset - f' / f)
  Complex nu, t, rho, sigma;
};

using Shares = std::vector<double>;

void hold(Shares& shares, double formula, const Ball& bound) {
  if (formula > 0) shares.push_back(std::abs(formula / roughly(bound) - 1));
}

/// Lemma 2.
struct TailFormulas {
  TailFormulas(const Symbols& s, double depth) {
    const double k = (depth - 1) / (2 * s.beta);
    const Complex rho_t = s.rho * s.t;
    const double gamma =
        (std::max(0.0, -s.sigma.real()) + 2 * std::max(0.0, -rho_t.real())) / s.delta;
    const double decay = k - 2 / (depth - 1) - gamma;
    const double weight = depth > 1 && decay > 0 ? s.f(-depth) / decay : NAN;
    const double mixing = 1 + (std::abs(s.rho) + std::max(std::abs(s.nu), std::abs(rho_t))) *
                                  std::min((depth - 1) / s.delta, 2 / std::abs(s.nu + rho_t));
    theta = s.row() * weight * mixing / (k * std::pow(s.delta, 3));
    source = weight * s.g_over_f(k, s.delta);
    size = std::max(1.0, std::abs(s.t)) / (1 - theta);
  }

  double theta, source, size;
};

/// Lemmas 2 and 5.
void hold_tail(Shares& shares, const Symbols& s, const proof::StabilityFunction& function,
               const proof::Point& point) {
  proof::Cell front;
  double excess = 0;
  for (const proof::Cell& cell : function.cells()) {
    front = {front.length + cell.length, {}, front.delay + cell.delay};
    excess += roughly(excess_growth(point, cell));
    const TailFormulas formulas(s, front.length);
    if (!(formulas.theta < 0.5)) continue;
    const proof::Tail tail(function.wave(), point, front.length);
    hold(shares, formulas.theta, tail.coupling);
    hold(shares, formulas.source, tail.source);
    hold(shares, formulas.size, tail.adjoint_size);
    hold(shares,
         formulas.size * s.transient(front) * (s.sources() + formulas.source) * std::exp(excess),
         function.bound(point));
    return;
  }
  shares.push_back(NAN);
}

/// Lemma 3, on cells in which c does not change.
void hold_growth(Shares& shares, const Symbols& s, const proof::Point& point) {
  for (const double share : {0.01, 0.3, 1.0}) {
    const double c = s.delta + share * (0.5 - s.delta);
    const proof::Cell cell{0.25, c, Ball(0.25) / c};
    const Complex lambda =
        (s.sigma + std::sqrt(s.sigma * s.sigma + 4 * c * s.rho * s.rho / s.delta)) / (2 * c);
    hold(shares, std::exp(cell.length * std::max(lambda.real(), 0.0)),
         exp(real(phase(point, cell)) + excess_growth(point, cell)));
    hold(shares, s.transient(cell), transient(point, cell));
  }
}

/// Lemma 4, for a step that is given so few terms that its remainder is all of its error.
void hold_step(Shares& shares, const Symbols& s, const proof::Point& point, const proof::Step& step,
               double start) {
  constexpr int bits = 4;
  const double h = std::abs(step.length);
  const double r = h / step_share;
  const double gap = std::max(0.0, std::abs(start + 1) - r);
  const double most_f = s.f(-1) * std::exp((r * r - gap * gap) / (4 * s.beta));
  const double least_c = std::sqrt(square(s.c(start)) - 2 * r * most_f);
  const double source = r * most_f * s.g_over_f((std::abs(start + 1) + r) / (2 * s.beta), least_c);
  const double exponent = r * std::max(s.row() / least_c, std::abs(s.rho) / s.delta);
  const double remainder = std::exp(exponent) *
                           std::pow(step_share, proof::terms_for(bits, exponent)) /
                           (1 - step_share);
  const double growth = std::exp(as_complex(phase(point, step.cell)).real() +
                                 roughly(excess_growth(point, step.cell)));
  constexpr double factor = 7;  // stands for the transient
  hold(shares, source * remainder, forward_step({0, 0, 0}, point, step, bits).error);
  hold(shares, (5 + source) * remainder, forward_step({2, 3, 0}, point, step, bits).error);
  hold(shares, growth + source * remainder, forward_step({0, 0, 1}, point, step, bits).error);
  const proof::Formula formula = proof::Formula::corrected;
  hold(shares, 3 * remainder, adjoint_step({2, 3, 0}, point, step, bits, formula, factor).a.error);
  hold(shares, growth, adjoint_step({0, 0, 1}, point, step, bits, formula, factor).a.error);

  const auto widening = [&](const proof::Enclosure& a) {
    const Ball integral = adjoint_step(a, point, step, bits, formula, factor).integral;
    return upper(real(integral) - real(midpoint(integral)));
  };
  hold(shares, source * growth * factor * step_share, widening({0, 0, 1}));
  hold(shares, source * 3 * remainder, widening({2, 3, 0}));
}

/// Lemma 8, and the bound that interpolation needs for it.
void hold_truncation(Shares& shares, const proof::Problem& problem) {
  proof::Resolution resolution = proof::resolution_for(problem, 40, 6);
  const proof::Wave wave(problem);
  const double depth = resolution.depth = depth_at(wave, 1.01 * roughly(wave.delta));
  const proof::StabilityFunction function(problem, resolution, {});
  const proof::Approximation approximation = truncated(function);
  for (const Ball& nu : places(wave.rho)) {
    const proof::Point point(wave, nu);
    const Symbols s(problem, point);
    const double k = (depth - 1) / (2 * s.beta);
    const double heat_behind = s.f(-depth) / (k - 2 / (depth - 1));
    const double reflection = std::sqrt(s.c(-depth) / s.delta);
    const double b_weight = s.alpha * (k + s.offset) * std::sqrt(heat_behind) + 0.5;
    hold(shares,
         s.c(-depth) * (2 * std::abs(1.0 - s.t * s.t) * b_weight + std::abs(s.t) * reflection) *
             std::exp(-roughly(phase(point, function.whole()))),
         approximation.rest(nu));
    hold(shares, reflection * roughly(abs(function.solution(point)[1])),
         abs(approximation.rival(nu)));
    double excess = 0;
    for (const proof::Cell& cell : function.cells()) excess += roughly(excess_growth(point, cell));
    hold(shares, reflection * s.transient(function.whole()) * s.sources() * std::exp(excess),
         approximation.lead.bound(nu));
  }
}

/// The share of a value's radius that its steps' errors, times the transient, take.
double share_of_steps(proof::Problem problem, proof::Formula formula) {
  problem.formula = formula;
  proof::Resolution resolution = proof::resolution_for(problem, 24, 2);
  resolution.series_bits = 16;
  const proof::StabilityFunction function(problem, resolution, {});
  const proof::Point point(function.wave(), Ball(0, 1.5));
  const bool is_forward = formula == proof::Formula::forward;
  const double start = is_forward ? 0 : -resolution.depth;
  proof::Enclosure solution{is_forward ? point.ratio : 1, point.t, 0};
  const std::vector<proof::Step> path =
      steps_between(start, -resolution.depth - start, function.wave(), resolution, {});
  proof::Cell whole;
  for (const proof::Step& step : path) whole = joined(whole, step.cell);
  const Ball factor = transient(point, whole);
  Ball integral;
  for (const proof::Step& step : path) {
    const proof::AdjointStep next =
        is_forward
            ? proof::AdjointStep{forward_step(solution, point, step, resolution.series_bits), 0}
            : adjoint_step(solution, point, step, resolution.series_bits, formula, factor);
    solution = next.a;
    integral = integral + next.integral;
  }
  const Ball weight = is_forward ? 1 : point.most_ratio + point.most_t;
  return roughly(radius(widened(integral, weight * factor * solution.error)) *
                 abs(exp(-phase(point, whole))) / radius(function.value(point)));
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
  Shares growths;
  Shares steps;
  Shares truncations;
  for (const proof::Problem& problem : problems) {
    hold_truncation(truncations, problem);
    const proof::Resolution resolution = proof::resolution_for(problem, 16, 6);
    const proof::StabilityFunction function(problem, resolution, {});
    const std::vector<proof::Step> path =
        steps_between(0, -resolution.depth, function.wave(), resolution, {});
    for (const proof::Point& point : sample_points(function.wave())) {
      const Symbols symbols(problem, point);
      double start = 0;
      for (std::size_t i = 0; i < path.size(); start += path[i++].length) {
        if (i % 5 == 0) hold_step(steps, symbols, point, path[i], start);
      }
      hold_tail(tails, symbols, function, point);
      hold_growth(growths, symbols, point);
    }
  }
  claim_held("tail", "The bounds on the tail and on a box are those of lemmas 2 and 5", tails);
  claim_held("growth", "The bound on growth is that of lemma 3", growths);
  claim_held("step", "The bounds on a Taylor step are those of lemma 4", steps);
  claim_held("truncation", "The bounds on a tail that is left out are those of lemma 8",
             truncations);
  // With alpha = 0 the adjoint problem's integral adds little to the radius.
  const proof::Problem inert{.alpha = "0", .zeta = "3"};
  claim_covered("value", "The radius of a value covers its steps' errors, times the transient",
                {share_of_steps(inert, proof::Formula::forward),
                 share_of_steps(inert, proof::Formula::corrected)});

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
      .measured(roughly(proof::Remainder(rising.bound, {1, 2}).with(nodes)) *
                std::pow(2 * best, nodes) / (2 * std::exp(k * (2 + 0.5 * best))))
      .expected(1.03, "2 M / (2 d)^n, at the best d")
      .within(0.03, "never less, and up to 6% more as d is tried in steps of a quarter");
  Shares disc;
  hold(disc, 2 * square(0.25) * std::exp(k * (1.25 + 0.5)) / square(0.5),
       linear_model(rising, 1, 0.25).error);
  claim_held("disc", "The bound on its distance from a line, in a disc, is 2 r^2 M / d^2", disc);
}

}  // namespace
}  // namespace detcert
