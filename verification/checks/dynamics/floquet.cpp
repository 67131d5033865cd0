#include "detcert/dynamics/floquet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/checks/dynamics/citation.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/runs/limit_cycle.hpp"

namespace detcert {
namespace {

Floquet floquet_at(const Parameters& model, double width, int waves, double factor) {
  const Forcing forcing = make_forcing(model);
  const RunSettings grid = coarsened(floquet_grid(width, waves, forcing), factor, forcing);
  return floquet(grid, forcing, waves, 2, {available_cores()});
}

/// `ells` are those of the leading exponents, in their order.
void claim_eigenvalues(const std::string& prefix, const Floquet& found,
                       const std::vector<double>& ells) {
  for (const Row& row : exact_rows("known-eigenvalues")) {
    const auto place = std::ranges::find(ells, row.at("ell"));
    if (model_of(row) != Parameters{} || place == ells.end()) continue;
    const FloquetExponent& exponent = found.exponents.at(place - ells.begin());
    const std::string name = fmt::format("{}l{}", prefix, *place);
    claim(name, "A Floquet exponent of the ZND wave is its eigenvalue", "eq. 3.42")
        .measured(exponent.sigma)
        .error_bar(exponent.error)
        .expected(row.known_sigma())
        .slack(estimate_under_test)
        .within(exponent.error, "its own error bar");
    claim(name + "-bar", "Its error bar is small", "eq. 3.42")
        .measured(exponent.error)
        .slack("the spectral scheme's is far smaller than the fitted one's")
        .at_most(0.005, "a fifth of the distance between the growth rates at 0.3 and 0.6");
    claim(name + "-converged", "It is reported as converged", "eq. 3.42")
        .measured(exponent.converged ? 1 : 0)
        .expected(1, "an error bar that small")
        .exactly("1 if it is");
  }
}

DETCERT_CHECK(quick, "dynamics.steady-wave",
              "The Floquet exponents of the ZND wave are its eigenvalues") {
  const Forcing forcing = make_forcing({});
  const auto spectral = [&](double ell, int count) {
    return floquet(spectral_floquet_grid(pi / ell, 0, forcing), forcing, 0, count,
                   {available_cores()});
  };
  // The width of the fundamental mode ell = 0.3 also holds 0.6, which grows faster.
  claim_eigenvalues("", floquet_at({}, pi / 0.3, 0, 1.9), {0.6, 0.3});
  claim_eigenvalues("spectral-", spectral(0.3, 2), {0.6, 0.3});
  // Its frequency of 1.09 would be folded back by a period of 3.
  claim_eigenvalues("spectral-", spectral(1, 1), {1});
}

DETCERT_CHECK(quick, "dynamics.stable-cycle",
              "Newton's method finds the known limit cycle, and its exponents show it stable") {
  const Floquet found = floquet_at({.alpha = 3.5}, 5, 1, 1.6);
  claim("period", "The orbit with one wave has the period of the known limit cycle", "section 4.2")
      .measured(found.period.value)
      .error_bar(found.period.error)
      .expected(settled_cycle(coarse_spectral_run()).period, "a run of the spectral scheme")
      .within(std::min(found.period.error, 0.01), "its own error bar, but at most 0.01");
  claim("stable", "It is found to be stable, as runs show it to be", "section 4.2")
      .measured(found.verdict == Floquet::Verdict::stable ? 1 : 0)
      .expected(1, "both schemes settle on it")
      .exactly("1 if the verdict is stable");
}

DETCERT_CHECK(quick, "dynamics.neutral-modes",
              "The shifts in t and x are neutral, and are left out of the exponents") {
  const Forcing forcing = make_forcing({.alpha = 3.5});
  const Orbit orbit = find_orbit({.width = 5, .length = 16, .dx = 0.125, .dy = 0.5}, forcing);
  FlowMap flow(orbit.grid, forcing);
  flow.step = orbit.step;
  const PointMap at_the_period = [&](const Point& point) {
    return flow.after(point, orbit.period);
  };
  claim("time", "At a fixed time of one period, Arnoldi finds the shift in t, which is neutral",
        conclusions)
      .measured(leading_multipliers(at_the_period, orbit.point, flow.disturbance(1), 1, 1e-6, 8)
                    .front()
                    .value)
      .expected(1.0, "the equations do not depend on t")
      .within(8e-4, "the period has 67 steps of third order, and (2 pi / 67)^3 = 8e-4");
  Point shifted = orbit.point;
  std::for_each(shifted.end() - orbit.grid.rows(), shifted.end(), [](double& x_s) { ++x_s; });
  claim("space", "A shift of the front in x changes nothing else", conclusions)
      .measured(largest_difference(at_the_period(shifted), at_the_period(orbit.point)))
      .expected(0.0, "the equations do not depend on x")
      .within(1e-13, "a rounding of x_s in each of 67 steps, over dy^2");
  const double top = floquet_exponents(orbit, forcing, 1).front().sigma.real();
  claim("left-out", "Neither is among the exponents that are reported", conclusions)
      .measured(top)
      .at_most(-sponge_uncertainty, "all the others decay");
}

/// A run of two waves in a width of 10 keeps their symmetry until a shift of its front breaks it.
/// This is the rate at which the part in cos(pi y / 10) then grows, from one pair of periods to
/// another. It has the usual sponge, so the domain is long.
double plain_growth(RunSettings run, double period, double shift) {
  run.width = 10;
  run.length = 32;
  run.mode = 2;
  run.amplitude = 0.1;
  run.foil = false;
  run.t_end = 600;
  Simulation simulation(run);
  while (simulation.state.time < 300) simulation.advance();
  Field& field = simulation.state.field;
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j) {
      double& c = field.column(i)[j];
      c += shift * (c + 0.5) * std::exp(-square(i * field.dx / 3)) * std::cos(pi * field.y(j) / 10);
    }
  }
  FrontHistory history{run.width, {}};
  while (simulation.state.time < 400 + 16 * period) history.samples.push_back(simulation.advance());
  const auto size = [&](double from) {
    return root_mean_square(mode_signal(history.between(from, from + 4 * period), 1).value);
  };
  return std::log(size(400 + 12 * period) / size(400)) / (12 * period);
}

DETCERT_CHECK(quick, "dynamics.plain-growth",
              "In a plain run the cells double at the rate of their Floquet exponent") {
  const RunSettings grid{.model = {.alpha = 4.3},
                         .scheme = "fitted",
                         .width = 5,
                         .length = 16,
                         .dx = 0.125,
                         .dy = 0.5};
  const Forcing forcing = make_forcing(grid.model);
  const Orbit orbit = repeated(find_orbit(grid, forcing), 2);
  const Complex sigma = floquet_exponents(orbit, forcing, 1).front().sigma;
  claim("rate", "A small disturbance of two waves grows at their leading exponent", conclusions)
      .measured(sigma.real())
      .expected(plain_growth(grid, orbit.period, 1e-8), "a plain run on the same grid")
      .within(sponge_uncertainty, "the two have different sponges");
  claim("angle", "Its multiplier is negative: the cells double in length and in width", conclusions)
      .measured(sigma.imag() * orbit.period)
      .expected(pi, "a multiplier on the negative axis")
      .within(1e-15, "rounding");
}

DETCERT_CHECK(full, "dynamics.captured-growth",
              "Under the captured scheme the cells double at that rate too") {
  const Parameters model{.alpha = 4.3};
  const Floquet found = floquet_at(model, 10, 2, 1);
  // The disturbance must stand above the jumps of a captured shock from cell to cell.
  const std::vector<double> rates = parallel_map(std::vector{0.02, 0.04}, [&](double dx) {
    return plain_growth({.model = model, .dx = dx, .dy = 5 * dx}, found.period.value, 1e-4);
  });
  const FloquetExponent& top = found.exponents.front();
  claim("", "The captured scheme's cells double at the same rate", conclusions)
      .measured(top.sigma.real())
      .error_bar(top.growth_error)
      .expected(rates[0], "a plain run of the captured scheme at dx = 0.02")
      .slack(estimate_under_test)
      .within(top.growth_error + std::abs(rates[0] - rates[1]) + sponge_uncertainty,
              "the error bar, the captured rate's change from dx = 0.04, and the sponges");
}

DETCERT_CHECK(quick, "dynamics.branch",
              "An orbit that is followed to another width is the one that a run finds there") {
  const Forcing forcing = make_forcing({.alpha = 3.8});
  const auto grid = [](double width) {
    return RunSettings{.width = width, .length = 6, .dx = 0.2, .dy = 0.65};
  };
  const std::vector<Orbit> orbits = parallel_map(
      std::vector{5.0, 5.7}, [&](double width) { return find_orbit(grid(width), forcing); });
  for (const auto& [name, from, to] : {std::tuple{"wider", 0, 1}, {"narrower", 1, 0}}) {
    claim(name, "It has that one's period", "section 5")
        .measured(widen_orbit(orbits[from], orbits[to].grid, forcing).value().period)
        .expected(orbits[to].period, "Newton's method from a run")
        .slack("Newton's last step often overshoots its tolerance")
        .within(1e-5,
                "each orbit closes to 1e-7, and a multiplier near 1 amplifies that up to a "
                "hundredfold");
  }
}

}  // namespace
}  // namespace detcert
