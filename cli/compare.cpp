#include "cli/shell/common.hpp"
#include "reports/comparison/report.hpp"

namespace detcert {
namespace {

Json overall(const StoredCertificate& certificate) {
  return Json::Object{{"verdict", to_text(certificate.verdict)},
                      {"sharpness", to_json(certificate.sharpness)}};
}

Outcome compare_certificates(const Arguments& arguments) {
  if (arguments.has("markdown") && arguments.has("json"))
    throw BadInput("--markdown and --json are two forms of one report; give one of them");
  const std::string& old = arguments.operands.front();
  const std::string& fresh = arguments.operands.back();
  StoredCertificate first = read_certificate(old);
  const Comparison comparison = compare(std::move(first), read_certificate(fresh));
  Json json = result("comparison", Json::Object{{"old", old}, {"new", fresh}});
  json.add("verdict", comparison.is_worse() ? "fail" : "pass")
      .add("old", overall(comparison.old))
      .add("new", overall(comparison.fresh));
  return {add_comparison(json, comparison),
          arguments.has("markdown") ? to_markdown(comparison) : to_text(comparison),
          comparison.is_worse() ? exit_check_failed : exit_done};
}

}  // namespace

Command compare_command() {
  return {.name = "compare",
          .summary = "Say what changed between two certificates",
          .example = "detcert compare out/base out/certificate --markdown",
          .operands = {"CERTIFICATES",
                       "OLD and NEW: both of verify or both of grade, or their folders", 2, 2},
          .options = {{"markdown", "", "Write the report for the summary of a pull request"}},
          .run = compare_certificates};
}

}  // namespace detcert
