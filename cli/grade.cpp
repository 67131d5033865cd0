#include "verification/grading/grade.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "cli/shell/common.hpp"
#include "detcert/io/text.hpp"
#include "regression/benchmark.hpp"
#include "regression/cases.hpp"
#include "reports/certificate/certificate.hpp"
#include "reports/tables.hpp"
#include "verification/harness/limit_cycle.hpp"

namespace detcert {
namespace {

Target target_of(const Baseline& baseline, const std::string& key) {
  const StoredValue& stored = baseline.value(key);
  return {to_json(stored.value).number(), stored.tolerance,
          "the stored reference " + baseline.name};
}

void against_benchmark(const Submission& submission) {
  const Baseline benchmark = read_baseline(benchmark_name);
  std::vector<Target> targets;
  targets.reserve(cycle_measures.size());
  for (const CycleMeasure& measure : cycle_measures)
    targets.push_back(target_of(benchmark, measure.name));
  grade_limit_cycle(submission, targets);
}

void against_stored_case(const Submission& submission) {
  grade_cells(submission, [&](double width) {
    std::vector<std::string> known;
    for (const std::string& name : case_names()) {
      const Case stored = stored_case(name);
      const RunSettings& settings = stored.settings;
      if (settings.model == submission.model && std::abs(settings.width / width - 1) < 1e-3) {
        const Baseline baseline = case_baseline(stored);
        return CellTarget{target_of(baseline, stored.irregular ? "mean_count" : "count"),
                          baseline.cell_counter()};
      }
      known.push_back(
          fmt::format("({}, {}, {})", settings.model.alpha, settings.model.zeta, settings.width));
    }
    throw BadInput(
        fmt::format("no stored case has this model in a width of {:.5g}; (alpha, zeta, width) can "
                    "be {}, or bless a case of your own",
                    width, fmt::join(known, ", ")));
  });
}

const std::map<std::string, void (*)(const Submission&)> graders{
    {"znd", grade_znd},
    {"manufactured", grade_manufactured},
    {"growth", grade_growth},
    {"limit-cycle", against_benchmark},
    {"cells", against_stored_case},
    {"eigenvalues", grade_eigenvalues}};

Submission submission_from(Arguments arguments, const std::string& problem) {
  if (problem == "limit-cycle") arguments.flags.try_emplace("alpha", "3.5");
  const std::string values = arguments.choice("values", {"auto", "point", "average"});
  return {{arguments.operands.begin() + 1, arguments.operands.end()},
          model_from(arguments),
          arguments.number("order"),
          arguments.number("tolerance"),
          arguments.numbers("spacing"),
          values == "auto"    ? Sampling::automatic
          : values == "point" ? Sampling::point
                              : Sampling::average,
          arguments.number("t").value_or(1),
          arguments.number("from")};
}

Outcome run_grade(const Arguments& arguments) {
  choose_reference(arguments);
  const std::string problem = arguments.operands.front();
  if (!graders.contains(problem)) {
    std::vector<std::string> names;
    names.reserve(graders.size());
    for (const auto& grader : graders) names.push_back(grader.first);
    throw BadInput(fmt::format("there is no problem '{}'{}", problem, suggestion(problem, names)));
  }
  const Submission submission = submission_from(arguments, problem);
  const std::string folder = arguments.text("out").value_or("out/grade");
  const FolderLock lock(folder);
  withdraw_certificate(folder);
  const Certificate certificate =
      grade(problem, submission, [&] { graders.at(problem)(submission); });
  Outcome outcome = certificate_outcome(certificate, folder);
  std::string tables;
  for (const Table& table : certificate.records.front().tables) tables += to_text(table, 6);
  outcome.text.insert(0, tables);
  return outcome;
}

}  // namespace

Command grade_command() {
  return {
      "grade",
      "Grade another solver's results",
      "detcert grade znd coarse.csv medium.csv fine.csv --order 2",
      {"PROBLEM_AND_FILES", "A problem from `detcert exact --list`, then one file for each grid", 2,
       65},
      with_model(
          {{"order", "P", "The order that the error must show (2)"},
           {"tolerance", "E", "The largest error on the finest grid; alone, it needs no order"},
           {"spacing", "H,H,...", "The spacing of each file, if its coordinates do not show it"},
           {"values", "KIND", "auto (the default), point or average"},
           {"t", "T", "The time of the manufactured solution (1)"},
           {"from", "T", "Where the window of a front history starts"},
           reference_option(),
           {"out", "DIR", "Where the certificate goes (out/grade)"}}),
      run_grade};
}

}  // namespace detcert
