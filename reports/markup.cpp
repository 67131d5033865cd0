#include "reports/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "detcert/io/text/text.hpp"
#include "reports/assets.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

std::string badge(const char* tone, const std::string& word) {
  return fmt::format(R"(<span class="badge {}">{}</span>)", tone, word);
}

std::string fact_text(const Json& value) {
  if (!value.is_object() && !value.is_array()) return cell_text(value);
  std::string text = printable(value.dump());
  std::erase_if(text, [](char letter) { return letter == '{' || letter == '}' || letter == '"'; });
  return text;
}

std::string html_evidence(const std::string& evidence) {
  std::string items;
  for (const std::string_view part : split(evidence, ';'))
    items += "<div>" + escaped(part) + "</div>";
  return items;
}

}  // namespace

std::string escaped(std::string_view text) {
  static const std::map<char, std::string> entities{
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\'', "&#39;"}};
  std::string safe;
  for (const char letter : printable(text))
    safe += entities.contains(letter) ? entities.at(letter) : std::string(1, letter);
  return safe;
}

std::string html_page(const std::string& title, const std::string& body) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{}</title><link rel="icon" href="data:,">
<style>
{}</style></head>
<body><main>
{}</main></body></html>
)",
                     escaped(title), asset("page.css"), body);
}

std::string html_badge(Verdict verdict) {
  return badge(verdict == Verdict::pass   ? "good"
               : verdict == Verdict::fail ? "bad"
                                          : "mixed",
               to_text(verdict));
}

std::string html_badge(PaperVerdict verdict) {
  using enum PaperVerdict;
  const char* tone = verdict == reproduced                         ? "good"
                     : verdict == conditional                      ? "mixed"
                     : verdict == undecided || verdict == addition ? "open"
                                                                   : "bad";
  return badge(tone, to_text(verdict));
}

std::string html_theorem_badge(Verdict verdict, bool prover_is_sound) {
  if (verdict != Verdict::pass) return html_badge(verdict);
  return prover_is_sound ? badge("good", "proved") : badge("open", "undecided");
}

std::string html_table(const Table& table) {
  std::string html = table.title.empty() ? "" : "<h3>" + escaped(table.title) + "</h3>";
  html += R"(<div class="scroll"><table><tr>)";
  for (const std::string& column : table.columns) html += "<th>" + escaped(column) + "</th>";
  for (const Json::Array& row : table.rows) {
    html += "</tr>\n<tr>";
    for (const Json& cell : row) html += "<td>" + escaped(cell_text(cell, 7)) + "</td>";
  }
  return html + "</tr></table></div>\n";
}

std::string html_facts(const Json& object) {
  std::string html = R"(<table class="facts">)";
  for (const auto& [key, value] : object.object())
    html +=
        fmt::format("<tr><th>{}</th><td>{}</td></tr>\n", escaped(key), escaped(fact_text(value)));
  return html + "</table>\n";
}

std::string ledger_tally(const std::vector<Finding>& findings) {
  using enum PaperVerdict;
  const auto count = [&](PaperVerdict verdict) {
    return std::ranges::count(findings, verdict, &Finding::verdict);
  };
  const bool has_cells = std::ranges::any_of(findings, &Finding::simulated);
  return fmt::format(
      "Of the {} statements of the paper that were tried: {} reproduced, {} conditional, {} not "
      "reproduced, {} "
      "undecided and {} in error. Additions to the paper: {}. The ranges are detcert's reading of "
      "the paper's words. {}",
      std::ssize(findings) - count(addition), count(reproduced), count(conditional),
      count(not_reproduced), count(undecided), count(error), count(addition),
      has_cells ? "Each statement on the cells is tried by both schemes from the seeds 1, 2 and 3, "
                  "in the paper's own time window and in a later one. Undecided means that the "
                  "schemes disagree, which is a limit of detcert and no fault of the paper."
                : "The statements on the cells take some minutes; <code>verify --level full</code> "
                  "and <code>figures --ledger all</code> add them.");
}

std::string html_ledger(const std::vector<Finding>& findings) {
  std::string html = "<p>" + ledger_tally(findings) + "</p>\n";
  html +=
      R"(<div class="scroll"><table class="ledger"><tr><th>Section</th><th>Statement</th><th>Verdict</th><th>Median</th><th>Evidence</th></tr>)";
  for (const Finding& finding : findings) {
    html += fmt::format(
        "<tr><td>{}</td><td>{}<small>Measure: {}.</small></td><td>{}</td><td "
        "class=\"number\">{:.3g}</td><td>{}<small>{}</small></td></tr>\n",
        escaped(finding.section), escaped(finding.statement), escaped(finding.measure),
        html_badge(finding.verdict), finding.value,
        finding.where.empty() ? "" : escaped(finding.where) + '.', html_evidence(finding.evidence));
  }
  return html + "</table></div>\n";
}

}  // namespace detcert
