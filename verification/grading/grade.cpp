#include "verification/grading/grade.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

Json inputs_of(const std::string& problem, const Submission& submission) {
  Json::Array files;
  for (const Path& file : submission.files) {
    files.emplace_back(Json::Object{
        {"name", file.string()},
        {"sha256", is_regular_file(file) ? Json(Sha256().add_file(file).hex()) : Json()}});
  }
  Json inputs = to_json(submission.model);
  inputs.add("problem", problem).add("files", files);
  for (const auto& [name, value] : {std::pair{"order", submission.order},
                                    {"tolerance", submission.tolerance},
                                    {"sharpness", submission.sharpness},
                                    {"from", submission.from},
                                    {"to", submission.to},
                                    {"length", submission.length}}) {
    if (value) inputs.add(name, *value);
  }
  if (problem == "manufactured") inputs.add("t", submission.time);
  if (!submission.spacings.empty()) inputs.add("spacing", submission.spacings);
  if (!submission.grids.empty()) inputs.add("grids", submission.grids);
  const auto& [columns, axes] = submission.choices;
  if (!columns.empty()) inputs.add("column", Json::Object(columns.begin(), columns.end()));
  if (!axes.empty()) inputs.add("axes", Json::Array(axes.begin(), axes.end()));
  return inputs;
}

void claim_demand(const Submission& submission, const Judgement& judgement) {
  if (!submission.sharpness || !current_record().passed()) return;
  claim("demand", "The pass is as sharp as was demanded", "")
      .measured(judgement.sharpness.value_or(1))
      .or_undecided("add a finer run, or demand less of this problem")
      .at_most(*submission.sharpness, "--sharpness");
}

void tidy(CheckRecord& record) {
  const bool fails = record.verdict() == Verdict::fail;
  for (Claim& entry : record.claims) {
    entry.slack.clear();  // a solver may be far better than it must be, which needs no reason
    if (fails && !entry.remedy.empty()) entry.remedy = "mend what fails first";
  }
  std::stable_partition(record.tables.begin(), record.tables.end(),
                        [](const Table& table) { return table.title != "Files"; });
}

std::string remark_on(const CheckRecord& record, const Judgement& judgement) {
  // That a solver tends to a wrong answer says more than that its error then stops falling.
  const auto cause = std::ranges::max_element(record.claims, {}, [&](const Claim& entry) {
    return std::pair{entry.verdict() == record.verdict(),
                     entry.remedy.empty() && entry.id.find("/limit-") != std::string::npos};
  });
  std::vector<std::string> parts;
  if (record.passed()) {
    if (judgement.sharpness) parts.push_back(right_to(*judgement.sharpness));
  } else if (cause->remedy.empty()) {
    const Complex measured = as_number(cause->measured);
    Claim rounded = *cause;
    rounded.expected = fmt::format("{:.5g}", as_number(cause->expected).real());
    parts.push_back(fmt::format("\"{}\" does not hold (measured {:.5g}, expected {})",
                                cause->statement, measured.real(), expectation(rounded)));
  } else {
    parts.push_back("to decide, " + cause->remedy);
  }
  parts.insert(parts.end(), judgement.notes.begin(), judgement.notes.end());
  return fmt::format("{}", fmt::join(parts, "; "));
}

}  // namespace

std::string right_to(double sharpness) {
  if (!(sharpness > 0 && std::isfinite(sharpness)))
    return fmt::format("right to {}%", 100 * sharpness);
  const double unit = std::pow(10, std::floor(std::log10(100 * sharpness)) - 1);
  return fmt::format("right to {:.3g}%", std::ceil(100 * sharpness / unit - 1e-9) * unit);
}

void validate(const Submission& submission) {
  if (submission.order) require_range("--order", *submission.order, 0.1, 16);
  if (submission.tolerance) require_range("--tolerance", *submission.tolerance, 0, 1e6);
  if (submission.sharpness) require_range("--sharpness", *submission.sharpness, 1e-15, 1);
  if (submission.length) require_range("--length", *submission.length, 1, 1e3);
  for (const double spacing : submission.spacings) require_range("--spacing", spacing, 1e-12, 1e6);
  const std::size_t count = std::max(submission.files.size(), submission.grids.size());
  if (!submission.spacings.empty() && submission.spacings.size() != count) {
    throw BadInput(
        fmt::format("--spacing gives {} values for {} files; give one for each, in the same order",
                    submission.spacings.size(), count));
  }
  if (submission.from && submission.to && *submission.from >= *submission.to)
    throw BadInput("--from must be before --to");
}

Grade grade(const std::string& problem, const Submission& submission,
            const std::function<Judgement(const Submission&)>& grader) {
  std::exception_ptr failure;
  Judgement judgement;
  CheckRecord record =
      record_check("grade." + problem, "The solver's results agree with the reference", [&] {
        try {
          judgement = grader(submission);
          claim_demand(submission, judgement);
        } catch (const std::exception&) {
          failure = std::current_exception();
        }
      });
  if (failure) std::rethrow_exception(failure);
  tidy(record);
  return {problem,
          judgement,
          {.subject = "Another solver's results for the problem " + problem,
           .inputs = inputs_of(problem, submission),
           .records = {record},
           .sharpness = judgement.sharpness,
           .remark = remark_on(record, judgement),
           .warnings = judgement.warnings}};
}

}  // namespace detcert
