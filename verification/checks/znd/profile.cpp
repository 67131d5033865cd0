#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/model/dimensional.hpp"
#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/range.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

const std::vector<Parameters> models{{},
                                     {4.05, 0.01, 1.2},
                                     {3, 1, 1.01},
                                     {4.05, 0.3, 1.05, "gaussian-fixed"},
                                     {4, 0.1, 1.05, "arrhenius"}};

double total_heat(const Forcing& forcing, double u_s) {
  return integrate([&](double xi) { return forcing.rate(xi, u_s); }, -60, 0, 3000);
}

DETCERT_CHECK(quick, "znd.integration",
              "The closed form of the ZND wave agrees with two integrations of its ODE") {
  const auto compare = [](const std::string& name, const Wave& wave) {
    const std::vector<double> xi = linear_range(-8, 0.5, 35);
    std::vector<double> closed_form(xi.size());
    std::ranges::transform(xi, closed_form.begin(), [&](double point) { return wave.u(point); });
    for (const auto& [route, integrator] :
         {std::pair{"odeint", &integrate_odeint}, {"cvode", integrate_cvode}}) {
      claim(name + '-' + route, "The closed-form profile solves the steady equation", "eq. 3.2")
          .measured(largest_difference(closed_form, integrate_wave(wave.forcing(), xi, integrator)))
          .at_most(integrator == integrate_cvode ? 3e-12 : 1e-13,
                   integrator == integrate_cvode ? "up to 3000 short steps that each err by 1e-15"
                                                 : "some 100 steps that each err by 1e-15");
    }
  };
  for (const Parameters& model : models) compare(label(model), Wave(model));
  compare("custom",
          Wave(custom_forcing(
              [](double xi, double u_s) { return xi * xi * std::exp(3 * xi * u_s); }, 1.1)));
}

DETCERT_CHECK(quick, "znd.precise", "The ZND wave and its forcing have their 30-digit values") {
  for (const Row& row : exact_rows("precise-znd")) {
    const Wave wave(model_of(row));
    const double xi = row.at("xi");
    const std::string name = fmt::format("{}-x{}", label(model_of(row)), xi);
    claim(name, "u has its 30-digit value", "eq. 3.2")
        .measured(wave.u(xi))
        .expected(row.at("u"), "Boost.Multiprecision")
        .within(2e-15, "a few roundings of numbers near 1");
    claim(name + "-f", "f has its 30-digit value", "eq. 4.3")
        .measured(wave.f(xi))
        .expected(row.at("f"), "Boost.Multiprecision")
        .within(2e-15, "a few roundings of numbers near 1");
  }
}

DETCERT_CHECK(quick, "znd.jump",
              "The steady shock obeys its jump condition, and moves at the overdriven speed") {
  for (const Parameters& model : models) {
    const Wave wave(model);
    const double behind = wave.u(0);
    const double ahead = wave.u(1e-300);
    claim(label(model) + "-speed", "The jump in u moves the shock at D = 1/2", "eq. 3.6")
        .measured((behind * behind - ahead * ahead) / (2 * (behind - ahead)))
        .expected(0.5, "the rescaling")
        .within(1e-14, "rounding");
    claim(label(model) + "-overdrive", "The speed is zeta times the Chapman-Jouguet one", "eq. 3.3")
        .measured(model.zeta * std::sqrt(2 * total_heat(wave.forcing(), 1)))
        .expected(0.5, "the rescaling")
        .within(1e-14, "30000 roundings of 1e-16 in a sum of 0.5, at random");
    claim(label(model) + "-mean", "The cell that holds the shock has the mean of the profile",
          "eq. 3.2")
        .measured(wave.mean_u(-1.5, 0.5))
        .expected(integrate([&](double xi) { return wave.u(xi); }, -1.5, 0, 100) / 2,
                  "quadrature of the closed form")
        .within(1e-14, "rounding in the tables and the sums");
  }
}

DETCERT_CHECK(quick, "znd.heat-release",
              "Each forcing releases the right total heat, and df/du_s is its derivative") {
  for (const Parameters& model : models) {
    const Forcing forcing = make_forcing(model);
    const double steady = 1 / (8 * square(model.zeta));
    for (const double u_s : {0.7, 1.0, 1.6}) {
      // With its amplitude frozen, the Gaussian loses what lies ahead of the shock.
      const auto share = [&](double induction) {
        return 1 + std::erf(induction / (2 * std::sqrt(model.beta)));
      };
      const double kept =
          model.forcing == "gaussian-fixed" ? share(std::pow(u_s, -model.alpha)) / share(1) : 1;
      const std::string name = fmt::format("{}-u{}", label(model), u_s);
      claim(name, "The total heat release is right for this u_s, by quadrature", "eq. 4.3, 2.11")
          .measured(total_heat(forcing, u_s))
          .expected(steady * kept, "1 / (8 zeta^2)")
          .within(1e-13, "rounding in a sum of 30000 terms");
      claim(name + "-closed", "So is its closed form", "eq. 4.3, 2.11")
          .measured(forcing.remaining(0, u_s))
          .expected(steady * kept, "1 / (8 zeta^2)")
          .within(1e-15, "a few roundings of a number near 0.1");
    }
    std::vector<double> stated;
    std::vector<double> differenced;
    for (const double xi : linear_range(-3, 0, 31)) {
      constexpr double h = 1e-4;
      const auto across = [&](double step) {
        return forcing.rate(xi, 1 + step) - forcing.rate(xi, 1 - step);
      };
      stated.push_back(forcing.sensitivity(xi));
      differenced.push_back((8 * across(h) - across(2 * h)) / (12 * h));
    }
    claim(label(model) + "-sensitivity", "df/du_s is the derivative of f", "eq. 3.11")
        .measured(largest_difference(stated, differenced))
        .at_most(
            1e-9,
            "fourth-order differences: (40 h)^4 for the sharpest forcing, and rounding over h");
  }
}

DETCERT_CHECK(quick, "znd.limits",
              "The wave ends sonic at zeta = 1, and tends to an inert shock at large overdrive") {
  claim("chapman-jouguet", "At zeta = 1 the flow is sonic at the end of the reaction",
        "eq. 3.2, 3.3")
      .measured(Wave(Parameters{.zeta = 1}).u(-10))
      .expected(0.5, "u = D")
      .within(1e-15, "the heat still to come is under 1e-80");
  constexpr double zeta = 1000;
  claim("inert", "At large overdrive the wave is an inert shock, to order 1 / zeta^2", "eq. 3.2")
      .measured(4 * zeta * zeta * (1 - Wave(Parameters{.zeta = zeta}).u(-10)))
      .expected(1, "expanding the square root")
      .within(1e-6, "the next term is 1 / (4 zeta^2)");
}

DETCERT_CHECK(
    quick, "znd.rescaling",
    "The dimensional model rescales with the width beta / k^2, and not as the paper prints it") {
  const DimensionalModel model{.q = 2.5, .k = 1.7, .beta = 0.4, .alpha = 3.2, .zeta = 1.15};
  const auto [parameters, units] = rescale(model);
  const auto mismatch = [&, &units = units](const Parameters& scaled) {
    std::vector<double> dimensionless;
    const Forcing forcing = make_forcing(scaled);
    std::vector<double> dimensional;
    for (const double xi : linear_range(-3, 0, 13)) {
      dimensionless.push_back(forcing.rate(xi, 1.1));
      dimensional.push_back(model.rate(xi * units.x, 1.1 * units.u) * units.t / units.u);
    }
    return largest_difference(dimensionless, dimensional);
  };
  claim("forcing",
        "The dimensional forcing rescales to the dimensionless one, with the width beta / k^2",
        "eq. 4.1, 4.3")
      .measured(mismatch(parameters))
      .at_most(1e-15, "rounding");
  claim("printed-width", "The width beta / k, as the paper prints it, does not", "eq. 4.3")
      .measured(mismatch({model.alpha, model.beta / model.k, model.zeta}))
      .at_least(1e-3, "far above rounding");
  claim("units", "Every term of each equation has the same unit", "eq. 2.3, 2.4, 4.1, 4.2")
      .measured(
          largest_difference({units.u / units.t, units.u / units.t, units.v / units.x},
                             {square(units.u) / units.x, units.v / units.y, units.u / units.y}))
      .at_most(1e-14, "rounding of numbers under 10");
}

}  // namespace
}  // namespace detcert
