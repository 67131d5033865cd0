#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

#include "detcert/analysis/statistics.hpp"
#include "detcert/model/asymptotic.hpp"
#include "detcert/numerics/calculus.hpp"
#include "detcert/stability/growth.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "detcert/stability/spectrum.hpp"
#include "regression/ledger/ledger.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

/// A statement that is tried at each value of one parameter.
std::vector<Trial> over(const std::string& parameter, const std::vector<double>& values,
                        const std::function<double(double)>& measure) {
  std::vector<Trial> trials;
  trials.reserve(values.size());
  for (const double value : values)
    trials.push_back({fmt::format("{} {}", parameter, value), measure(value)});
  return trials;
}

/// The largest error in u of an approximate temperature, over the fall of u through the wave.
double departure(double q, Temperature temperature) {
  const AsymptoticModel model{.q = q};
  const std::vector<double> x = linear_range(0, -8 * half_reaction_length(model), 161);
  const std::vector<AsymptoticState> exact = asymptotic_wave(model, Temperature::exact, x);
  const std::vector<AsymptoticState> approximate = asymptotic_wave(model, temperature, x);
  std::vector<double> errors;
  for (std::size_t i = 0; i < x.size(); ++i) errors.push_back(approximate[i].u - exact[i].u);
  return largest(errors) / (exact.front().u - exact.back().u);
}

GrowthPoint fastest(const Parameters& model) {
  return growth_curve(Wave(model), linear_range(0.3, 1, 8)).most_unstable;
}
Complex fastest_root(const Parameters& model) { return fastest(model).root.value().sigma; }

double route_distance(const Parameters& model, double ell) {
  const Wave wave(model);
  const Complex pole = laplace_spectrum(wave, ell).leading();
  return std::abs(nearest_root(normal_modes(wave, ell), pole).sigma - pole);
}

/// A formula that fails anywhere is wrong, not conditionally right.
Finding as_formula(Finding finding) {
  if (finding.verdict != PaperVerdict::reproduced) finding.verdict = PaperVerdict::error;
  return finding;
}

/// What the paper leaves open cannot be reproduced from it.
Finding as_open_question(Finding finding) {
  if (finding.verdict == PaperVerdict::reproduced) finding.verdict = PaperVerdict::addition;
  return finding;
}

std::vector<Finding> steady_findings() {
  return {
      judge({"uniform-order", "2", "The uniform temperature errs by O(1 / sqrt(q))",
             "the order of its error in u, from q to 4 q"},
            {.low = 0.9},
            over("q", {100, 400},
                 [](double q) {
                   return std::log2(departure(q, Temperature::uniform) /
                                    departure(4 * q, Temperature::uniform));
                 })),
      judge(
          {"uniform-at-5", "2", "Even at q = 5 the uniform temperature gives a reasonable profile",
           "its largest error in u, over the fall of u"},
          {.high = 0.2},
          over("q", {5}, [](double q) { return departure(q, Temperature::uniform); })),
      judge(
          {"uniform-improves", "2", "It improves as q grows", "its error at q, over that at q / 2"},
          {.high = 1},
          over("q", {10, 100},
               [](double q) {
                 return departure(q, Temperature::uniform) / departure(q / 2, Temperature::uniform);
               })),
      judge({"nonuniform-departs", "2",
             "The non-uniform temperature departs markedly even at q = 100",
             "its largest error in u, over the fall of u"},
            {.low = 0.2},
            over("q", {100}, [](double q) { return departure(q, Temperature::nonuniform); })),
      judge({"constant-heat", "4", "The forcing releases the same heat for every shock strength",
             "the relative change of its integral from u_s = 1"},
            {.high = 1e-12},
            over("u_s", {0.7, 1.5},
                 [](double u_s) {
                   const Forcing forcing = make_forcing({});
                   return std::abs(
                       integrate([&](double xi) { return forcing.rate(xi, u_s); }, -20, 0, 200) /
                           forcing.remaining(0, 1) -
                       1);
                 })),
      judge({"inert-limit", "4", "At large overdrive the wave is nearly an inert shock",
             "the fall of u through the wave"},
            {.high = 0.01}, over("zeta", {10, 100}, [](double zeta) {
              return 1 - Wave(Parameters{.zeta = zeta}).u(-20);
            }))};
}

std::vector<Finding> method_findings() {
  return {
      judge(
          {"laplace-planar", "3", "In 1D the Laplace transform gives the criterion of normal modes",
           "the distance between the two roots at alpha 4.5"},
          {.high = 1e-8},
          over("zeta", {1, 1.05},
               [](double zeta) {
                 return route_distance({4.5, 0.1, zeta}, 0);
               })),
      as_formula(judge(
          {"printed-function", "3", "The stability function, as printed, gives the eigenvalues",
           "the distance from its root to the normal mode at alpha 4.5"},
          {.high = 1e-8},
          over("ell", {0, 0.3, 0.6},
               [](double ell) {
                 const Wave wave(Parameters{4.5});
                 return std::abs(laplace_spectrum(wave, ell, {.sign = Sign::printed}).leading() -
                                 normal_modes(wave, ell).at(0).sigma);
               }))),
      as_open_question(judge(
          {"chapman-jouguet", "3",
           "The radiation condition gives the Chapman-Jouguet criterion (left open for ell > 0)",
           "the distance between the roots at zeta = 1 and 1 + 1e-8"},
          {.high = 1e-7},
          over("ell", {0, 0.3, 0.6, 1},
               [](double ell) {
                 const auto root = [&](double zeta) {
                   return laplace_spectrum(Wave(Parameters{.zeta = zeta}), ell).leading();
                 };
                 return std::abs(root(1) - root(1 + 1e-8));
               }))),
      judge({"single-root", "4.1", "At beta 0.1 there is a single unstable root",
             "the most roots, a conjugate pair counting as one, at any ell up to 2"},
            {0.5, 1.5}, over("alpha", {3.5, 4.05, 4.5, 4.8}, [](double alpha) {
              const Wave wave(Parameters{alpha});
              std::size_t most = 0;
              for (const double ell : linear_range(0, 2, 11))
                most = std::max(most, laplace_spectrum(wave, ell).roots.size());
              return static_cast<double>(most);
            }))};
}

std::vector<Finding> growth_findings() {
  const std::vector<double> alphas{3.5, 4.05, 4.5, 4.8};
  return {
      judge(
          {"overdrive-stabilises", "4.1", "Overdrive stabilises the wave",
           "the change of the fastest growth rate from zeta - 0.05"},
          {.high = 0},
          over("zeta", {1.1, 1.15, 1.2},
               [](double zeta) {
                 return (fastest_root({.zeta = zeta}) - fastest_root({.zeta = zeta - 0.05})).real();
               })),
      judge({"large-overdrive-stable", "3", "A strongly overdriven wave is stable",
             "the unstable roots at 16 values of ell up to 3"},
            {.high = 0.5},
            over("zeta", {1.5, 3},
                 [](double zeta) {
                   const Wave wave(Parameters{.zeta = zeta});
                   double count = 0;
                   for (const double ell : linear_range(0, 3, 16))
                     count += laplace_spectrum(wave, ell).count;
                   return count;
                 })),
      judge({"2d-outgrows-1d", "4.1", "The fastest mode is not planar",
             "its growth rate, less that of the planar mode"},
            {.low = 0},
            over("zeta", {1.05, 1.1, 1.2},
                 [](double zeta) {
                   const GrowthCurve curve =
                       growth_curve(Wave(Parameters{.zeta = zeta}), linear_range(0, 1, 11));
                   return (curve.most_unstable.root.value().sigma -
                           curve.points.front().root.value().sigma)
                       .real();
                 })),
      judge({"1d-stable-2d-unstable", "4.1", "A wave that is stable in 1D can be unstable in 2D",
             "the fastest growth rate, if no planar root is unstable"},
            {.low = 0},
            over("zeta", {1.05, 1.1, 1.2},
                 [](double zeta) {
                   return planar_spectrum(Wave(Parameters{.zeta = zeta})).count == 0
                              ? fastest_root({.zeta = zeta}).real()
                              : 0;
                 })),
      judge({"alpha-destabilises", "4.1", "The growth rate rises with alpha",
             "the change of the fastest growth rate from alpha - 0.2"},
            {.low = 0},
            over("alpha", alphas,
                 [](double alpha) {
                   return (fastest_root({alpha}) - fastest_root({alpha - 0.2})).real();
                 })),
      judge(
          {"fastest-ell", "4.1", "The fastest mode has ell near 0.6 whatever alpha is", "its ell"},
          {0.5, 0.7}, over("alpha", alphas, [](double alpha) { return fastest({alpha}).ell; })),
      judge({"frequency", "4.1", "alpha has very little effect on the frequency",
             "the frequency of the fastest mode, over that at alpha 4.05"},
            {0.9, 1.1},
            over("alpha", {3.5, 4.5, 4.8},
                 [](double alpha) {
                   return fastest_root({alpha}).imag() / fastest_root({}).imag();
                 })),
      judge({"wavelength", "4.2", "The most unstable wavelength grows as the overdrive falls",
             "that wavelength at zeta - 0.05, over that at zeta"},
            {.low = 1}, over("zeta", {1.1, 1.15, 1.2}, [](double zeta) {
              return fastest({.zeta = zeta}).ell / fastest({.zeta = zeta - 0.05}).ell;
            }))};
}

}  // namespace

std::vector<Finding> linear_findings() {
  std::vector<Finding> findings = steady_findings();
  std::ranges::move(method_findings(), std::back_inserter(findings));
  std::ranges::move(growth_findings(), std::back_inserter(findings));
  return findings;
}

}  // namespace detcert
