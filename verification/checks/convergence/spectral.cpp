// The spectral scheme: its orders, what it conserves, and what it says of its own resolution.

#include "detcert/flow/spectral/spectral.hpp"

#include <fmt/format.h>

#include <cmath>

#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/known/four_waves.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

constexpr const char* attached_equations = "eq. 3.4, 3.5, 3.6, 3.7";
constexpr double spectral_order = 5;  // of its steps, which shrink with dx

/// Strongly nonlinear, and too short for anything to come back from the far end.
RunSettings swinging_front(double dx, int rows, const std::string& scheme = "spectral") {
  return {.model = {4.5},
          .scheme = scheme,
          .width = 5,
          .length = 8,
          .dx = dx,
          .dy = 5.0 / rows,
          .t_end = 8,
          .mode = 1,
          .amplitude = 0.3,
          .foil = false,
          .y_order = scheme_kind(scheme) == SchemeKind::fitted ? 4 : 2};
}

/// The largest distance between two runs in the mean of u_s and the first modes of x_s, which any
/// number of rows has. They are compared every 0.25 in time.
double distance_in_modes(const RunSettings& one, const RunSettings& other) {
  const std::vector<const Run*> runs = shared_runs({one, other});
  std::vector<double> differences;
  for (const int mode : {0, 1, 2, 3}) {
    const auto at = [&](const Run* run, double t) {
      return mode_signal(run->history.between(t - 1e-9, t + 1e-9), mode).value.at(0);
    };
    for (int sample = 0; sample <= 4 * one.t_end; ++sample)
      differences.push_back(at(runs[0], sample / 4.0) - at(runs[1], sample / 4.0));
  }
  return largest(differences);
}

DETCERT_CHECK(quick, "convergence.spectral-front",
              "The spectral front converges at its orders, and the fitted one converges to it") {
  Study in_x{"x", "the spectral front against that on half the dx", attached_equations,
             spectral_order};
  for (const double dx : {0.2, 0.1, 0.05})
    in_x.grids.push_back(
        {dx, distance_in_modes(swinging_front(dx, 24), swinging_front(dx / 2, 24))});
  claim_error_falls(in_x, 3e-7, "dx^5, with a constant under 1");

  // The samples force steps shorter than the Courant limit.
  Study in_t{.name = "t",
             .subject = "the spectral front against that with half the time step",
             .paper = attached_equations,
             .formal_order = spectral_order,
             .spacing = "dt"};
  const auto with_step = [](double dt) {
    RunSettings settings = swinging_front(0.2, 16);
    settings.sample_interval = dt;
    return settings;
  };
  for (const double dt : {1.0 / 12, 1.0 / 24, 1.0 / 48})
    in_t.grids.push_back({dt, distance_in_modes(with_step(dt), with_step(dt / 2))});
  claim_error_falls(in_t, 1e-10, "dt^5 omega^6 t / 720 of a swing of 0.3, with omega = 1.5");

  // In 2D the fitted scheme is of second order in x, whatever its order in y.
  Study fitted{"fitted", "the fitted front against the spectral one", attached_equations, 2};
  for (const int rows : {16, 32, 64}) {
    const RunSettings grid = swinging_front(0.8 / rows, rows, "fitted");
    fitted.grids.push_back({grid.dx, distance_in_modes(grid, swinging_front(0.025, 24))});
  }
  claim_error_falls(fitted, 1.3e-5, "dx^2 / 12, with a constant under 1");
}

DETCERT_CHECK(quick, "convergence.spectral-roots",
              "Faint waves grow and oscillate under the spectral scheme as their eigenvalues say") {
  const std::vector<std::pair<Parameters, double>> cases{{{4.05}, 0.6},
                                                         {{4.05, 0.1, 1}, 0.6},
                                                         {{4.5}, 0},
                                                         {{4.5, 0.1, 1, "gaussian-fixed"}, 0},
                                                         {{4.6, 0.3, 1.05, "arrhenius"}, 0.6}};
  std::vector<RunSettings> runs;
  for (const auto& [model, ell] : cases) {
    RunSettings& run = runs.emplace_back(ell > 0 ? linear_run(model, "spectral", ell, 0.1, 8)
                                                 : linear_run(model, "spectral", 1, 0.1, 1));
    run.t_end = 150;
    run.amplitude = 1e-9;
    run.kick = ell > 0 ? 0 : 1e-9;
  }
  shared_runs(runs);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const auto& [model, ell] = cases[i];
    claim(fmt::format("{}-l{}", label(model), ell),
          "The spectral scheme's growth rate and frequency are the eigenvalue's", "eq. 3.41, 3.42")
        .measured(simulated_root(runs[i]))
        .expected(laplace_spectrum(Wave(model), ell).leading(), "the Laplace route")
        .within(1e-5, "dx^5, with a constant under 1");
  }
}

DETCERT_CHECK(quick, "convergence.spectral-conservation",
              "The spectral scheme conserves u, through the absorber and shocks behind the front") {
  const auto mass = [](const Simulation& simulation) {
    const std::vector<double> faces = element_faces(simulation.settings());
    const Field& field = simulation.state.field;
    const double delta = simulation.wave().delta();
    double sum = (delta + 0.5) * mean(simulation.state.x_s);
    for (int e = 0; e + 1 < std::ssize(faces); ++e) {
      const std::span means(field.column(e * element_terms), field.rows);
      sum += (faces[e + 1] - faces[e]) * (mean(means) - delta);
    }
    return sum;
  };
  RunSettings settings = swinging_front(0.1, 24);
  settings.t_end = 40;
  settings.model.zeta = 1.2;  // so that the flow enters at the far end in every row
  Simulation simulation(settings);
  const double before = mass(simulation);
  simulation.finish();
  claim("", "The heat release balances the fluxes at the ends, so the total of u stays put",
        "eq. 2.3, 3.6, 3.7")
      .measured(mass(simulation))
      .expected(before, "the start")
      .within(1e-13,
              "rounding in 500 steps; eight Gauss points have the heat of an element as well");
}

/// The message with which a run from the exact triple point stops.
std::string end_of_triple_point(double dx) {
  Simulation simulation({.model = {.zeta = 1e6},
                         .scheme = "spectral",
                         .width = 10,
                         .length = 6,
                         .dx = dx,
                         .dy = 2.5 * dx,
                         .t_end = 0.25,
                         .foil = false});
  const FourWaves waves;
  const InertFlow flow = waves.flow();
  FlowState& state = simulation.state;
  const std::vector<double> faces = element_faces(simulation.settings());
  for (int j = 0; j < state.field.rows; ++j) {
    const double y = state.field.y(j);
    state.x_s[j] = flow.x_s(y, 0);
    const std::vector<double> c = project(
        [&](double depth) { return flow.u(state.x_s[j] - depth - 1e-12, y, 0) - 0.5; }, faces);
    for (int i = 0; i < state.field.columns; ++i) state.field.column(i)[j] = c[i];
  }
  try {
    simulation.finish();
  } catch (const ComputationError& error) {
    return error.what();
  }
  return "";
}

DETCERT_CHECK(quick, "convergence.spectral-tails",
              "The spectral scheme's tails bound its error, and stop it at a shock") {
  for (const int rows : {12, 16, 24}) {
    const RunSettings run = swinging_front(0.1, rows);
    claim(fmt::format("y-{}", rows), "The tail in y exceeds the error that the missing modes leave",
          attached_equations)
        .measured(distance_in_modes(run, swinging_front(0.1, 2 * rows)))
        .slack(estimate_under_test)
        .at_most(shared_run(run).state.tails.value().y, "the run's own tail");
  }
  const auto fall = [](int rows) {
    return shared_run(swinging_front(0.1, rows)).state.tails.value().y /
           shared_run(swinging_front(0.1, 2 * rows)).state.tails.value().y;
  };
  claim("exponential", "The tail in y falls faster than at any fixed order", attached_equations)
      .measured(std::log(fall(24)) / std::log(fall(12)))
      .at_least(1.25, "a power of the number of modes gives 1, and a pure exponential 2");
  for (const double dx : {0.2, 0.1, 0.05}) {
    const RunSettings run = swinging_front(dx, 24);
    claim(fmt::format("x-{}", dx), "The tail in x exceeds the error that dx leaves",
          attached_equations)
        .measured(distance_in_modes(run, swinging_front(dx / 2, 24)))
        .slack(estimate_under_test)
        .at_most(shared_run(run).state.tails.value().x, "the run's own tail");
    claim(fmt::format("triple-point-{}", dx),
          "At an exact triple point it stops, and names the scheme to use", "eq. 4.4, 4.5")
        .measured(end_of_triple_point(dx).ends_with("use --scheme fitted") ? 1 : 0)
        .expected(1, "a jump of 0.2, which no grid resolves")
        .exactly("yes or no");
  }
}

}  // namespace
}  // namespace detcert
