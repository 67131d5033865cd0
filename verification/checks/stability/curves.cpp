#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/stability/growth.hpp"
#include "detcert/stability/neutral.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

/// Values that are good to 1e-11 place an extremum, whose curvature is over 0.2, to this.
constexpr double extremum_error = 1e-5;
constexpr const char* flat_extremum = "the values round an extremum are mostly better than 1e-11";

DETCERT_CHECK(quick, "stability.fastest-modes",
              "The fastest modes have their known wavenumbers and growth rates") {
  Plot plot{"Growth rate of the leading root", "ell", "Re sigma", {}, false};
  for (const Row& row : exact_rows("fastest-modes")) {
    const Parameters model = model_of(row);
    const GrowthCurve curve = growth_curve(Wave(model), linear_range(0, 1.2, 25));
    claim(label(model) + "-ell", "The fastest mode has its known wavenumber", "section 4.1")
        .measured(curve.most_unstable.ell)
        .expected(row.known("ell"))
        .slack(flat_extremum)
        .within(extremum_error, "a flat maximum");
    claim(label(model) + "-growth", "It has its known growth rate", "section 4.1")
        .measured(curve.most_unstable.root.value().sigma.real())
        .expected(row.known("growth"))
        .slack(flat_extremum)
        .within(square(extremum_error), "the square of that error in ell");
    plot.series.push_back({fmt::format("alpha {}, zeta {}", model.alpha, model.zeta), {}, {}});
    for (const GrowthPoint& point : curve.points) {
      plot.series.back().x.push_back(point.ell);
      plot.series.back().y.push_back(point.root.value().sigma.real());
    }
  }
  current_record().plots.push_back(plot);
}

DETCERT_CHECK(quick, "stability.growth-curve",
              "The growth curve follows the leading normal mode, also where that is stable") {
  // The first turns stable; in the second the lead passes from one root to another.
  for (const auto& [model, last] : {std::pair{Parameters{}, 1.2}, {{3, 0.02}, 3.0}}) {
    const Wave wave(model);
    for (const GrowthPoint& point : growth_curve(wave, linear_range(0, last, 5)).points) {
      claim(fmt::format("{}-l{:.3g}", label(model), point.ell),
            "The curve follows the leading normal mode, also into Re sigma < 0", "eq. 3.28, 3.42")
          .measured(point.root.value().sigma)
          .expected(normal_modes(wave, point.ell, std::min(point.root->sigma.real() - 0.005, 0.0))
                        .at(0)
                        .sigma,
                    "Chebyshev collocation")
          .within(1e-12,
                  "the Laplace route is good to that, and at these points so is collocation");
    }
  }
}

DETCERT_CHECK(quick, "stability.dense-curve",
              "Errors do not build up along a growth curve of many close points") {
  const Wave wave(Parameters{4.5});
  const GrowthCurve curve = growth_curve(wave, linear_range(0, 1.4, 141));
  for (const std::size_t i : {70, 138, 140}) {
    const Root root = curve.points[i].root.value();
    const Root mode = nearest_root(
        normal_modes(wave, curve.points[i].ell, root.sigma.real() - 0.005), root.sigma);
    claim(fmt::format("l{}", curve.points[i].ell),
          "Errors do not build up along a curve of many close points", "eq. 3.42")
        .measured(root.sigma)
        .error_bar(root.error)
        .expected(mode.sigma, "Chebyshev collocation")
        .slack(estimate_under_test)
        .within(std::min(root.error + mode.error, 1e-10),
                "the sum of the two error estimates, but at most 1e-10");
  }
}

DETCERT_CHECK(quick, "stability.onset",
              "The onsets of instability have their known values, and normal modes and simulations "
              "confirm them") {
  const Row row = exact_rows("onsets").front();
  const Onset planar = find_onset(model_of(row), 0).value();
  const Onset first = find_first_onset(model_of(row)).value();
  claim("planar", "The planar wave turns unstable at its known alpha", "eq. 3.41")
      .measured(planar.alpha)
      .error_bar(planar.error)
      .expected(row.known("planar_alpha"))
      .slack(estimate_under_test)
      .within(std::min(planar.error, 1e-8), "its own estimate, but at most 1e-8");
  claim("first", "So does the wave, over all ell", "eq. 3.42")
      .measured(first.alpha)
      .error_bar(first.error)
      .expected(row.known("alpha"))
      .slack(estimate_under_test)
      .within(std::min(first.error, 1e-8), "its own estimate, but at most 1e-8");
  claim("first-ell", "It does so at the known ell", "eq. 3.42")
      .measured(first.ell)
      .expected(row.known("ell"))
      .slack(flat_extremum)
      .within(extremum_error, "a flat minimum");

  for (const auto& [name, onset] : {std::pair{"planar", planar}, {"first", first}}) {
    claim(std::string(name) + "-normal-mode",
          "There a normal mode is neutral, at the onset's frequency", "eq. 3.11, 3.12")
        .measured(Complex{0, onset.frequency})
        .expected(normal_modes(Wave(Parameters{onset.alpha}), onset.ell, -0.005).at(0).sigma,
                  "Chebyshev collocation")
        .within(1e-11, "the onset comes from values of R that are good to that");
    std::vector<RunSettings> sides;
    for (const double step : {-0.05, 0.05}) {
      sides.push_back(linear_run({onset.alpha + step}, "fitted", std::max(onset.ell, 0.5), 0.05,
                                 onset.ell == 0 ? 1 : 16));
      sides.back().t_end = 200;
    }
    shared_runs(sides);
    const char* const reason =
        "the growth rate changes by 0.09 for each unit of alpha; half of that";
    claim(std::string(name) + "-below", "In a simulation 0.05 below that alpha the mode decays",
          "section 4.2")
        .measured(simulated_root(sides[0]).real())
        .at_most(-0.002, reason);
    claim(std::string(name) + "-above", "And 0.05 above it grows", "section 4.2")
        .measured(simulated_root(sides[1]).real())
        .at_least(0.002, reason);
  }
}

DETCERT_CHECK(quick, "stability.mode-potential", "The eigenfunction has no vorticity") {
  const Wave wave(Parameters{});
  const Complex sigma = laplace_spectrum(wave, 0.6).leading();
  constexpr double h = 1e-4;
  std::vector<double> xi;
  for (const double point : linear_range(-9, -0.01, 60))
    xi.insert(xi.end(), {point - h, point, point + h});
  const std::vector<ModeShape> shape = mode_shape(wave, 0.6, sigma, xi);
  std::vector<double> errors;
  for (std::size_t i = 1; i < xi.size(); i += 3) {
    const double slope = wave.f(xi[i]) / (wave.u(xi[i]) - 0.5);
    errors.push_back(
        std::abs((shape.at(i + 1).phi - shape[i - 1].phi) / (2 * h) - (shape[i].u - slope)));
  }
  claim("", "The eigenfunction has no vorticity, in the reaction zone and behind it", "eq. 3.12")
      .measured(largest(errors))
      .at_most(5e-8, "central differences: h^2 / 6 times a third derivative under 30");
}

DETCERT_CHECK(quick, "stability.mode-shape",
              "A simulation that starts from the eigenfunction grows with no transient") {
  constexpr double ell = 0.6;
  RunSettings settings = linear_run({}, "fitted", ell, 0.04, 32);
  settings.t_end = 6;
  settings.length = 40;
  Simulation simulation(settings);
  const Complex sigma = laplace_spectrum(simulation.wave(), ell).leading();
  Field& field = simulation.state.field;
  std::vector<double> xi(field.columns);
  for (int i = 0; i < field.columns; ++i) xi[i] = field.x(i);
  const std::vector<ModeShape> shape = mode_shape(simulation.wave(), ell, sigma, xi);
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j)
      field.column(i)[j] += simulation.state.x_s[j] * shape.at(i).u.real();
  }
  const Signal signal = mode_signal(simulation.finish(), 1);
  std::vector<double> expected;
  for (const double t : signal.t)
    expected.push_back(settings.amplitude * std::exp(sigma * t).real());
  claim("", "Started from the eigenfunction, the front follows exp(sigma t) with no transient",
        "eq. 3.11, 3.12")
      .measured(largest_difference(signal.value, expected) / settings.amplitude)
      .at_most(5e-3,
               "the grid's error of 3e-4 in sigma, over 6 time units, at 1.5 times the first "
               "amplitude; doubled");
}

}  // namespace
}  // namespace detcert
