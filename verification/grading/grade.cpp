#include "verification/grading/grade.hpp"

#include <fmt/format.h>

#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {

void validate(const Submission& submission) {
  if (submission.order) require_range("--order", *submission.order, 0.1, 16);
  if (submission.tolerance) require_range("--tolerance", *submission.tolerance, 0, 1e6);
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

Certificate grade(const std::string& problem, const Submission& submission,
                  const std::function<Judgement()>& grader) {
  validate(submission);
  std::exception_ptr failure;
  Judgement judgement;
  CheckRecord record =
      record_check("grade." + problem, "The solver's results agree with the reference", [&] {
        try {
          judgement = grader();
        } catch (const std::exception&) {
          failure = std::current_exception();
        }
      });
  if (failure) std::rethrow_exception(failure);
  // A solver may be far better than it must be, which needs no reason.
  for (Claim& entry : record.claims) entry.slack.clear();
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
                                    {"from", submission.from},
                                    {"to", submission.to},
                                    {"length", submission.length}}) {
    if (value) inputs.add(name, *value);
  }
  if (problem == "manufactured") inputs.add("t", submission.time);
  if (!submission.spacings.empty()) inputs.add("spacing", submission.spacings);
  if (!submission.grids.empty()) inputs.add("grids", submission.grids);
  return {.subject = "Another solver's results for the problem " + problem,
          .inputs = inputs,
          .records = {record},
          .sharpness = judgement.sharpness,
          .warnings = judgement.warnings};
}

}  // namespace detcert
