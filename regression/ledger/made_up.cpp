#include "regression/ledger/made_up.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/numerics/parallel.hpp"
#include "regression/ledger/ledger.hpp"
#include "verification/support/harness/claim.hpp"
#include "verification/support/known/made_up_fronts.hpp"

namespace detcert {
namespace {

struct MadeUpRun {
  double alpha;
  double zeta = 1.05;
  int waves = 4;
  double jump = 0.1;     ///< of s_y; without one the front is a smooth standing wave
  double swell = 0;      ///< the amplitude of that wave
  double onset = 40;     ///< when the kinks appear
  bool doubles = false;  ///< every other kink dies at t = 200
  double wobble = 0;     ///< of the kinks' strengths and places, each at a pace of its own
  double fading = 0.1;   ///< the rate at which u_y falls with the distance behind the shock
};

const std::vector<MadeUpRun> as_described{
    {.alpha = 3, .jump = 0, .swell = 1e-6},
    {.alpha = 3.5, .jump = 0, .swell = 0.08},
    {.alpha = 4.05, .zeta = 1.1, .waves = 5, .jump = 0.06},
    {.alpha = 4.05},
    {.alpha = 4.1, .onset = 60},
    {.alpha = 4.3, .jump = 0.12, .wobble = 0.1},
    {.alpha = 4.5, .jump = 0.2, .doubles = true, .wobble = 0.45},
    {.alpha = 4.8, .jump = 0.2, .onset = 20, .doubles = true, .wobble = 0.45}};

const std::vector<MadeUpRun> contrary{{.alpha = 3},
                                      {.alpha = 3.5, .jump = 0.01, .wobble = 0.45},
                                      {.alpha = 4.05, .zeta = 1.1, .jump = 0.2},
                                      {.alpha = 4.05, .jump = 0.15, .wobble = 0.45},
                                      {.alpha = 4.1, .onset = 20, .wobble = 0.45},
                                      {.alpha = 4.3, .jump = 0.12},
                                      {.alpha = 4.5, .fading = -0.1},
                                      {.alpha = 4.8, .waves = 2, .onset = 60}};

FrontHistory front_of(const MadeUpRun& run) {
  const MadeUpGrid grid{.rows = 80, .t_end = period_times.back().to};
  if (run.jump == 0) return standing_front(run.waves, run.swell, grid);
  std::vector<MadeUpKink> kinks = even_kinks(std::vector(run.waves, run.jump));
  for (int i = 0; i < run.waves; ++i) {
    const double pace = 0.03 * std::sqrt(i + 1.0);
    const double death = run.doubles && i % 2 == 1 ? 200 : HUGE_VAL;
    kinks[i] = {[=, steady = kinks[i].place](double t) {
                  return steady(t) + 3 * run.wobble * std::sin(pace * t + i);
                },
                [=](double t) {
                  const double life = std::clamp(std::min(t - run.onset, death - t) / 5, 0.0, 1.0);
                  return life * run.jump * (1 + run.wobble * std::sin(1.7 * pace * t + 2 * i));
                }};
  }
  return kinked_front(kinks, grid);
}

Observation observe_made_up(const MadeUpRun& run) {
  const FrontHistory history = front_of(run);
  Field field(40, 2, 0.5, history.width / 2);
  field.right = 3;
  for (int i = 0; i < field.columns; ++i) field.column(i)[0] = std::exp(run.fading * field.x(i));
  auto sample = history.samples.begin();
  return observe({[&] { return *sample++; }, [&]() -> const Field& { return field; }},
                 history.width, run.alpha);
}

Condition condition_of(const std::vector<MadeUpRun>& runs) {
  const std::vector<Observation> observations = parallel_map(runs, observe_made_up);
  Condition condition{"", MadeUpGrid{}.width};
  for (std::size_t i = 0; i < runs.size(); ++i)
    condition.runs[{runs[i].alpha, runs[i].zeta}] = observations[i];
  return condition;
}

void claim_verdicts(const std::string& name, const std::string& runs, Condition captured,
                    Condition fitted, PaperVerdict verdict) {
  captured.scheme = "captured";
  fitted.scheme = "fitted";
  for (const Finding& finding : nonlinear_findings({captured, fitted})) {
    claim(finding.id + '-' + name,
          fmt::format("On made-up runs {}, this is {}: {}", runs, to_text(verdict),
                      finding.statement),
          "section " + finding.section)
        .measured(to_text(finding.verdict))
        .expected(to_text(verdict), "how the runs were made, which gave " + finding.evidence)
        .exactly("a verdict");
  }
}

}  // namespace

void check_statements_on_made_up_runs() {
  const Condition agreeing = condition_of(as_described);
  const Condition opposed = condition_of(contrary);
  claim_verdicts("holds", "as the paper describes", agreeing, agreeing, PaperVerdict::reproduced);
  claim_verdicts("fails", "that contradict the paper", opposed, opposed,
                 PaperVerdict::not_reproduced);
  claim_verdicts("split", "in which the schemes disagree", agreeing, opposed,
                 PaperVerdict::undecided);
}

}  // namespace detcert
