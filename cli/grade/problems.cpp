#include "cli/grade/problems.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/grade/solver_runs.hpp"
#include "cli/grade/stored.hpp"
#include "cli/shell/common.hpp"
#include "detcert/io/text/text.hpp"
#include "verification/grading/columns.hpp"

namespace detcert {
namespace {

struct Problem {
  Judgement (*grader)(const Submission&);
  const ColumnRequest& (*columns)();
  std::vector<std::string> flags;     ///< of those that only some problems take
  double alpha = Parameters{}.alpha;  ///< of its standard case
};

const std::vector<std::string> special_flags{"order", "values", "t",        "from",
                                             "to",    "length", "reference"};

const std::map<std::string, Problem> problems{
    {"znd", {grade_znd, line_columns, {"order", "values"}}},
    {"manufactured", {grade_manufactured, plane_columns, {"order", "values", "t"}}},
    {"growth", {grade_growth, history_columns, {"order", "from", "to"}}},
    {"transient", {grade_transient, history_columns, {"order", "to"}, 4.5}},
    {"limit-cycle",
     {against_stored_cycle, history_columns, {"order", "from", "to", "length", "reference"}, 3.5}},
    {"pulsation", {grade_pulsation, history_columns, {"order", "from", "to"}}},
    {"cells", {against_stored_case, history_columns, {"from", "to", "reference"}}},
    {"eigenvalues", {grade_eigenvalues, eigenvalue_columns, {"order"}}}};

/// Without its model.
Submission submission_from(const Arguments& arguments) {
  const std::string values = arguments.choice("values", {"auto", "point", "average"});
  return {.files = {arguments.operands.begin(), arguments.operands.end()},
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
          .length = arguments.number("length"),
          .sharpness = arguments.number("sharpness"),
          .choices = file_choices_from(arguments)};
}

SolverStudy study_from(const Assignment& assignment) {
  const Arguments& arguments = assignment.arguments;
  return {*arguments.text("run"), assignment.problem, arguments.numbers("grids"),
          arguments.number("timeout").value_or(3600), arguments.text("ending")};
}

void validate_model(const Arguments& arguments, double usual_alpha) {
  RunSettings settings{.model = {usual_alpha}};
  apply_flags(arguments, settings);
  validate(settings.model);
}

}  // namespace

const std::vector<Option>& problem_options() {
  static const std::vector<Option> options = with_model(
      {{"order", "P", "The order that the error must show (2)"},
       {"tolerance", "E", "The largest error on the finest grid; alone, it needs no order"},
       {"sharpness", "SHARE", "A pass must be right to this share, as 1e-4 for 0.01%"},
       {"spacing", "H,H,...", "The spacing of each file, if its coordinates do not show it"},
       {"values", "KIND", "auto (the default), point or average"},
       column_option(),
       axes_option(),
       {"t", "T", "The time of the manufactured solution (1); a file's own counts, if it is near"},
       {"from", "T", "Where the window of a front history starts"},
       {"to", "T", "Where it ends"},
       {"length", "L",
        "Of the limit cycle's domain behind the shock (20, or what the model needs)"},
       {"run", "COMMAND",
        "Your solver, for the shell: {problem} is the problem, {n} the grid, {out} the file to "
        "write"},
       {"grids", "N,N,...", "The values of {n}"},
       {"ending", "TEXT", "What follows {out} in the result's name, as .csv, or none"},
       {"timeout", "SECONDS", "The time limit of each run (3600)"},
       reference_option()});
  return options;
}

bool is_problem(const std::string& name) { return problems.contains(name); }

void require_problem(const std::string& name) {
  if (is_problem(name)) return;
  std::vector<std::string> names;
  names.reserve(problems.size());
  for (const auto& problem : problems) names.push_back(problem.first);
  throw BadInput(fmt::format("there is no problem '{}'{}", name, suggestion(name, names)));
}

bool takes_flag(const std::string& problem, const std::string& flag) {
  if (std::ranges::count(model_flags, flag) > 0) return problem != "manufactured";
  return std::ranges::count(special_flags, flag) == 0 ||
         std::ranges::count(problems.at(problem).flags, flag) > 0;
}

bool has_column(const std::string& problem, std::string_view name) {
  return std::ranges::count(problems.at(problem).columns().columns, name, &WantedColumn::name) > 0;
}

void validate_flag(const std::string& flag, const std::string& value) {
  // The others are given values that are sound.
  Arguments arguments{{{"run", "{n} {out}"}, {"grids", "1"}}, {}};
  arguments.flags[flag] = value;
  validate(study_from({"", arguments}));
  Submission submission = submission_from(arguments);
  submission.grids.resize(submission.spacings.size());
  validate(submission);
  // Whether a formula is sound can depend on alpha and beta.
  if (flag != "formula") validate_model(arguments, Parameters{}.alpha);
}

void validate(const Assignment& assignment) {
  const auto& [problem, arguments] = assignment;
  require_problem(problem);
  arguments.refuse_unless(special_flags, problems.at(problem).flags, problem);
  if (problem == "manufactured")
    arguments.refuse_unless(model_flags, {},
                            "manufactured, whose source stands in for the forcing");
  if (!arguments.has("run"))
    arguments.refuse_unless({"grids", "timeout", "ending"}, {}, "files; it goes with --run");
  if (arguments.has("run") != arguments.operands.empty())
    throw BadInput("grade needs either one file for each grid, or --run with --grids");
  if (arguments.has("run")) validate(study_from(assignment));
  validate(submission_from(arguments));
  with_choices(problems.at(problem).columns(), file_choices_from(arguments));
  validate_model(arguments, problems.at(problem).alpha);
}

Grade carry_out(const Assignment& assignment, const Path& runs, const ReferenceStore& store) {
  const auto& [problem, arguments] = assignment;
  choose_reference(arguments);
  Submission submission = submission_from(arguments);
  submission.model = model_from(arguments);
  submission.store = store;
  if (!arguments.has("alpha")) submission.model.alpha = problems.at(problem).alpha;
  if (arguments.has("run")) submission.files = run_solver(study_from(assignment), runs);
  Grade result = grade(problem, submission, problems.at(problem).grader);
  if (arguments.has("run")) result.certificate.inputs.add("run", *arguments.text("run"));
  return result;
}

}  // namespace detcert
