#include "regression/suite.hpp"

#include <algorithm>

#include "detcert/dynamics/sharpness.hpp"
#include "regression/case_checks.hpp"
#include "regression/cases.hpp"
#include "regression/ledger/figure_messages.hpp"
#include "regression/ledger/ledger.hpp"
#include "regression/ledger/made_up.hpp"
#include "regression/limit_cycle.hpp"
#include "regression/unbounded_cycle.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

constexpr const char* ledger_name = "ledger";
const double long_ledger_length = domain_factor * EnsembleOptions{}.length;

void claim_verdicts_unchanged(const std::vector<Finding>& findings, const Baseline& baseline) {
  for (const Finding& finding : findings) {
    if (baseline.unmeasured.contains(finding.id)) continue;
    claim(finding.id, "The verdict stands on: " + finding.statement, "section " + finding.section)
        .measured(to_text(finding.verdict))
        .expected(baseline.value(finding.id).value, baseline.source())
        .exactly("a verdict");
  }
}

void check_linear_verdicts() {
  current_record().findings = linear_findings();
  claim_verdicts_unchanged(current_record().findings, read_baseline(ledger_name));
}

/// It must hold every verdict, before the long runs are made.
Baseline ledger_of_cells() {
  Baseline baseline = read_baseline(ledger_name);
  for (const std::string& id : nonlinear_ids()) (void)baseline.value(id);
  return baseline;
}

void check_nonlinear_verdicts() {
  const Baseline baseline = ledger_of_cells();
  const Ensemble ensemble = run_ensemble();
  current_record().findings = nonlinear_findings(ensemble);
  claim_verdicts_unchanged(current_record().findings, baseline);
  current_record().tables.push_back(foil_widths(ensemble));
}

void check_verdicts_in_long_domain() {
  const Baseline baseline = ledger_of_cells();
  const Ensemble ensemble = run_ensemble({.length = long_ledger_length});
  claim_verdicts_unchanged(nonlinear_findings(ensemble), baseline);
}

void check_triple_points(double length) {
  const Baseline baseline = read_baseline(ledger_name);
  const TriplePoints found = look_for_triple_points(length);
  if (length == EnsembleOptions{}.length) current_record().findings = {found.finding};
  current_record().tables.push_back(found.sharpness);
  claim("schemes", "The two schemes find each of the paper's fronts about as sharp", "section 5")
      .measured(found.largest_ratio)
      .at_most(shock_growth, "a ratio as large would pass for a shock");
  claim_verdicts_unchanged({found.finding}, baseline);
}

Baseline measure_ledger(const EnsembleOptions& options) {
  Baseline baseline{ledger_name};
  for (const Finding& finding : all_findings(options)) {
    baseline.physics.push_back({finding.id, to_text(finding.verdict), 0, finding.evidence});
  }
  return baseline;
}

}  // namespace

std::vector<Check> regression_checks() {
  std::vector<Check> checks{
      {"convergence.benchmark", Level::quick, "The limit cycle extrapolates to its stored values",
       check_stored_cycle},
      {"paper.linear", Level::quick,
       "The verdicts on the paper's steady and linear statements are unchanged",
       check_linear_verdicts},
      {"paper.made-up-cells", Level::quick,
       "The trials of the paper's cells give made-up runs their known verdicts",
       check_statements_on_made_up_runs},
      {"paper.nonlinear", Level::full,
       "The verdicts on the paper's statements about cells are unchanged",
       check_nonlinear_verdicts},
      {"paper.long-domain", Level::full,
       "The verdicts on the cells hold in a domain three times as long",
       check_verdicts_in_long_domain},
      {"paper.triple-points", Level::full, "The verdict on the paper's triple points is unchanged",
       [] { check_triple_points(EnsembleOptions{}.length); }},
      {"paper.long-triple-points", Level::full,
       "The verdict on triple points holds in a domain three times as long",
       [] { check_triple_points(long_ledger_length); }},
      {"paper.long-figures", Level::full,
       "The figures of the cells show the same in a domain three times as long",
       check_figures_in_long_domain}};
  std::ranges::move(unbounded_cycle_checks(), std::back_inserter(checks));
  for (const std::string& name : case_names())
    std::ranges::move(case_checks(name), std::back_inserter(checks));
  return checks;
}

void read_all_baselines() {
  for (const std::string& name : case_names()) case_baseline(stored_case(name));
  read_baseline(limit_cycle_name);
  if (exists(baseline_path(unbounded_cycle_name))) read_baseline(unbounded_cycle_name);
  read_baseline(ledger_name);
}

std::vector<std::string> baseline_names() {
  std::vector<std::string> names = case_names();
  names.insert(names.end(), {limit_cycle_name, unbounded_cycle_name, ledger_name});
  return names;
}

Baseline measure_baseline(const std::string& name, const EnsembleOptions& options) {
  if (name == limit_cycle_name) return measure_stored_cycle();
  if (name == unbounded_cycle_name) return measure_unbounded_cycle();
  if (name == ledger_name) return measure_ledger(options);
  return measure_case(stored_case(name));
}

}  // namespace detcert
