// The bounds that come from the steady wave, against sums of what they bound.
#include <cmath>

#include "detcert/model/wave.hpp"
#include "verification/checks/proof/attempts.hpp"
#include "verification/checks/proof/trials/samples.hpp"
#include "verification/proof/region.hpp"
#include "verification/proof/steps.hpp"
#include "verification/proof/tail.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Ball;
using proof::Problem;
using proof::Resolution;

DETCERT_CHECK(quick, "proof.wave-bounds",
              "The prover's bounds on the wave cover its Taylor coefficients, delays and tail") {
  std::vector<double> coefficients, delays, tails;
  for (const Problem& problem : problems) {
    const Resolution resolution = proof::resolution_for(problem, 24, 1);
    const proof::Wave wave(problem);
    for (const proof::Step& step : steps_between(0, -resolution.depth, wave, resolution, {})) {
      Ball delay;
      for (int n = 0; n < std::ssize(step.b); ++n) {
        delay = delay + std::abs(step.length) * step.inverse_c[n] / (n + 1);
        const Ball power = pow(Ball(proof::step_share), n);
        coefficients.push_back(roughly(abs(step.inverse_c[n]) / (power * step.most_inverse_c)));
        coefficients.push_back(roughly(abs(step.b[n]) / (power * step.most_b)));
        coefficients.push_back(roughly(abs(step.slope[n]) / (power * step.most_slope)));
      }
      delays.push_back(roughly(delay / step.delay));
    }
    const double depth = 1 + 2 * roughly(wave.width);
    const Ball tilt = -wave.tilt(-depth);
    Ball integral;
    for (int i = 0; i < 400; ++i) {
      const Ball behind = wave.width * (i + 0.5) / 100;
      integral = integral + wave.width / 100 * wave.f(-depth - behind) *
                                pow(wave.tilt(-depth - behind), 2) * exp(behind * tilt / 4);
    }
    tails.push_back(roughly(integral / (wave.tail(depth, tilt / 4) * tilt * tilt)));
  }
  claim_covered("discs", "Each step's Taylor coefficients obey Cauchy's estimate from its bounds",
                coefficients);
  claim_covered("delays", "Each step's delay is under its bound", delays);
  claim_covered("tail", "The bound on the tail covers a midpoint sum", tails);
}

DETCERT_CHECK(quick, "proof.tail", "The prover's bounds on the far tail cover plain sums") {
  std::vector<double> couplings, sources;
  for (const Problem& problem : problems) {
    const proof::Wave wave(problem);
    const double depth = 1 + 6 * roughly(wave.width);
    std::vector<Ball> all = places(wave.rho);
    all.push_back(wave.rho * Ball(-0.6, 0.8) + Ball(0, 0.01));  // where Re t < 0
    for (const Ball& nu : all) {
      const proof::Point at(wave, nu);
      const Ball gamma = (max(0, real(at.sigma)) + wave.rho - real(nu)) / wave.delta;
      Ball coupling, source;
      for (int i = 0; i < 100; ++i) {
        const Ball behind = wave.width * (i + 0.5) / 100;
        const Ball xi = -depth - behind;
        const Ball c = wave.c(xi);
        const Ball slope = wave.f(xi) / c;
        const Ball b = wave.alpha * (wave.tilt(xi) + wave.amplitude_slope) * wave.f(xi) + slope / 2;
        const Ball weight = wave.width / 100 * exp(gamma * behind);
        coupling = coupling + weight * (abs(at.sigma) + wave.rho) * (1 / wave.delta - 1 / c);
        source = source + weight * (abs(2 * at.ratio * b) + abs(at.t * slope));
      }
      const proof::Tail tail(wave, at, depth);
      couplings.push_back(roughly(abs(coupling / tail.coupling)));
      sources.push_back(roughly(abs(source / tail.source)));
    }
  }
  claim_covered("coupling",
                "The tail's bound on how far the equations are from constant covers a midpoint sum",
                couplings);
  claim_covered("source", "So does its bound on their source", sources);
}

DETCERT_CHECK(quick, "proof.region",
              "The prover's region satisfies its lemma, by the library's sampled integrals") {
  std::vector<double> integrals, excesses, radii;
  for (const auto& [model, ell] : {std::pair{Parameters{}, 0.6},
                                   {{0, 0.1, 1.01}, 3},
                                   {{12, 0.5, 1.2, "gaussian-fixed"}, 0.1},
                                   {{100, 2, 1.01}, 0},
                                   {{0.5, 0.1, 1.05}, 1}}) {
    const Wave wave(model);
    for (const double printed : {0, 1}) {
      constexpr int samples = 4000;
      const double spacing = wave.forcing().reach / samples;
      double variation = 0;
      double coupling = 0;
      for (int i = 0; i < samples; ++i) {
        const WaveCoefficients right = wave.coefficients(-i * spacing);
        const WaveCoefficients at = wave.coefficients(-(i + 0.5) * spacing);
        const WaveCoefficients left = wave.coefficients(-(i + 0.999) * spacing);
        variation += std::abs(right.b() * right.c - left.b() * left.c);
        coupling += spacing * std::abs(at.sensitivity + printed * at.slope) * std::sqrt(at.c);
      }
      Problem problem = problem_of(model, ell);
      if (printed == 1) problem.formula = proof::Formula::printed;
      for (const int widths : {2, 5}) {
        const auto most = region_integrals(proof::Wave(problem), problem.formula, widths);
        integrals.push_back(variation / roughly(most.variation));
        if (coupling > 0) integrals.push_back(coupling / roughly(most.coupling));
        if (widths == 5) excesses.push_back(roughly(most.variation) / variation - 1);
      }
      const double radius = proof::region_radius(problem);
      const double shift = std::sqrt(2) * ell;
      const double amplification = std::sqrt((radius + shift) / (radius - shift));
      radii.push_back((shift / 2 + std::abs(wave.coefficients(0).b()) +
                       2 * amplification * (variation + ell * coupling)) /
                      radius);
    }
  }
  claim_covered("integrals", "The region's two upper sums cover the library's sampled integrals",
                integrals);
  claim("sharp", "The first is an upper sum of the right integrand, and so not far above them",
        "eq. 3.42")
      .measured(largest(excesses))
      .at_most(0.1, "over a cell, each of a dozen factors in the enclosure changes by up to 1/128");
  claim_covered("radius", "With those samples, the radius satisfies the lemma's inequality", radii);
}

}  // namespace
}  // namespace detcert
