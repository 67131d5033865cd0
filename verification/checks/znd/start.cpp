// The state at t = 0, which is the ZND wave behind a bent front, and so known exactly.

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/run/snapshot.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/harness/claim.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

constexpr double ell = pi / 5;

RunSettings bent(const std::string& scheme, double dx) {
  return {.scheme = scheme,
          .width = 10,
          .length = 12,
          .dx = dx,
          .dy = 0.05,
          .t_end = 0,
          .mode = 2,
          .amplitude = 0.4};
}

double shift(std::size_t row) {
  return 0.4 * std::cos(ell * (static_cast<double>(row) + 0.5) * 0.05);
}

DETCERT_CHECK(quick, "znd.shock-reading",
              "The captured scheme reads the place and strength of its shock to second order") {
  for (const std::string& scheme : schemes) {
    Study state{scheme + "-u_s", fmt::format("the {} scheme's reading of u_s", scheme), "eq. 3.6",
                3};
    std::vector<double> x_errors;
    for (const double dx : {0.02, 0.01, 0.005}) {
      const Front front = Simulation(bent(scheme, dx)).front();
      std::vector<double> u_errors;
      x_errors.clear();
      for (std::size_t j = 0; j < front.u_s.size(); ++j) {
        u_errors.push_back(front.u_s[j] - 1);
        x_errors.push_back(front.x_s[j] - shift(j));
      }
      state.grids.push_back({dx, largest(u_errors)});
    }
    claim_error_falls(
        state, 1e-6,
        "a parabola over 4.5 cells errs by 15 dx^3 times the third derivative, which is under 1/2");
    claim(scheme + "-x_s", "The front is where the start put it", "eq. 3.6")
        .measured(largest(x_errors))
        .at_most(1.5e-8, "that error of u_s, over three cells");
  }
}

DETCERT_CHECK(quick, "znd.window",
              "The grid reaches its full length behind the shock, wherever that starts") {
  for (const std::string& scheme : schemes) {
    std::vector<double> excesses;
    for (const double x_s : {-1.0, 0.37, 1.0}) {
      RunSettings settings = bent(scheme, 0.05);
      settings.mode = 0;
      settings.amplitude = x_s;
      const Simulation simulation(settings);
      const Field& field = simulation.state.field;
      const double right = simulation.state.x_s.empty() ? field.right : simulation.state.x_s[0];
      excesses.push_back(x_s - (right - field.columns * field.dx) - settings.length);
    }
    claim(scheme, "Wherever the shock starts, the grid reaches its length behind it", "section 4.2")
        .measured(largest(excesses))
        .at_most(0.05, "one cell");
  }
}

DETCERT_CHECK(quick, "znd.snapshot",
              "The saved u, v and f are those of the wave behind its front") {
  for (const std::string& scheme : all_schemes) {
    Simulation simulation(bent(scheme, 0.01));
    const Wave& wave = simulation.wave();
    std::array<std::vector<double>, 3> errors;
    visit_snapshot(simulation, [&](const SnapshotColumn& column) {
      for (std::size_t j = 0; j < column.v.size() && column.x > -5; ++j) {
        const double xi = column.x - shift(j);
        errors[0].push_back(column.u[j] - wave.mean_u(xi - 0.005, xi + 0.005));
        if (column.x > -0.5) continue;
        errors[1].push_back(column.v[j] -
                            0.4 * ell * std::sin(ell * (static_cast<double>(j) + 0.5) * 0.05) *
                                wave.u(xi));
        errors[2].push_back(column.f[j] - wave.f(xi));
      }
    });
    claim(scheme + "-u", "The saved u is the ZND wave behind its front", "eq. 3.2")
        .measured(largest(errors[0]))
        .at_most(3e-5, "a shift between grids errs by dx / 8 times the slope of 0.02 at the shock");
    claim(scheme + "-v", "Behind a bent front v = -s_y u, as the jump condition demands",
          "eq. 2.4, 3.7")
        .measured(largest(errors[1]))
        .at_most(1e-4, "(ell dy)^2 / 6 = 2e-4 of a v under 0.25; doubled");
    claim(scheme + "-f", "The saved heat release lies where the front puts it", "eq. 4.3")
        .measured(largest(errors[2]))
        .at_most(2e-5, "u_s is extrapolated to 20 dx^3, and df/du_s is under 1");
  }
}

DETCERT_CHECK(quick, "znd.broadband-start",
              "A seeded start has the stated size and spread of wavenumbers") {
  std::vector<double> front;
  std::vector<double> slopes;
  for (int seed = 1; seed <= 100; ++seed) {
    const std::vector<double> one =
        initial_front({.width = 200, .dy = 0.5, .seed = seed, .amplitude = 0.1});
    front.insert(front.end(), one.begin(), one.end());
    for (std::size_t j = 1; j < one.size(); ++j) slopes.push_back((one[j] - one[j - 1]) / 0.5);
  }
  const char* const reason = "three standard errors of 12700 uniform draws";
  claim("size", "A seeded start has the rms of one mode of its amplitude", "section 4.2")
      .measured(root_mean_square(front))
      .expected(0.1 / std::numbers::sqrt2, "the definition")
      .within({0, 0.012}, reason);
  claim("band", "Its wavenumbers are spread evenly up to 2", "section 4.2")
      .measured(root_mean_square(slopes) / root_mean_square(front))
      .expected(std::sqrt(8 * (1 - std::sin(1))), "the rms of 4 sin(ell / 4) over that band")
      .within({0, 0.012}, reason);
}

}  // namespace
}  // namespace detcert
