#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/captured/stepper.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

/// The integral of c - c_far over the columns from `first` on, per unit of width.
double excess(const Field& field, int first, double c_far) {
  long double sum = 0;
  for (int i = first; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j) sum += field.column(i)[j] - c_far;
  }
  return static_cast<double>(sum) * field.dx / field.rows;
}

/// The integral of u from far behind to far ahead, less a constant, per unit of width.
double mass(const Simulation& simulation) {
  const FlowState& state = simulation.state;
  const double c_far = simulation.wave().delta();
  const double right = state.x_s.empty() ? state.field.right : mean(state.x_s);
  return excess(state.field, 0, c_far) + (c_far + 0.5) * right;
}

/// With what the captured window drops at its far end when it moves ahead.
double final_mass(Simulation& simulation) {
  if (!simulation.state.x_s.empty()) simulation.finish();  // only a captured window moves
  double dropped = 0;
  while (!simulation.done()) {
    const Field before = simulation.state.field;
    simulation.advance();
    const auto moved = std::lround((simulation.state.field.right - before.right) / before.dx);
    dropped += excess(before, before.columns - static_cast<int>(moved), simulation.wave().delta());
  }
  return mass(simulation) + dropped;
}

const std::vector<std::string> methods{"captured", "fitted", "fitted-fourth-order"};

RunSettings cellular(const std::string& method) {
  return {.model = {4.8},
          .scheme = method.substr(0, method.find('-')),
          .width = 10,
          .length = 40,
          .dx = method == "spectral" ? 0.125 : 0.05,
          .dy = 0.25,
          .t_end = 25,
          .mode = 2,
          .amplitude = 0.4,
          .y_order = method == methods.back() ? 4 : 2};
}

// In a reacting run nothing happens in the first columns, so a fault there would go unseen.
DETCERT_CHECK(
    quick, "convergence.every-column",
    "The captured scheme's transverse term acts in every column, from the first to the last") {
  constexpr double size = 1e-12;
  constexpr double dt = 1e-5;
  Field field(40, 8, 0.1, 0.5);
  const auto start = [&](int j) { return size * std::cos(pi * (j + 0.5) / field.rows); };
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j) field.column(i)[j] = start(j);
  }
  take_captured_steps(field, {0, std::vector<double>(field.columns, 1)}, 0, dt / 2, 2, {});
  const double wavenumber_squared = (2 - 2 * std::cos(pi / field.rows)) / square(field.dy);
  std::vector<double> errors;
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j) {
      const double rate = -(i + 0.5) * field.dx * wavenumber_squared;
      errors.push_back((field.column(i)[j] / start(j) - 1) / (rate * dt) - 1);
    }
  }
  claim("", "A faint mode that is uniform in x starts to decay at the rate depth times ell^2",
        "eq. 4.4, 4.5")
      .measured(largest(errors))
      .at_most(1.2e-5,
               "the next term in time is a quarter of the deepest rate of 2.4, times dt; doubled");
}

DETCERT_CHECK(quick, "convergence.conservation",
              "The total of u is conserved through transverse shocks") {
  for (const std::string& method : methods) {
    Simulation simulation(cellular(method));
    const double before = mass(simulation);
    claim(method,
          "The heat release balances the fluxes at the ends, so the total of u stays put through "
          "strong cells",
          "eq. 2.3, 3.6, 3.7")
        .measured(final_mass(simulation))
        .expected(before, "the start")
        .slack("the estimate adds up errors that change sign across the reaction zone")
        .within(method != "captured" ? 1.4e-6 : 2.5e-10,
                method != "captured" ? "the far end moves with the front, by 0.4, through waves of "
                                       "0.01 that the sponge has cut by exp(-8)"
                                     : "the source's series errs by 1e-11 in each unit of time");
  }
}

DETCERT_CHECK(quick, "convergence.mirror",
              "A mirrored start gives the mirrored flow, and a wall acts as a mirror") {
  for (const std::string method : {"captured", "fitted", "fitted-fourth-order", "spectral"}) {
    RunSettings settings = cellular(method);
    settings.mode.reset();
    settings.amplitude = 0.2;
    Simulation simulation(settings);
    Simulation image(settings);
    Field& field = image.state.field;
    for (int i = 0; i < field.columns; ++i)
      std::reverse(field.column(i), field.column(i) + field.rows);
    std::ranges::reverse(image.state.x_s);
    std::vector<double> mirrored = image.finish().samples.back().u_s;
    std::ranges::reverse(mirrored);
    claim(method, "A mirrored start gives the mirrored flow", "eq. 2.3, 2.4")
        .measured(largest_difference(simulation.finish().samples.back().u_s, mirrored))
        .at_most(3e-13, "1000 roundings of 3e-16 at random, grown by exp(0.13 t)");

    // Two channels side by side, mirrored at the wall, are one of twice the width.
    RunSettings half = cellular(method);
    half.width /= 2;
    half.mode = 1;
    std::vector<double> lower_half = shared_run(cellular(method)).history.samples.back().u_s;
    lower_half.resize(half.rows());
    claim(method + "-wall", "A wall acts as a mirror", "section 4.2")
        .measured(largest_difference(shared_run(half).history.samples.back().u_s, lower_half))
        .at_most(3e-13, "1000 roundings of 3e-16 at random, grown by exp(0.13 t)");
  }
}

DETCERT_CHECK(quick, "convergence.moving-window",
              "A front that drifts through the window has the speed that conservation sets") {
  // With more heat than the inflow balances, the front runs ahead of the frame, and with less it
  // lags.
  for (const double zeta : {1.02, 1.25}) {
    const RunSettings settings{.model = {1, 0.1, 1.1},
                               .width = 1,
                               .length = 20,
                               .dx = 0.05,
                               .dy = 1,
                               .t_end = 600,
                               .amplitude = 0,
                               .foil = false};
    Forcing forcing = make_forcing(settings.model);
    forcing.gaussian->zeta = zeta;
    const FrontHistory late = Simulation(settings, forcing).finish(500);
    // Conservation across the whole wave: u_far^2 / 2 - D u_far + heat = 0.
    const double u_far = 0.5 + Wave(settings.model).delta();
    claim(fmt::format("zeta-{}", zeta),
          "A front that drifts through the window has the speed that conservation sets",
          "eq. 3.3, 3.6")
        .measured(0.5 + (late.samples.back().x_s[0] - late.samples.front().x_s[0]) / 100)
        .expected(u_far / 2 + 1 / (8 * square(zeta) * u_far), "the jump across the whole wave")
        .within(2e-5,
                "the shock's place in its cell is read to dx^2 = 0.0025, over 100 time units");
  }
}

}  // namespace
}  // namespace detcert
