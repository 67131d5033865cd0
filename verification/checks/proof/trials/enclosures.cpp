// A bound on the stability function that is too small goes unseen while the errors are tiny. So
// each is tried here where its own error is the largest.
#include <fmt/format.h>

#include <cmath>

#include "detcert/numerics/parallel.hpp"
#include "verification/checks/proof/trials/samples.hpp"
#include "verification/proof/growth.hpp"
#include "verification/proof/stability_function.hpp"
#include "verification/proof/taylor.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Ball;
using proof::Problem;
using proof::Resolution;
using proof::StabilityFunction;

std::vector<Ball> values_of(Problem problem, proof::Formula formula, const Resolution& resolution) {
  problem.formula = formula;
  const proof::Precision precision(resolution.precision);
  const StabilityFunction function(problem, resolution, {});
  std::vector<Ball> values;
  for (const proof::Point& point : sample_points(function.wave()))
    values.push_back(function.value(point));
  return values;
}

/// The largest share of the two radii that the distance between the midpoints takes.
double share_of_radii(const std::vector<Ball>& coarse, const std::vector<Ball>& fine) {
  std::vector<double> shares;
  for (std::size_t i = 0; i < coarse.size(); ++i) {
    shares.push_back(roughly(abs(midpoint(coarse[i]) - midpoint(fine[i])) /
                             (radius(coarse[i]) + radius(fine[i]))));
  }
  return largest(shares);
}

DETCERT_CHECK(
    quick, "proof.enclosures",
    "The prover's enclosures hold the true value even when it is starved of terms and precision") {
  const std::vector<std::pair<std::string, std::string>> weaknesses{
      {"series", "with series that are cut far too soon"},
      {"tail", "with a tail that is cut far too soon"},
      {"rounding", "with 24-bit arithmetic"}};
  // Each formula is held to the other's fine values, which tests Green's identity too.
  const auto shares = parallel_map(problems, [](const Problem& problem) {
    const Resolution fine = proof::resolution_for(problem, 40, 6);
    std::vector<Resolution> coarse(3, fine);
    coarse[0].series_bits = 6;
    coarse[1].depth = proof::resolution_for(problem, 0, 6).depth;
    coarse[2].precision = 24;
    std::vector<double> found;
    for (const auto& [formula, other] :
         {std::pair{proof::Formula::forward, proof::Formula::corrected},
          {proof::Formula::corrected, proof::Formula::forward}}) {
      const std::vector<Ball> exact = values_of(problem, other, fine);
      for (const Resolution& resolution : coarse)
        found.push_back(share_of_radii(values_of(problem, formula, resolution), exact));
    }
    return found;
  });
  for (std::size_t i = 0; i < 2 * weaknesses.size(); ++i) {
    const auto& [name, weakness] = weaknesses[i % weaknesses.size()];
    const char* const formula = i < weaknesses.size() ? "forward" : "adjoint";
    std::vector<double> column;
    column.reserve(shares.size());
    for (const std::vector<double>& row : shares) column.push_back(row[i]);
    claim_covered(fmt::format("{}-{}", formula, name),
                  fmt::format("The {} problem's enclosures hold the value, {}", formula, weakness),
                  column);
  }
}

DETCERT_CHECK(quick, "proof.taylor-steps",
              "Each Taylor step's error bound covers a short series and a wrong start") {
  using proof::Enclosure;
  // Each pairs what a step is told with a true start that this allows.
  const std::vector<std::pair<Enclosure, Enclosure>> starts{
      {{0, 0, 0}, {0, 0, 0}},
      {{1, 0, 0}, {1, 0, 0}},
      {{0, 1, 0}, {0, 1, 0}},
      {{0, 0, 1e6}, {1e6, 0, 0}},
      {{0, proof::widened(0, 1e6), 0}, {0, 1e6, 0}}};
  std::vector<double> forward, adjoint, integrals;
  for (const Problem& problem : {problems[0], problems[3]}) {
    const Resolution resolution = proof::resolution_for(problem, 40, 6);
    const int bits = resolution.series_bits;
    const proof::Wave wave(problem);
    const proof::Step back = steps_between(-0.75, -1, wave, resolution, {}).front();
    const proof::Step on = steps_between(-1, -0.75, wave, resolution, {}).front();
    for (const Ball& nu : places(wave.rho)) {
      const proof::Point point(wave, nu);
      const Ball factor = transient(point, joined(back.cell, on.cell));
      for (const auto& [told, truth] : starts) {
        for (const int cut : {4, bits - 16}) {
          const Enclosure y = forward_step(told, point, back, cut);
          const Enclosure true_y = forward_step(truth, point, back, bits);
          forward.push_back(roughly((abs(y.first - true_y.first) + abs(y.second - true_y.second)) /
                                    (factor * y.error)));
          if (truth.first.is_zero() && truth.second.is_zero()) continue;
          const auto [a, integral] =
              adjoint_step(told, point, on, cut, proof::Formula::corrected, factor);
          const auto [true_a, true_integral] =
              adjoint_step(truth, point, on, bits, proof::Formula::corrected, factor);
          adjoint.push_back(
              roughly(max(abs(a.first - true_a.first), abs(a.second - true_a.second)) /
                      (factor * a.error)));
          integrals.push_back(roughly(abs(integral - true_integral) / radius(integral)));
        }
      }
    }
  }
  claim_covered("forward", "A forward step's error covers a short series and a wrong start",
                forward);
  claim_covered("adjoint", "So does an adjoint step's", adjoint);
  claim_covered("integral", "So does the radius of its integral", integrals);
}

DETCERT_CHECK(quick, "proof.crude-bound", "The crude bound on a box holds at its corners") {
  // In the two that are added, the source and the transverse growth make the function large.
  std::vector<Problem> all = problems;
  all.insert(all.end(), {{"1000", "0.1", "1.5", "0"}, {"0", "0.02", "1.05", "4"}});
  const std::vector<double> shares = parallel_map(all, [](const Problem& problem) {
    const Resolution resolution = proof::resolution_for(problem, 24, 6);
    const proof::Precision precision(resolution.precision);
    const StabilityFunction function(problem, resolution, {});
    std::vector<double> found;
    for (const proof::Point& centre : sample_points(function.wave())) {
      found.push_back(roughly(abs(function.value(centre)) / function.bound(centre)));
      const auto moved = [&](const Ball& share) {
        const Ball nu = centre.nu + upper(abs(centre.nu)) * share;
        return proof::Point(centre.delta, nu, centre.rho / nu, centre.rho);
      };
      const Ball most = function.bound(moved(proof::widened(0, 0.125)));
      if (!most.is_finite()) continue;
      for (const Ball& corner : {Ball(1, 1), Ball(-1, 1), Ball(-1, -1), Ball(1, -1)})
        found.push_back(roughly(abs(function.value(moved(corner / 8))) / most));
    }
    return found.size() < 12 ? NAN : largest(found);
  });
  claim_covered("", "The bound on a box of nu holds at its corners, and so does that on a point",
                shares);
}

}  // namespace
}  // namespace detcert
