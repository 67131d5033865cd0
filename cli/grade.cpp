#include "verification/grading/grade.hpp"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "cli/grade/solver_runs.hpp"
#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/text/text.hpp"
#include "regression/cases.hpp"
#include "regression/limit_cycle.hpp"
#include "reports/certificate/certificate.hpp"
#include "reports/tables.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/runs/limit_cycle.hpp"

namespace detcert {
namespace {

Target target_of(const Baseline& baseline, const std::string& key) {
  const StoredValue& stored = baseline.value(key);
  return {to_json(stored.value).number(), stored.tolerance,
          "the stored reference " + baseline.name};
}

Judgement against_stored_cycle(const Submission& submission) {
  return grade_limit_cycle(submission, [] {
    const Baseline stored = read_baseline(limit_cycle_name);
    std::vector<Target> targets;
    targets.reserve(cycle_measures.size());
    for (const CycleMeasure& measure : cycle_measures)
      targets.push_back(target_of(stored, measure.name));
    return targets;
  });
}

Judgement against_stored_case(const Submission& submission) {
  if (!is_directory(reference_folder()))
    throw BadInput(reference_folder().string() + ": the folder of references is not there");
  return grade_cells(submission, [&](double width) -> std::optional<StoredCells> {
    for (const std::string& name : case_names()) {
      const Case stored = stored_case(name);
      const RunSettings& settings = stored.settings;
      if (settings.model != submission.model ||
          std::abs(settings.width - width) >= width_tolerance * width)
        continue;
      const Baseline baseline = case_baseline(stored);
      const Target count = target_of(baseline, stored.irregular ? "mean_count" : "count");
      return StoredCells{settings, count,
                         count.value == 0 ? Target{} : target_of(baseline, "strength"),
                         baseline.cell_counter()};
    }
    return std::nullopt;
  });
}

struct Problem {
  Judgement (*grader)(const Submission&);
  std::vector<std::string> flags;  ///< of those that only some problems take
};

const std::vector<std::string> special_flags{"order", "values", "t",        "from",
                                             "to",    "length", "reference"};

const std::map<std::string, Problem> problems{
    {"znd", {grade_znd, {"order", "values"}}},
    {"manufactured", {grade_manufactured, {"order", "values", "t"}}},
    {"growth", {grade_growth, {"order", "from", "to"}}},
    {"limit-cycle", {against_stored_cycle, {"order", "from", "to", "length", "reference"}}},
    {"pulsation", {grade_pulsation, {"order", "from", "to"}}},
    {"cells", {against_stored_case, {"from", "to", "reference"}}},
    {"eigenvalues", {grade_eigenvalues, {"order"}}}};

void refuse_idle_flags(const Arguments& arguments, const std::string& name) {
  if (!problems.contains(name)) {
    std::vector<std::string> names;
    names.reserve(problems.size());
    for (const auto& problem : problems) names.push_back(problem.first);
    throw BadInput(fmt::format("there is no problem '{}'{}", name, suggestion(name, names)));
  }
  arguments.refuse_unless(special_flags, problems.at(name).flags, name);
  if (name == "manufactured")
    arguments.refuse_unless(model_flags, {},
                            "manufactured, whose source stands in for the forcing");
  if (!arguments.has("run"))
    arguments.refuse_unless({"grids", "timeout"}, {}, "files; it goes with --run");
  if (arguments.has("run") == (arguments.operands.size() > 1))
    throw BadInput("grade needs either one file for each grid, or --run with --grids");
}

Submission submission_from(Arguments arguments, const std::string& problem) {
  if (problem == "limit-cycle") arguments.flags.try_emplace("alpha", "3.5");
  const std::string values = arguments.choice("values", {"auto", "point", "average"});
  return {.files = {arguments.operands.begin() + 1, arguments.operands.end()},
          .model = model_from(arguments),
          .order = arguments.number("order"),
          .tolerance = arguments.number("tolerance"),
          .spacings = arguments.numbers("spacing"),
          .grids = arguments.numbers("grids"),
          .sampling = values == "auto"    ? Sampling::automatic
                      : values == "point" ? Sampling::point
                                          : Sampling::average,
          .time = arguments.number("t").value_or(1),
          .from = arguments.number("from"),
          .to = arguments.number("to"),
          .length = arguments.number("length")};
}

Outcome run_grade(const Arguments& arguments) {
  const std::string folder = arguments.text("out").value_or("out/grade");
  const FolderLock lock(folder, warn);
  withdraw_certificate(folder);
  const std::string problem = arguments.operands.front();
  refuse_idle_flags(arguments, problem);
  choose_reference(arguments);
  Submission submission = submission_from(arguments, problem);
  if (const std::optional<std::string> command = arguments.text("run")) {
    const SolverStudy study{*command, submission.grids, arguments.number("timeout").value_or(3600)};
    validate(study);
    validate(submission);
    submission.files = run_solver(study, folder);
  }
  Certificate certificate =
      grade(problem, submission, [&] { return problems.at(problem).grader(submission); });
  if (arguments.has("run")) certificate.inputs.add("run", *arguments.text("run"));
  Outcome outcome = certificate_outcome(certificate, folder);
  std::string tables;
  for (const Table& table : certificate.records.front().tables) tables += to_text(table, 6);
  outcome.text.insert(0, tables);
  return outcome;
}

}  // namespace

Command grade_command() {
  return {
      .name = "grade",
      .summary = "Grade another solver's results",
      .example = "detcert grade manufactured --run './solver {n} > {out}' --grids 60,120,240",
      .operands =
          {"PROBLEM_AND_FILES",
           "A problem from `detcert exact --list`, then one file for each grid, unless --run makes "
           "them",
           1, 65},
      .options = with_model(
          {{"order", "P", "The order that the error must show (2)"},
           {"tolerance", "E", "The largest error on the finest grid; alone, it needs no order"},
           {"spacing", "H,H,...", "The spacing of each file, if its coordinates do not show it"},
           {"values", "KIND", "auto (the default), point or average"},
           {"t", "T", "The time of the manufactured solution (1)"},
           {"from", "T", "Where the window of a front history starts"},
           {"to", "T", "Where it ends"},
           {"length", "L", "Of the limit cycle's domain behind the shock (20)"},
           {"run", "COMMAND",
            "Your solver, for the shell: {n} is the grid, {out} the file to write"},
           {"grids", "N,N,...", "The values of {n}"},
           {"timeout", "SECONDS", "The time limit of each run (3600)"},
           reference_option(),
           {"out", "DIR", "Where the certificate goes (out/grade)"}}),
      .run = run_grade};
}

}  // namespace detcert
