#include <fmt/format.h>

#include <cmath>

#include "detcert/stability/spectrum.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

DETCERT_CHECK(quick, "convergence.steady-wave",
              "Both schemes hold the steady wave, with an error that falls at their order") {
  for (const std::string& scheme : schemes) {
    std::vector<RunSettings> grids;
    for (const double dx : {0.04, 0.02, 0.01}) {
      grids.push_back({.model = {2.5},
                       .scheme = scheme,
                       .width = 1,
                       .length = 8,
                       .dx = dx,
                       .dy = 1,
                       .t_end = 150,
                       .amplitude = 0,
                       .foil = false});
    }
    shared_runs(grids);
    Study study{scheme, fmt::format("the {} scheme's steady profile", scheme), "eq. 3.2",
                scheme_kind(scheme) == SchemeKind::fitted ? 3.0 : 2.0};
    for (const RunSettings& grid : grids)
      study.grids.push_back({grid.dx, profile_error(Wave(grid.model), shared_run(grid))});
    claim_error_falls(study, 0.08 * std::pow(0.01, study.formal_order),
                      "dx to that order, times a mean derivative of that order of 0.08");
  }
}

// With one row the fitted scheme has no error of second order.
DETCERT_CHECK(quick, "convergence.planar-growth-fitted",
              "The fitted scheme's 1D growth rate and frequency converge to the eigenvalue") {
  const Parameters model{4.5};
  const Complex exact = planar_spectrum(Wave(model)).leading();
  Study study{"root", "the fitted scheme's planar growth rate and frequency", "eq. 3.41", 3};
  for (const double dx : {0.04, 0.02, 0.01}) {
    RunSettings run = linear_run(model, "fitted", 1, dx, 1);
    run.t_end = 100;
    study.grids.push_back({dx, std::abs(simulated_root(run) - exact)});
  }
  claim_error_falls(study, 2e-6, "third order, with a constant under 2");
}

void study_growth(const std::string& scheme, double coarsest, int coarsest_rows, double goal) {
  constexpr double ell = 0.6;
  const Complex exact = laplace_spectrum(Wave(Parameters{}), ell).leading();
  std::vector<RunSettings> grids;
  for (const int refinement : {1, 2, 4})
    grids.push_back(linear_run({}, scheme, ell, coarsest / refinement, coarsest_rows * refinement));
  shared_runs(grids);
  Study errors{"root", fmt::format("the {} scheme's growth rate and frequency", scheme),
               "eq. 3.42, 4.1, 4.2"};
  std::vector<GridValue> growth;
  std::vector<GridValue> frequency;
  for (const RunSettings& grid : grids) {
    const Complex root = simulated_root(grid);
    errors.grids.push_back({grid.dx, std::abs(root - exact)});
    growth.push_back({grid.dx, root.real()});
    frequency.push_back({grid.dx, root.imag()});
  }
  claim_error_falls(errors, 0.5 * square(grids.back().dx),
                    "second order, with a constant under 1/2");
  for (const auto& [name, values, wanted] :
       {std::tuple{"growth", growth, exact.real()}, {"frequency", frequency, exact.imag()}}) {
    claim(name, fmt::format("The simulated {} is the eigenvalue's", name), "eq. 3.42")
        .measured(values.back().value)
        .expected(wanted, "the Laplace route")
        .within({0, goal}, "the accuracy promised on this grid");
  }
  // One part's leading error can be small by accident, so the two share their error bar.
  const Extrapolation re = extrapolate(growth, 2);
  const Extrapolation im = extrapolate(frequency, 2);
  claim("extrapolated", "The error bar of the Richardson value covers the eigenvalue", "eq. 3.42")
      .measured(Complex{re.value, im.value})
      .error_bar(std::hypot(re.gci, im.gci))
      .expected(exact, "the Laplace route")
      .within(std::hypot(re.gci, im.gci), "the grid convergence index");
}

DETCERT_CHECK(quick, "convergence.growth-captured",
              "The captured scheme's growth rate and frequency converge to the eigenvalue") {
  study_growth("captured", 0.04, 16, 0.01);
}

DETCERT_CHECK(quick, "convergence.growth-fitted",
              "The fitted scheme's growth rate and frequency converge to the eigenvalue") {
  study_growth("fitted", 0.16, 8, 0.002);
}

}  // namespace
}  // namespace detcert
