// The parts of the search for roots. A fault in one rarely loses a root, so each is checked alone.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/random.hpp"
#include "detcert/stability/contour.hpp"
#include "detcert/stability/planar.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/harness/claim.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

/// The inequality of docs/findings/proof.md, by quadrature of the closed form and by iteration.
double proven_radius(const Wave& wave, double ell) {
  const Forcing& forcing = wave.forcing();
  const auto b_c = [&](double xi) {
    return forcing.sensitivity(xi) * (wave.u(xi) - 0.5) + wave.f(xi) / 2;
  };
  double variation = 0;
  for (int i = 0; i < 4000; ++i)
    variation += std::abs(b_c(-forcing.reach * i / 4000) - b_c(-forcing.reach * (i + 1) / 4000));
  const double coupling = integrate(
      [&](double xi) { return std::abs(forcing.sensitivity(xi)) * std::sqrt(wave.u(xi) - 0.5); },
      -forcing.reach, 0, 400);
  const double shift = std::numbers::sqrt2 * ell;
  double radius = 100;
  for (int i = 0; i < 200; ++i) {
    radius = (radius + shift / 2 + 2 * std::abs(b_c(0)) +
              2 * std::sqrt((radius + shift) / (radius - shift)) * (variation + ell * coupling)) /
             2;
  }
  return radius;
}

DETCERT_CHECK(quick, "stability.region",
              "The region that is searched is the proven bound on the roots") {
  // Its radius is so large that the rounding to eighths hardly shows in its margin.
  const Wave steep(Parameters{12, 0.01});
  const double steep_bound = proven_radius(steep, 3);
  const double margin = (search_region(steep, 3).radius - 0.125) / steep_bound;
  claim(label({12, 0.01}), "The region searched holds the proven bound on the roots", "eq. 3.42")
      .measured(margin)
      .at_least(1.01, "ten times the error of its integrals, which are sampled 32 times a feature");
  for (const auto& [model, ell] : {std::pair{Parameters{}, 0.6}, {{15, 0.5, 1}, 0.0}}) {
    const Wave wave(model);
    const double bound = proven_radius(wave, ell);
    claim(label(model), "The region searched is the proven bound, with the same margin", "eq. 3.42")
        .measured(search_region(wave, ell).radius)
        .expected(margin * bound + 0.125, "the energy estimate, plus that margin and 1/8")
        .within({0.0625 * (1 + bound / steep_bound), 1e-3},
                "both radii are rounded to eighths, and their integrals are sampled");
  }
}

DETCERT_CHECK(quick, "stability.contour",
              "The contour integrals give the number, sum and spread of planted roots") {
  const Complex root{0.6, 2.1};
  const Dispersion function = [&](Complex sigma, Accuracy) {
    return DispersionValue{(sigma - root) * (sigma - std::conj(root)) * (sigma - 0.7) /
                               (2.0 * std::pow(sigma + 1.0, 3)),
                           0};
  };
  Contour contour(function, {4, 150, 0});
  const Census all = contour.census({0, 4, 0, 4});
  const char* const reason =
      "the midpoint rule on steps of 0.01 beside the roots, and of 0.5 far from them";
  claim("count", "The argument principle counts the roots of a made-up function", "")
      .measured(all.count)
      .expected(3, "its factors")
      .exactly("a count");
  claim("sum", "Its first moment is their sum", "")
      .measured(all.sum)
      .expected(Complex{1.9}, "its factors")
      .within({0, 0.05}, reason);
  claim("squares", "Its second is the sum of their squares", "")
      .measured(all.sum_of_squares)
      .expected(Complex{2 * (root * root).real() + 0.49}, "its factors")
      .within({0, 0.05}, reason);
  claim("one", "Round one root, the first moment is that root", "")
      .measured(contour.census({0, 1, 1, 3}).sum)
      .expected(root, "its factors")
      .within({0, 0.05}, reason);
}

/// Has these roots and their conjugates, and is 1/2 at infinity.
Dispersion with_roots(const std::vector<Complex>& roots) {
  return [roots](Complex sigma, Accuracy) {
    Complex value = 0.5;
    for (const Complex root : roots) {
      value *= (sigma - root) / (sigma + 1.0);
      if (root.imag() != 0) value *= (sigma - std::conj(root)) / (sigma + 1.0);
    }
    return DispersionValue{value, 0};
  };
}

DETCERT_CHECK(quick, "stability.roots-near-axis",
              "Planted roots close to each other and to the imaginary axis are all counted") {
  // The contour's steps are those of the model, which are far longer than these clusters.
  const SearchRegion region{4, search_region(Wave(Parameters{}), 0.6).delay, 0};
  constexpr int trials = 400;
  Random random(4);
  const auto miscounts = [&](const std::function<std::vector<Complex>(double)>& plant) {
    int wrong = 0;
    for (int trial = 0; trial < trials; ++trial) {
      const std::vector<Complex> roots = plant(random.uniform(0.1, 3));
      const auto unstable = std::ranges::count_if(roots, [](Complex r) { return r.real() > 0; });
      wrong += find_spectrum(with_roots(roots), region).count == 2 * unstable ? 0 : 1;
    }
    return wrong;
  };
  claim("pairs", "Two roots 0.01 apart and 0.002 from the axis are counted, at 400 frequencies", "")
      .measured(miscounts([](double omega) {
        return std::vector<Complex>{{0.002, omega}, {0.002, omega + 0.01}};
      }))
      .expected(0, "where they were planted")
      .exactly("a count of miscounts");
  claim("two-pairs", "So are two such pairs, though three samples may then be alike", "")
      .measured(miscounts([&](double omega) {
        const double other = omega + random.uniform(0.16, 0.19);
        return std::vector<Complex>{
            {0.002, omega}, {0.002, omega + 0.01}, {0.002, other}, {0.002, other + 0.01}};
      }))
      .expected(0, "where they were planted")
      .exactly("a count of miscounts");
  for (const int size : {2, 3, 4}) {
    claim(fmt::format("clusters-{}", size),
          fmt::format("So are 400 random clusters of {}, on either side of the axis", size), "")
        .measured(miscounts([&](double omega) {
          std::vector<Complex> roots(size);
          for (Complex& root : roots)
            root = {random.uniform(-0.002, 0.006), omega + random.uniform(0, 0.08 * size)};
          return roots;
        }))
        .expected(0, "where they were planted")
        .exactly("a count of miscounts");
  }
}

DETCERT_CHECK(quick, "stability.double-root",
              "Where two roots meet, the one that is listed is not below the real axis") {
  // Here the planar pair meets on the real axis.
  const Spectrum spectrum = laplace_spectrum(Wave(Parameters{9.350679505288332}), 0);
  claim("", "Where two roots meet, the one that is listed is not below the real axis", "eq. 3.41")
      .measured(spectrum.leading().imag())
      .at_least(0, "a spectrum lists the upper one of each pair");
}

DETCERT_CHECK(quick, "stability.crowded-roots",
              "The search tells apart planted roots that nearly coincide") {
  // Two side by side, two one above the other, two real ones, and a pair close to the real axis.
  const std::vector<Complex> roots{{0.61, 2.1}, {0.6101, 2.1}, {1.3, 0.9}, {1.3, 0.9001},
                                   {0.7, 0},    {0.7001, 0},   {2.3, 1e-3}};
  const Spectrum spectrum = find_spectrum(with_roots(roots), {4, 9, 0});
  std::vector<double> distances;
  distances.reserve(roots.size());
  for (const Complex root : roots)
    distances.push_back(std::abs(nearest_root(spectrum.roots, root).sigma - root));
  claim("count", "The search counts the roots of a made-up function that lie 1e-4 apart", "")
      .measured(spectrum.count)
      .expected(12, "its factors")
      .exactly("a count");
  claim("roots", "It tells each from its neighbour", "")
      .measured(largest(distances))
      .at_most(1e-14, "the last step of 1e-11 is taken, with a slope that is good to 1e-3");
}

DETCERT_CHECK(quick, "stability.tail",
              "The error from cutting the wave's tail stays within its estimate") {
  for (const double zeta : {1.0, 1.00001, 1.05}) {
    const Wave wave(Parameters{.zeta = zeta});
    const LaplaceFunction function(wave);
    const Dispersion formula = planar_dispersion(wave);
    std::vector<double> excesses;
    for (const Complex sigma : {Complex{0, 0.4}, {0, 3}, {1e-3, 1}, {0.3, 0}}) {
      const DispersionValue rough = function(sigma, 0, Accuracy::survey);
      excesses.push_back(std::abs(rough.value - formula(sigma, Accuracy::finest).value) /
                         (rough.floor + 1e-7));
    }
    claim(label({.zeta = zeta}),
          "Where R cuts the wave's tail short, its error over its own estimate is at most 1",
          "eq. 3.25, 3.38")
        .measured(largest(excesses))
        .at_most(1, "the estimate is from above, with 1e-7 added for the steps of a survey");
  }
}

// At sigma = ell = 0 the ODE is a pure quadrature, to which Fehlberg's error estimate is blind.
DETCERT_CHECK(quick, "stability.accuracies",
              "Each accuracy of R holds even where the integrator cannot see its own error") {
  for (const auto& [name, accuracy, bound] : {std::tuple{"survey", Accuracy::survey, 1e-6},
                                              {"fine", Accuracy::fine, 1e-11},
                                              {"finest", Accuracy::finest, 1e-13}}) {
    std::vector<double> errors;
    for (const double beta : {0.01, 0.1, 0.5}) {
      const Wave wave(Parameters{.beta = beta});
      // The heat release does not depend on u_s, so the integral of b_0 is that of u_0' / 2.
      errors.push_back(
          std::abs(LaplaceFunction(wave)(0, 0, accuracy).value - (0.25 + wave.delta() / 2)));
    }
    claim(name, "At sigma = ell = 0 the stability function is 1/4 + delta / 2", "eq. 3.41")
        .measured(largest(errors))
        .slack("elsewhere more of it is used")
        .at_most(bound,
                 "what this accuracy promises; the finest must be a hundredth of the fine one, "
                 "whose error it measures");
  }
}

// On the imaginary axis nothing damps an error of the start.
DETCERT_CHECK(quick, "stability.sonic-start",
              "The series at the sonic end agrees with the integral formula and with the ODE") {
  // Between the two zones the wave is so flat that the series has nothing to correct.
  const auto two_zones = [](double xi, double u_s) {
    return std::exp(-4 * square(xi + 1 / u_s)) + 0.1 * std::exp(-100 * square(xi + 9));
  };
  for (const auto& [name, forcing] : {std::pair{"gaussian", make_forcing({.zeta = 1})},
                                      {"arrhenius", make_forcing({4, 0.2, 1, "arrhenius"})},
                                      {"second-zone", custom_forcing(two_zones, 1)}}) {
    const Wave wave(forcing);
    const LaplaceFunction function(wave);
    const Dispersion formula = planar_dispersion(wave);
    std::vector<double> planar;
    std::vector<double> transverse;
    for (const double omega : {0.02, 0.1, 0.7, 3.0}) {
      const Complex sigma{0, omega};
      planar.push_back(std::abs(function(sigma, 0).value - formula(sigma, Accuracy::finest).value));
      for (const double ell : {0.1, 0.6, 3.0}) {
        const DispersionValue rough = function(sigma, ell, Accuracy::survey);
        transverse.push_back(std::abs(rough.value - function(sigma, ell, Accuracy::finest).value));
      }
    }
    claim(std::string(name) + "-planar",
          "At zeta = 1, R from the series start is the integral formula", "eq. 3.41, 3.42")
        .measured(largest(planar))
        .at_most(1e-10, "some fifty steps of the adjoint ODE, each good to 2e-12");
    claim(std::string(name) + "-transverse",
          "For ell > 0 the series agrees with the ODE integrated from a start further behind",
          "eq. 3.37, 3.42")
        .measured(largest(transverse))
        .at_most(1.5e-6, "a survey's start is good to 5e-7, and its hundred steps to 1e-8 each");
  }
}

}  // namespace
}  // namespace detcert
