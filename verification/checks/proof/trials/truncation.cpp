// A count that leaves the tail out, against the function that has it.
#include "verification/proof/truncation.hpp"

#include "detcert/numerics/parallel.hpp"
#include "verification/checks/proof/trials/samples.hpp"
#include "verification/proof/growth.hpp"
#include "verification/proof/region.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

using proof::Ball;

/// The largest share that the truth takes of each bound.
struct TruncationShares {
  double reflection = 0, rest = 0, bound = 0, radii = 0;
};

TruncationShares compare_with_tail(const proof::Problem& problem) {
  const proof::Resolution deep = proof::resolution_for(problem, 24, 3);
  const proof::Wave wave(problem);
  proof::Resolution shallow = deep;
  shallow.depth = depth_at(wave, 2 * roughly(wave.delta));
  const proof::StabilityFunction whole(problem, deep, {});
  const proof::StabilityFunction front(problem, shallow, {});
  shallow.series_bits = 6;
  const proof::StabilityFunction starved(problem, shallow, {});
  const proof::Approximation approximation = truncated(front);
  const std::vector<proof::Step> tail = steps_between(-deep.depth, -shallow.depth, wave, deep, {});

  std::vector<double> reflections{0};  // there are none at ell = 0
  std::vector<double> rests, bounds, radii;
  // Beside sigma = 0 and a branch point, further up the axis, and to its right.
  const Ball branch = wave.rho * Ball(0, 1);
  for (const Ball& nu : {wave.rho + 0x1p-20, branch + Ball(0, 0x1p-20), branch + Ball(0, 0.0625),
                         branch + Ball(0, 0.5), Ball(0, 3), Ball(0.25, 1)}) {
    const proof::Point point(wave, nu);
    proof::Enclosure a{1, point.t, 0};
    for (const proof::Step& step : tail)
      a = adjoint_step(a, point, step, deep.series_bits, proof::Formula::corrected, 1).a;
    const Ball exact = whole.value(point) / a.first *
                       exp(phase(point, whole.whole()) - phase(point, front.whole()));
    const std::array<Ball, 2> y = front.solution(point);
    const Ball reflected = y[1] * a.second / a.first;
    const Ball rival = abs(approximation.rival(nu));
    if (!wave.rho.is_zero()) reflections.push_back(roughly(abs(reflected) / rival));
    rests.push_back(
        roughly(abs(exact - approximation.lead.value(nu) - reflected) / approximation.rest(nu)));
    bounds.push_back(roughly(max(abs(y[0]), rival) / approximation.lead.bound(nu)));
    const std::array<Ball, 2> rough = starved.solution(point);
    for (const int i : {0, 1})
      radii.push_back(roughly(abs(midpoint(rough[i]) - y[i]) / radius(rough[i])));
  }
  return {largest(reflections), largest(rests), largest(bounds), largest(radii)};
}

DETCERT_CHECK(quick, "proof.truncation", "The bounds on a tail that is left out hold its effect") {
  const std::vector<TruncationShares> found =
      parallel_map(std::vector<proof::Problem>{{"8", "0.05", "1.003", "0.6"},
                                               {"0", "0.1", "1.003", "0"},
                                               {"0", "0.02", "1.003", "2"},
                                               {"30", "0.05", "1.01", "0.1", "gaussian-fixed"}},
                   compare_with_tail);
  const auto each = [&](double TruncationShares::*kind) {
    std::vector<double> shares;
    shares.reserve(found.size());
    for (const TruncationShares& one : found) shares.push_back(one.*kind);
    return shares;
  };
  claim_covered("reflection", "The wave that the tail sends back is as small as lemma 8 says",
                each(&TruncationShares::reflection));
  claim_covered("rest", "So is the source in the tail", each(&TruncationShares::rest));
  claim_covered("bound", "The crude bound covers both components", each(&TruncationShares::bound));
  claim_covered("series", "Their enclosures hold them, with series that are cut far too soon",
                each(&TruncationShares::radii));
}

/// Or -1, if no truncation shows it.
int truncated_count(const proof::Problem& problem) {
  const double radius = proof::Region(problem).radius(proof::Wave(problem).ell);
  return proof::count_truncated(problem, radius, 24, {}).value_or(-1);
}

DETCERT_CHECK(quick, "proof.truncated-counts",
              "A count without the tail is right, or is not given") {
  struct Case {
    std::string name, statement;
    proof::Problem problem;
    int count;
  };
  const std::vector<Case> cases{
      {"unstable",
       "Without its tail, a wave near Chapman-Jouguet has its one unstable pair",
       {"4.05", "0.1", "1.0001", "0.6"},
       2},
      {"stable", "A stable one has none", {"2", "0.1", "1.0001", "0"}, 0},
      {"onset",
       "At an onset the tail decides, and no count is given",
       {"4.020433506", "0.1", "1.0005", "0"},
       -1},
      {"printed",
       "Nor is one given for the printed sign",
       {"2", "0.1", "1.0001", "0", "gaussian", proof::Formula::printed},
       -1}};
  const std::vector<int> counts =
      parallel_map(cases, [](const Case& one) { return truncated_count(one.problem); });
  for (std::size_t i = 0; i < cases.size(); ++i) {
    claim(cases[i].name, cases[i].statement, "eq. 3.11, 3.12")
        .measured(counts[i])
        .expected(cases[i].count, "the floating-point routes; -1 is a refusal")
        .exactly("a count");
  }
}

}  // namespace
}  // namespace detcert
