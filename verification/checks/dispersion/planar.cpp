#include "detcert/stability/planar.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

DETCERT_CHECK(
    quick, "dispersion.formula",
    "At ell = 0 the stability function and the integral formula have the same values and roots") {
  for (const Parameters& model :
       {Parameters{4.5}, {12}, {6, 0.02, 1.2}, {4.05, 0.1, 1}, {4, 0.1, 1.05, "arrhenius"}}) {
    const Wave wave(model);
    const Dispersion formula = planar_dispersion(wave);
    const LaplaceFunction laplace(wave);
    for (const Complex sigma : {Complex{0.3, 0}, {0.05, 0.7}, {0.01, 9}}) {
      claim(fmt::format("{}-s{}", label(model), sigma.imag()),
            "At ell = 0 the stability function is the integral formula", "eq. 3.41, 3.42")
          .measured(laplace(sigma, 0).value)
          .expected(formula(sigma, Accuracy::finest).value, "quadrature of the formula")
          .within(1e-9, "at most 500 steps of the adjoint ODE, each good to 2e-12");
    }
    const Spectrum planar = planar_spectrum(wave);
    const Spectrum general = laplace_spectrum(wave, 0);
    claim(label(model) + "-count", "They have the same number of unstable roots", "eq. 3.41")
        .measured(general.count)
        .expected(planar.count, "the formula")
        .exactly("a count");
    for (const Root& root : planar.roots) {
      const Root other = nearest_root(general.roots, root.sigma);
      claim(fmt::format("{}-root{:.2f}", label(model), std::abs(root.sigma)),
            "They have the same root", "eq. 3.41")
          .measured(other.sigma)
          .error_bar(other.error)
          .expected(root.sigma, "the formula")
          .slack(estimate_under_test)
          .within(std::min(root.error + other.error, 1e-10), "the sum of the two error estimates");
    }
  }
}

DETCERT_CHECK(quick, "dispersion.long-waves", "A root tends to the planar one as ell tends to 0") {
  const Wave wave(Parameters{4.5});
  const Complex planar = planar_spectrum(wave).leading();
  Study study{.name = "root",
              .subject = "the root against its planar limit",
              .paper = "eq. 3.41, 3.42",
              .formal_order = 2,
              .spacing = "ell"};
  for (const double ell : {1e-2, 1e-3, 1e-4})
    study.grids.push_back({ell, std::abs(laplace_spectrum(wave, ell).leading() - planar)});
  claim_error_falls(study, 1e-7, "sigma is even in ell, with a curvature under 10");
}

DETCERT_CHECK(quick, "dispersion.outside-solver",
              "The planar formula gives the growth rate and frequency that other programs find") {
  for (const Row& row : exact_rows("weno-solver")) {
    Parameters model = model_of(row);
    model.forcing = "gaussian-fixed";
    const Root found = planar_spectrum(Wave(model)).roots.at(0);
    const Complex root = found.sigma;
    claim(label(model) + "-weno",
          "The formula gives the growth and frequency of a public WENO5 solver", "eq. 3.41")
        .measured(root)
        .expected(Complex{row.at("growth"), row.at("frequency")}, "that solver, with 200 points")
        .within(5e-4, "its figures come from peaks sampled on its grid: 0.1% of the frequency");
    claim(label(model) + "-formula", "It gives the value of another program for the same model",
          "eq. 3.41")
        .measured(root)
        .expected(row.known("formula_growth", "formula_frequency"))
        .slack(estimate_under_test)
        .within(std::min(found.error, 1e-11), "its own estimate, but at most 1e-11");
  }
}

DETCERT_CHECK(quick, "dispersion.simulation",
              "A 1D simulation grows and oscillates as the planar formula says") {
  // The scheme's own truncation error starts the mode. The Arrhenius one is slow, and needs longer.
  std::vector<RunSettings> settings;
  for (const std::string& scheme : schemes) {
    for (const Parameters& model :
         {Parameters{4.5}, {4.2, 0.1, 1, "gaussian-fixed"}, {4.6, 0.3, 1.05, "arrhenius"}}) {
      settings.push_back({.model = model,
                          .scheme = scheme,
                          .width = 1,
                          .length = 16,
                          .dx = 0.02,
                          .dy = 1,
                          .t_end = model.forcing == "arrhenius" ? 160.0 : 90.0,
                          .amplitude = 0,
                          .foil = false});
    }
  }
  shared_runs(settings);
  for (const RunSettings& run : settings) {
    claim(run.scheme + '-' + label(run.model),
          "A 1D simulation grows and oscillates as the formula says", "eq. 3.41, 2.3")
        .measured(simulated_root(run))
        .expected(planar_spectrum(Wave(run.model)).leading(), "the formula")
        .within(2 * square(run.dx), "second order, with a constant under 2");
  }
}

}  // namespace
}  // namespace detcert
