// The bounds that come from the steady wave, against sums of what they bound.
#include <algorithm>
#include <cmath>

#include "detcert/model/wave.hpp"
#include "verification/checks/proof/attempts.hpp"
#include "verification/checks/proof/trials/samples.hpp"
#include "verification/proof/growth.hpp"
#include "verification/proof/region.hpp"
#include "verification/proof/stability_function.hpp"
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
      for (int n = 0; n < std::ssize(step.b); ++n) {
        const Ball power = pow(Ball(proof::step_share), n);
        coefficients.push_back(roughly(abs(step.inverse_c[n]) / (power * step.most_inverse_c)));
        coefficients.push_back(roughly(abs(step.b[n]) / (power * step.most_b)));
        coefficients.push_back(roughly(abs(step.slope[n]) / (power * step.most_slope)));
      }
    }
    // So few terms that the remainder matters, against Simpson's rule.
    double start = 0;
    for (const proof::Step& step : steps_between(0, -2, wave, {128, 0, 2, 0}, {})) {
      const proof::Cell& cell = step.cell;
      Ball delay;
      for (int i = 0; i <= 16; ++i) {
        const Ball c = wave.c(start + step.length * i / 16);
        delay = delay + (i % 16 == 0 ? 1 : 2 + 2 * (i % 2)) * cell.length / (48 * c);
        delays.push_back(roughly(abs(c - midpoint(cell.c)) / radius(cell.c)));
      }
      delays.push_back(roughly(abs(delay - midpoint(cell.delay)) / radius(cell.delay)));
      const proof::Cell both = joined(proof::Cell{0, 0.5, 0}, cell);
      delays.push_back(roughly(abs(midpoint(cell.c) - midpoint(both.c)) / radius(both.c)));
      start += step.length;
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
  claim_covered("delays", "Each step's delay and values of c are in their enclosures", delays);
  claim_covered("tail", "The bound on the tail covers a midpoint sum", tails);
}

DETCERT_CHECK(quick, "proof.tail", "The prover's bounds on the far tail cover plain sums") {
  std::vector<double> couplings, sources;
  for (const Problem& problem : problems) {
    const proof::Wave wave(problem);
    const double depth = 1 + 6 * roughly(wave.width);
    std::vector<proof::Point> all = sample_points(wave);
    all.emplace_back(wave, wave.rho * Ball(-0.6, 0.8) + Ball(0, 0.01));  // where Re t < 0
    for (const proof::Point& at : all) {
      // J far behind, less its first eigenvalue, has the norm `shear` and the eigenvalues 0 and
      // -gap.
      const Ball gap = (at.nu + at.rho * at.t) / wave.delta + 0x1p-30;
      const Ball shear = (abs(at.rho) + abs(at.nu)) / wave.delta;
      Ball coupling, source;
      for (int i = 0; i < 100; ++i) {
        const Ball behind = wave.width * (i + 0.5) / 100;
        const Ball xi = -depth - behind;
        const Ball c = wave.c(xi);
        const Ball slope = wave.f(xi) / c;
        const Ball b = wave.alpha * (wave.tilt(xi) + wave.amplitude_slope) * wave.f(xi) + slope / 2;
        const Ball kernel = 1 + shear * abs((1 - exp(-gap * behind)) / gap);
        const Ball adjoint = exp(-real(at.nu) * behind / wave.delta);
        coupling = coupling + wave.width / 100 * kernel * at.most_row * (1 / wave.delta - 1 / c);
        source = source + wave.width / 100 * adjoint * (abs(2 * at.ratio * b) + abs(at.t * slope));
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

  // At this depth theta is finite, but over 1.
  Resolution shallow = proof::resolution_for({}, 12, 2);
  shallow.depth = 2;
  int enclosures = 0;
  for (const proof::Formula formula : {proof::Formula::forward, proof::Formula::corrected}) {
    const proof::StabilityFunction function({.formula = formula}, shallow, {});
    enclosures += function.of_nu().value(Ball(0, 2)).is_finite() ? 1 : 0;
  }
  claim("shallow", "Where the tail is no contraction, neither formula gives an enclosure", "")
      .measured(enclosures)
      .expected(0, "lemma 2")
      .exactly("a count");
}

DETCERT_CHECK(quick, "proof.region",
              "The prover's region satisfies its lemma, by the library's sampled integrals") {
  std::vector<double> integrals, excesses, radii, last_ells;
  bool ranges_hold = true;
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
      double forcing_norm = 0;
      double sensitivity_norm = 0;
      for (int i = 0; i < samples; ++i) {
        const WaveCoefficients right = wave.coefficients(-i * spacing);
        const WaveCoefficients at = wave.coefficients(-(i + 0.5) * spacing);
        const WaveCoefficients left = wave.coefficients(-(i + 0.999) * spacing);
        variation += std::abs(right.b() * right.c - left.b() * left.c);
        coupling += spacing * std::abs(at.sensitivity + printed * at.slope) * std::sqrt(at.c);
        const double f = at.c * at.slope;
        const double run = 0.999 * spacing;
        forcing_norm +=
            spacing * square((right.c * right.slope - left.c * left.slope) / run) * at.c / f;
        sensitivity_norm +=
            spacing * square((right.sensitivity - left.sensitivity) / run * at.c) / f;
      }
      Problem problem = problem_of(model, ell);
      if (printed == 1) problem.formula = proof::Formula::printed;
      for (const int widths : {2, 5}) {
        const auto most = region_integrals(proof::Wave(problem), problem.formula, widths);
        integrals.push_back(variation / roughly(most.variation));
        if (coupling > 0) integrals.push_back(coupling / roughly(most.coupling));
        integrals.push_back(forcing_norm / roughly(most.forcing_norm));
        if (model.alpha > 0) integrals.push_back(sensitivity_norm / roughly(most.sensitivity_norm));
        if (widths == 5) excesses.push_back(roughly(most.variation) / variation - 1);
      }
      const double radius = proof::Region(problem).radius(ell);
      const double shift = std::sqrt(2) * ell;
      const double amplification = std::sqrt((radius + shift) / (radius - shift));
      radii.push_back((shift / 2 + std::abs(wave.coefficients(0).b()) +
                       2 * amplification * (variation + ell * coupling)) /
                      radius);
      const double c_0 = wave.f(0) / 2 + std::sqrt(forcing_norm / 8);
      const double c_1 =
          (std::abs(wave.coefficients(0).sensitivity) + std::sqrt(sensitivity_norm)) / std::sqrt(2);
      const double last_ell =
          4 * (c_1 + c_0 / std::sqrt(wave.coefficients(-wave.forcing().reach).c));
      last_ells.push_back(last_ell / roughly(proof::Region(problem).last_ell()));
      if (printed == 1) continue;
      for (const bool over_all_ell : {false, true}) {
        const proof::Range range = proof::stable_range({problem, over_all_ell, problem.alpha, ""});
        const double least = over_all_ell ? 0 : ell;
        const double most = over_all_ell ? last_ell : ell;
        ranges_hold = ranges_hold && range.first.alpha == "0" &&
                      range.last_alpha == problem.alpha && std::stod(range.first.ell) <= least &&
                      std::stod(range.last_ell) >= most;
      }
    }
  }
  claim_covered("integrals", "The region's four upper sums cover the library's sampled integrals",
                integrals);
  claim("sharp", "The first is an upper sum of the right integrand, and so not far above them",
        "eq. 3.42")
      .measured(largest(excesses))
      .at_most(0.1, "over a cell, each of a dozen factors in the enclosure changes by up to 1/128");
  claim_covered("radius", "With those samples, the radius satisfies the lemma's inequality", radii);
  claim_covered("last-ell", "And the last ell is at least that of lemma 7", last_ells);
  claim("last-ell-sharp", "It is not far above it", "eq. 3.42")
      .measured(std::ranges::min(last_ells))
      .at_least(0.9, "the same 10% for an upper sum");
  claim("ranges",
        "The range behind an onset has every alpha from 0, and over all ell each up to that one",
        "eq. 3.42")
      .measured(ranges_hold ? 1 : 0)
      .expected(1, "the theorem's words")
      .exactly("1 if so");
}

}  // namespace
}  // namespace detcert
