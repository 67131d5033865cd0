#include "verification/grading/suite.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace detcert {
namespace {

using Names = std::vector<std::string>;

/// A part of the model, and so of a solver.
struct Term {
  std::string name;
  Names tested_by;     ///< a sharp pass of one of these excludes a slip in it; the best comes first
  Names also_felt_by;  ///< a slip in it can fail these too, though they may not show it
  bool varies_in_y = false;
};

const std::vector<Term> terms{
    {"the flux u^2/2",
     {"transient", "manufactured", "znd", "growth", "pulsation", "limit-cycle"},
     {"cells"}},
    {"the terms v_y and v_x = u_y, and the walls",
     {"transient", "manufactured", "growth", "limit-cycle"},
     {"cells"},
     true},
    {"the heat and shape of f",
     {"transient", "znd", "growth", "pulsation", "limit-cycle"},
     {"cells"}},
    {"the shock's speed u_s/2, and how f follows a small change of u_s",
     {"transient", "growth", "pulsation", "limit-cycle"},
     {"cells"}},
    {"the nonlinear terms in y (s_y^2 in the jump condition, s_y v in the flux)",
     {"transient"},
     {"limit-cycle", "cells"},
     true},
    {"how f follows a large change of u_s", {"transient", "pulsation"}, {"limit-cycle", "cells"}},
    {"the far end, and drift in long runs", {"limit-cycle"}, {"growth", "cells"}, true},
    {"the eigenvalue solver", {"eigenvalues"}, {}}};

Verdict verdict_of(const Grade& grade) { return grade.certificate.verdict(); }

bool was_graded(const Grade& grade) {
  return grade.certificate.records.front().claims.front().relation != Relation::completes;
}

bool is_in(const Names& names, const Term& term, const Grade& grade) {
  return std::ranges::count(names, grade.problem) > 0 &&
         !(term.varies_in_y && grade.judgement.is_planar);
}

bool clears(const Grade& grade, const Term& term) {
  return verdict_of(grade) == Verdict::pass && grade.judgement.is_sharp &&
         is_in(term.tested_by, term, grade);
}

bool feels(const Grade& grade, const Term& term) {
  return is_in(term.tested_by, term, grade) || is_in(term.also_felt_by, term, grade);
}

template <class Test>
Names problems_that(const std::vector<Grade>& grades, const Test& test) {
  Names names;
  for (const Grade& grade : grades) {
    if (test(grade)) names.push_back(grade.problem);
  }
  return names;
}

/// As in "`znd` and `growth` pass".
std::string sentence(const Names& problems, const std::string& one_does,
                     const std::string& all_do) {
  if (problems.size() == 1) return fmt::format("`{}` {}", problems.front(), one_does);
  return fmt::format("`{}` and `{}` {}", fmt::join(problems.begin(), problems.end() - 1, "`, `"),
                     problems.back(), all_do);
}

/// The terms that no pass has cleared, and that the most failures have in common.
Names suspects(const std::vector<Grade>& grades) {
  Names names;
  std::size_t most = 1;
  for (const Term& term : terms) {
    if (std::ranges::any_of(grades, [&](const Grade& g) { return clears(g, term); })) continue;
    const std::size_t failures =
        problems_that(grades, [&](const Grade& grade) {
          return verdict_of(grade) == Verdict::fail && was_graded(grade) && feels(grade, term);
        }).size();
    if (failures > most) names.clear();
    most = std::max(most, failures);
    if (failures == most) names.push_back(term.name);
  }
  return names;
}

std::string diagnosis(const std::vector<Grade>& grades) {
  const auto with = [&](Verdict verdict) {
    return problems_that(grades,
                         [&](const Grade& g) { return verdict_of(g) == verdict && was_graded(g); });
  };
  const Names failed = with(Verdict::fail);
  if (failed.empty()) return "";
  const Names passed = with(Verdict::pass);
  const Names open = suspects(grades);
  return fmt::format("{}{}: look at {}",
                     passed.empty() ? "" : sentence(passed, "passes", "pass") + " and ",
                     sentence(failed, "fails", "fail"),
                     open.empty() ? "the start, the time step and the output of what fails, since "
                                    "the other problems clear its terms"
                                  : fmt::format("{}", fmt::join(open, "; or at ")));
}

Table term_table(const std::vector<Grade>& grades, Names& untested) {
  const Names open = suspects(grades);
  Table table{"Terms", {"term", "status", "evidence"}};
  for (const Term& term : terms) {
    const Names clearing = problems_that(grades, [&](const Grade& g) { return clears(g, term); });
    const Names tried = problems_that(
        grades, [&](const Grade& grade) { return is_in(term.tested_by, term, grade); });
    if (!clearing.empty()) {
      table.rows.push_back({term.name, "tested", sentence(clearing, "passes", "pass")});
    } else if (std::ranges::count(open, term.name) > 0) {
      table.rows.push_back({term.name, "suspect", "what fails depends on it"});
    } else {
      untested.push_back(term.name);
      table.rows.push_back({term.name, "not tested",
                            tried.empty() ? "add `" + term.tested_by.front() + '`'
                                          : sentence(tried, "has", "have") + " no sharp pass"});
    }
  }
  return table;
}

CheckRecord with_problem_in_titles(const Grade& grade) {
  CheckRecord record = grade.certificate.records.front();
  for (Table& table : record.tables) table.title = grade.problem + ": " + table.title;
  return record;
}

}  // namespace

Grade ungraded(const std::string& problem, const std::string& cause) {
  CheckRecord record{"grade." + problem, "The solver's results can be graded"};
  record.fail(cause);
  return {
      problem, {}, {.subject = "", .inputs = Json::Object{}, .records = {record}, .remark = cause}};
}

Certificate suite_certificate(const std::vector<Grade>& grades) {
  Certificate suite{.subject = "Another solver's results for a suite of problems", .inputs = {}};
  Table verdicts{"Problems", {"problem", "verdict", "sharpness", "remark"}};
  Json inputs = Json::Object{};
  Names remarks;
  if (const std::string cause = diagnosis(grades); !cause.empty()) remarks.push_back(cause);
  for (const Grade& grade : grades) {
    const Certificate& own = grade.certificate;
    const bool passed = own.verdict() == Verdict::pass;
    suite.records.push_back(with_problem_in_titles(grade));
    inputs.add(grade.problem, own.inputs);
    for (const std::string& warning : own.warnings)
      suite.warnings.push_back(grade.problem + ": " + warning);
    verdicts.rows.push_back({grade.problem, to_text(own.verdict()),
                             passed ? own.sharpness.value_or(NAN) : NAN, own.remark});
    if (passed) suite.sharpness = std::max(suite.sharpness, own.sharpness);
    if (!was_graded(grade)) remarks.push_back('`' + grade.problem + "` could not be graded");
  }
  suite.inputs = Json::Object{{"problems", inputs}};
  Names untested;
  suite.overview = {verdicts, term_table(grades, untested)};
  if (suite.verdict() == Verdict::pass && suite.sharpness)
    remarks.push_back(right_to(*suite.sharpness));
  if (suite.verdict() == Verdict::pass && !untested.empty())
    remarks.push_back(fmt::format("not tested: {}", fmt::join(untested, "; ")));
  for (const Grade& grade : grades) {
    if (suite.verdict() == Verdict::inconclusive && verdict_of(grade) == Verdict::inconclusive)
      remarks.push_back(fmt::format("`{}`: {}", grade.problem, grade.certificate.remark));
  }
  suite.remark = fmt::format("{}", fmt::join(remarks, "; "));
  return suite;
}

}  // namespace detcert
