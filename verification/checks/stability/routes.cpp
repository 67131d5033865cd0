#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/stability/normal_modes.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/agreement.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

constexpr const char* equations = "eq. 3.11, 3.12, 3.37, 3.38, 3.42";

void judge_root(ClaimBuilder builder, const Root& root, const Row& row) {
  builder.measured(root.sigma)
      .error_bar(root.error)
      .expected(row.known_sigma())
      .slack(estimate_under_test)
      .within(std::min(root.error, 1e-11), "its own estimate, but at most 1e-11");
}

DETCERT_CHECK(quick, "stability.laplace-vs-normal-mode",
              "The unstable poles of the Laplace transform are the normal modes") {
  const std::vector<std::pair<Parameters, double>> points{{{}, 0.6},
                                                          {{}, 2},
                                                          {{2}, 0.6},
                                                          {{12}, 0},
                                                          {{14, 0.1, 1.05}, 0.05},
                                                          {{4.05, 0.01}, 0.6},
                                                          {{15, 0.005, 1.3}, 1},
                                                          {{8, 0.03, 1.5}, 3},
                                                          {{9, 0.5, 1.1}, 0.3},
                                                          {{10, 0.02, 2.5}, 1.5},
                                                          {{5, 0.1, 1.001}, 1},
                                                          {{5, 0.1, 1.05, "gaussian-fixed"}, 0.4},
                                                          {{6, 0.1, 1.05, "arrhenius"}, 0.6}};
  for (const auto& [model, ell] : points) {
    const Agreement agreement = compare_routes(Wave(model), ell);
    const std::string name = fmt::format("{}-l{}", label(model), ell);
    claim(name + "-count", "The transform has as many unstable poles as there are normal modes",
          equations)
        .measured(agreement.laplace_count)
        .expected(agreement.normal_mode_count, "Chebyshev collocation")
        .exactly("a count");
    if (agreement.laplace_count == 0) continue;
    claim(name + "-roots", "The poles are the normal modes", equations)
        .measured(agreement.distance)
        .at_most(2e-12,
                 "the Laplace route is good to 1e-12, and at these points so is collocation");
  }
}

DETCERT_CHECK(quick, "stability.known-eigenvalues",
              "Odeint, CVODE and collocation each find the known eigenvalues") {
  for (const Row& row : exact_rows("known-eigenvalues")) {
    const Wave wave(model_of(row));
    const double ell = row.at("ell");
    const Complex known = sigma_of(row);
    for (const auto& [route, root] :
         {std::pair{"odeint", laplace_root(wave, ell, known, Integrator::odeint)},
          {"cvode", laplace_root(wave, ell, known, Integrator::cvode)},
          {"collocation", nearest_root(normal_modes(wave, ell, -0.04), known)}}) {
      claim(root_label(row) + '-' + route, "The route finds a known eigenvalue", equations)
          .measured(root.sigma)
          .error_bar(root.error)
          .expected(row.known_sigma())
          .slack(estimate_under_test)
          .within(std::min(root.error, 2e-11), "its own estimate, but at most 2e-11");
    }
  }
}

DETCERT_CHECK(quick, "stability.precise",
              "Each route's error estimate covers its distance from the 30-digit eigenvalues") {
  for (const Row& row : exact_rows("precise-eigenvalues")) {
    claim_routes_find(root_label(row), model_of(row), row.at("ell"), sigma_of(row),
                      "30 digits, by Taylor series in Boost.Multiprecision");
  }
}

DETCERT_CHECK(quick, "stability.leading-root",
              "Of several roots, the one that grows fastest is listed first") {
  const Parameters model{4.05, 0.01};
  Complex fastest = 0;
  for (const Row& row : exact_rows("precise-eigenvalues")) {
    if (model_of(row) == model && row.at("re_sigma") > fastest.real()) fastest = sigma_of(row);
  }
  for (const auto& [route, spectrum] : {std::pair{"laplace", laplace_spectrum(Wave(model), 0.6)},
                                        {"collocation", normal_mode_spectrum(Wave(model), 0.6)}}) {
    claim(route, "Of several roots, the one that grows fastest comes first", "section 4.1")
        .measured(spectrum.leading())
        .expected(fastest, "30 digits, by Taylor series in Boost.Multiprecision")
        .within(1e-12, "the Laplace route is good to that, and here so is collocation");
  }
}

DETCERT_CHECK(quick, "stability.root-counts",
              "The argument principle gives the known numbers of unstable roots, and a wider "
              "region no more") {
  for (const Row& row : exact_rows("root-counts")) {
    const Wave wave(model_of(row));
    const double ell = row.at("ell");
    SearchRegion wider = search_region(wave, ell);
    wider.radius *= 4;
    const std::string name = fmt::format("{}-l{}", label(model_of(row)), ell);
    claim(name, "The winding number is the known count of unstable roots", "eq. 3.42")
        .measured(normal_mode_spectrum(wave, ell).count)
        .expected(row.known("count"))
        .exactly("a count");
    claim(name + "-wider", "A region four times as wide holds no more", "eq. 3.42")
        .measured(count_roots(LaplaceFunction(wave).at(ell), wider))
        .expected(row.known("count"))
        .exactly("a count");
  }
}

DETCERT_CHECK(quick, "stability.printed-sign",
              "Normal modes and the simulation both reject the root of the paper's printed sign") {
  const Row row = exact_rows("printed-sign").front();
  const Wave wave(model_of(row));
  const double ell = row.at("ell");
  const Root root = laplace_spectrum(wave, ell, {.sign = Sign::printed}).roots.at(0);
  const Complex printed = root.sigma;
  judge_root(claim("value", "R with the sign that the paper prints has its known root",
                   "eq. 3.35, 3.36, 3.42"),
             root, row);
  claim("normal-mode", "Normal modes reject that root", "eq. 3.42")
      .measured(nearest_root(normal_modes(wave, ell), printed).sigma)
      .expected(printed, "R as printed")
      .beyond(0.01, "ten million times the error of collocation");
  claim("simulation", "So does the nonlinear simulation", "eq. 3.42")
      .measured(simulated_root(linear_run(model_of(row), "fitted", ell, 0.04, 32)))
      .expected(printed, "R as printed")
      .beyond(0.01, "thirty times the error of the grid");
}

DETCERT_CHECK(quick, "stability.chapman-jouguet",
              "The roots of the Chapman-Jouguet wave are the limits of those of overdriven waves") {
  for (const Row& row : exact_rows("chapman-jouguet")) {
    judge_root(claim(root_label(row), "A root at or near Chapman-Jouguet has its known value",
                     "eq. 3.25, 3.42"),
               laplace_spectrum(Wave(model_of(row)), row.at("ell")).roots.at(0), row);
  }
  for (const double ell : {0.3, 0.6, 1.0}) {
    const auto root_at = [&](double zeta) {
      return laplace_spectrum(Wave(Parameters{.zeta = zeta}), ell).leading();
    };
    const Complex sonic = root_at(1);
    claim(fmt::format("limit-l{}", ell),
          "The radiation condition gives the limit of overdriven waves", "eq. 3.25")
        .measured(sonic)
        .expected(2.0 * root_at(1 + 1e-7) - root_at(1 + 2e-7),
                  "extrapolation from zeta - 1 = 1e-7 and 2e-7")
        .within(4e-12, "roots good to 1e-12, with weights that add up to 4");
    claim(fmt::format("normal-mode-l{}", ell), "Normal modes agree at zeta = 1", "eq. 3.25")
        .measured(sonic)
        .expected(nearest_root(normal_modes(Wave(Parameters{.zeta = 1}), ell), sonic).sigma,
                  "Chebyshev collocation")
        .within(1e-11, "rounding grows as the square of the degree, to this at a degree of 300");
  }
}

}  // namespace
}  // namespace detcert
