// The bound on growth, against free solutions that Taylor series give to many digits.
#include "verification/proof/growth.hpp"

#include "detcert/numerics/parallel.hpp"
#include "verification/checks/proof/trials/samples.hpp"
#include "verification/proof/taylor.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Ball;

struct GrowthShares {
  std::vector<double> solutions, balls, slack;
};

/// The norm of the adjoint problem's propagator, from the first step to the end of each.
void follow_solutions(GrowthShares& shares, const proof::Point& point,
                      const std::vector<proof::Step>& steps, int bits) {
  std::array<proof::Enclosure, 2> columns{{{1, 0, 0}, {0, 1, 0}}};
  proof::Cell passed;
  Ball excess, norm, growth;
  for (const proof::Step& step : steps) {
    for (proof::Enclosure& a : columns)
      a = adjoint_step(a, point, step, bits, proof::Formula::corrected, 1).a;
    passed = joined(passed, step.cell);
    excess = excess + excess_growth(point, step.cell);
    norm = max(abs(columns[0].first) + abs(columns[1].first),
               abs(columns[0].second) + abs(columns[1].second));
    growth = exp(real(phase(point, passed)) + excess);
    shares.solutions.push_back(roughly(norm / (transient(point, passed) * growth)));
  }
  shares.slack.push_back(roughly(growth / norm));
}

/// On a ball of nu, and a cell, it must cover what it gives at their corners.
void compare_corners(GrowthShares& shares, const proof::Point& centre, const proof::Cell& cell) {
  const auto excess = [&](const Ball& share, const Ball& c) {
    const Ball nu = centre.nu + upper(abs(centre.nu)) * share;
    return proof::excess_growth({centre.delta, nu, centre.rho / nu, centre.rho},
                                {cell.length, c, cell.delay});
  };
  const Ball most = excess(proof::widened(0, 0.125), cell.c);
  for (const Ball& corner : {Ball(1, 1), Ball(-1, 1), Ball(-1, -1), Ball(1, -1)}) {
    // Just inside, since each value is rounded up.
    for (const Ball& c : {upper(cell.c), -upper(-cell.c)})
      shares.balls.push_back(roughly(exp(excess(corner / 8.01, c) - most - 1e-9)));
  }
}

DETCERT_CHECK(quick, "proof.growth",
              "The prover's bound on growth covers free solutions, closely") {
  // In the one that is added, the rate ell / sqrt(delta) would be too large by exp(40).
  std::vector<proof::Problem> all = problems;
  all.push_back({"0", "0.1", "1.05", "4"});
  const std::vector<GrowthShares> found = parallel_map(all, [](const proof::Problem& problem) {
    const proof::Resolution resolution = proof::resolution_for(problem, 12, 6);
    const proof::Wave wave(problem);
    const std::vector<proof::Step> steps =
        steps_between(-resolution.depth, 0, wave, resolution, {});
    GrowthShares shares;
    for (const proof::Point& point : sample_points(wave)) {
      follow_solutions(shares, point, steps, resolution.series_bits);
      for (std::size_t i = 0; i < steps.size(); i += 8)
        compare_corners(shares, point, steps[i].cell);
    }
    return shares;
  });
  const auto largest_of = [&](std::vector<double> GrowthShares::*kind) {
    std::vector<double> each;
    each.reserve(found.size());
    for (const GrowthShares& shares : found) each.push_back(largest(shares.*kind));
    return each;
  };
  claim_covered("solutions", "No free solution grows faster than lemma 3 allows",
                largest_of(&GrowthShares::solutions));
  claim_covered("balls", "The bound on a ball of nu and c covers that at its corners",
                largest_of(&GrowthShares::balls));
  claim("sharp", "Without its transient, the bound is near the true growth", "eq. 3.37")
      .measured(largest(largest_of(&GrowthShares::slack)))
      .at_most(3, "c is enclosed on each step, which may cost a unit of the exponent");
}

}  // namespace
}  // namespace detcert
