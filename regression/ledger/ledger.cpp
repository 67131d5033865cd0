#include "regression/ledger/ledger.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/analysis/statistics.hpp"

namespace detcert {
namespace {

std::string describe(Range range) {
  if (std::isinf(range.high)) return fmt::format("above {:g}", range.low);
  if (std::isinf(range.low)) return fmt::format("below {:g}", range.high);
  return fmt::format("between {:g} and {:g}", range.low, range.high);
}

/// Of some trials, how many hold and how many fail.
struct Tally {
  int held = 0;
  int failed = 0;

  [[nodiscard]] PaperVerdict verdict() const {
    return failed == 0 ? PaperVerdict::reproduced
           : held == 0 ? PaperVerdict::not_reproduced
                       : PaperVerdict::conditional;
  }
  [[nodiscard]] std::string text() const {
    return failed == 0 ? "holds"
           : held == 0 ? "fails"
                       : fmt::format("holds for {} of {}", held, held + failed);
  }
};

Tally tally(Range range, const std::vector<double>& values) {
  Tally result;
  for (const double value : values) ++(range.holds(value) ? result.held : result.failed);
  return result;
}

void require_measured(const Finding& finding, const std::vector<double>& values,
                      const std::string& condition) {
  if (!std::isfinite(largest(values)))
    throw ComputationError(fmt::format("{} could not be measured at {}", finding.id, condition));
}

Finding completed(Finding finding, Range range, std::vector<double> values,
                  const std::vector<std::string>& evidence) {
  std::ranges::sort(values);
  finding.value = (values.at((values.size() - 1) / 2) + values.at(values.size() / 2)) / 2;
  finding.measure += "; it must be " + describe(range);
  finding.verdict = tally(range, values).verdict();
  finding.evidence = fmt::format("{}", fmt::join(evidence, "; "));
  return finding;
}

/// For each period, the widths in which every trial of both schemes holds.
std::string where_it_holds(Range range, const std::vector<PairedTrials>& trials) {
  std::vector<std::string> parts;
  std::vector<double> widths;
  for (auto pair = trials.begin(); pair != trials.end(); ++pair) {
    if (tally(range, pair->captured).failed + tally(range, pair->fitted).failed == 0)
      widths.push_back(pair->width);
    if (pair + 1 != trials.end() && pair[1].period == pair->period) continue;
    parts.push_back(
        (widths.empty() ? "in no width" : fmt::format("in width {}", fmt::join(widths, ", "))) +
        (pair->period.empty() ? "" : " for " + pair->period));
    widths.clear();
  }
  return fmt::format("It holds for every seed under both schemes {}", fmt::join(parts, ", and "));
}

}  // namespace

Finding judge(Finding finding, Range range, const std::vector<Trial>& trials) {
  std::vector<double> values;
  std::vector<std::string> evidence;
  for (const Trial& trial : trials) {
    require_measured(finding, {trial.value}, trial.condition);
    values.push_back(trial.value);
    evidence.push_back(fmt::format("{}: {} ({:.3g})", trial.condition,
                                   tally(range, {trial.value}).text(), trial.value));
  }
  return completed(std::move(finding), range, values, evidence);
}

Finding judge_by_both(Finding finding, Range range, const std::vector<PairedTrials>& trials) {
  std::vector<double> values;
  std::vector<std::string> evidence;
  bool contradiction = false;
  bool both_hold = false;
  bool both_fail = false;
  for (const PairedTrials& pair : trials) {
    const std::string condition =
        fmt::format("width {}{}{}", pair.width, pair.period.empty() ? "" : ", ", pair.period);
    for (const std::vector<double>* seeds : {&pair.captured, &pair.fitted}) {
      require_measured(finding, *seeds, condition);
      values.insert(values.end(), seeds->begin(), seeds->end());
    }
    const Tally captured = tally(range, pair.captured);
    const Tally fitted = tally(range, pair.fitted);
    const bool hold = captured.held > 0 && fitted.held > 0;
    const bool fail = captured.failed > 0 && fitted.failed > 0;
    both_hold = both_hold || hold;
    both_fail = both_fail || fail;
    contradiction = contradiction || !(hold || fail);
    evidence.push_back(fmt::format(
        "{}: {} (captured {:.3g} / fitted {:.3g})", condition,
        hold || fail ? Tally{captured.held + fitted.held, captured.failed + fitted.failed}.text()
                     : "the schemes disagree",
        fmt::join(pair.captured, ", "), fmt::join(pair.fitted, ", ")));
  }
  finding = completed(std::move(finding), range, values, evidence);
  finding.simulated = true;
  if (finding.verdict != PaperVerdict::conditional) return finding;
  if (contradiction || !both_hold || !both_fail) finding.verdict = PaperVerdict::undecided;
  finding.where = where_it_holds(range, trials);
  return finding;
}

std::vector<Finding> all_findings(const EnsembleOptions& options) {
  std::vector<Finding> findings = linear_findings();
  std::ranges::move(nonlinear_findings(run_ensemble(options)), std::back_inserter(findings));
  findings.push_back(look_for_triple_points().finding);
  return findings;
}

}  // namespace detcert
