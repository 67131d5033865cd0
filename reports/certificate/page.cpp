#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/text/text.hpp"
#include "reports/certificate/certificate.hpp"
#include "reports/certificate/graphics.hpp"
#include "reports/certificate/summary.hpp"
#include "reports/markup.hpp"

namespace detcert {
namespace {

const std::vector<std::pair<std::string, std::string>> equations{
    {"2.3", "the model's equation for u"},
    {"2.4", "zero vorticity"},
    {"2.6", "the asymptotic model"},
    {"2.8", "its rate law"},
    {"2.9", "the exact temperature"},
    {"2.10", "the uniform temperature"},
    {"2.11", "the Arrhenius forcing"},
    {"3.2", "the ZND profile"},
    {"3.3", "its speed and overdrive"},
    {"3.4", "the shock-attached frame, for u"},
    {"3.5", "the shock-attached frame, for v"},
    {"3.6", "the jump condition for u"},
    {"3.7", "the jump condition for v"},
    {"3.11", "the linearised equation for u"},
    {"3.12", "the linearised equation for v"},
    {"3.25", "the radiation condition"},
    {"3.35", "the boundedness condition, with the sign slip"},
    {"3.37", "the adjoint ODE"},
    {"3.38", "its bounded solution"},
    {"3.41", "the planar dispersion relation"},
    {"3.42", "the stability function"},
    {"4.1", "the dimensionless equation for u"},
    {"4.2", "the dimensionless equation for v"},
    {"4.3", "the Gaussian forcing"},
    {"4.4", "the model without forcing, for u"},
    {"4.5", "the model without forcing, for v"},
    {"4.6", "the soot-foil trace"}};

/// A bar and a percentage, with the reason if it is under one.
std::string use_of_tolerance(const Claim& claim) {
  const std::optional<double> used = tolerance_used(claim);
  if (!used) return "";
  if (*used > 1) return fmt::format("<small>{:.3g} times what is allowed</small>", *used);
  return fmt::format(
      R"(<small><meter value="{:.3f}"></meter> uses {} of its {}{}</small>)", *used,
      fmt::format(fmt::runtime(*used < least_use ? "{:.1g}%" : "{:.0f}%"), 100 * *used),
      claim.relation == Relation::within ? "tolerance" : "margin",
      claim.slack.empty() ? "" : "; it is not tighter, as " + escaped(claim.slack));
}

std::string claim_row(const Claim& claim) {
  const std::string error_bar =
      claim.error_bar ? fmt::format("<small>error bar {:.2g}</small>", *claim.error_bar) : "";
  const bool compared = claim.relation == Relation::within || claim.relation == Relation::beyond;
  return fmt::format(
      R"(<tr><td>{}</td><td>{}<small>{}{}</small></td><td><span class="number">{}</span>{}</td><td><span class="number">{}</span><small>{}{}: {}.</small></td></tr>)"
      "\n",
      html_badge(claim.verdict()), escaped(claim.statement), escaped(claim.id),
      claim.paper.empty() ? "" : " · " + escaped(claim.paper), escaped(to_text(claim.measured)),
      error_bar + use_of_tolerance(claim), escaped(expectation(claim)),
      compared ? "Source: " + escaped(claim.source) + ". " : "",
      claim.relation == Relation::completes ? "Cause"
      : compared                            ? "Tolerance"
                                            : "Bound",
      escaped(claim.reason + (claim.remedy.empty() ? "" : ". To decide, " + claim.remedy)));
}

std::string claim_table(const std::vector<Claim>& claims) {
  std::string html =
      R"(<div class="scroll"><table class="claims"><tr class="heads"><th></th><th>Claim</th><th>Measured</th><th>Expected</th></tr>)";
  for (const Claim& claim : claims) html += claim_row(claim);
  return html + "</table></div>\n";
}

/// Away from its check, a claim such as "So does its bound" needs that check's sentence.
Claim with_context(Claim claim, const CheckRecord& record) {
  claim.statement += " (in: " + record.title + ')';
  return claim;
}

/// Of each check only the nearest, so that one study does not fill the list.
std::string nearest_to_tolerance(const Certificate& certificate) {
  // A bound on an order or a count is met closely by any right result.
  const auto used = [](const Claim& claim) {
    return claim.passed && claim.relation != Relation::at_least ? tolerance_used(claim).value_or(0)
                                                                : 0;
  };
  std::vector<Claim> nearest;
  for (const CheckRecord& record : certificate.records) {
    if (record.layer() == "proof") continue;  // its bounds are proved, and may be sharp
    const auto claim = std::ranges::max_element(record.claims, {}, used);
    if (claim != record.claims.end() && used(*claim) > 0)
      nearest.push_back(with_context(*claim, record));
  }
  if (nearest.empty()) return "";
  std::ranges::stable_sort(nearest, std::greater{}, used);
  nearest.resize(std::min<std::size_t>(nearest.size(), 6));
  return "<h2>Nearest to their tolerance</h2><p>The claims that hold by the least margin, one for "
         "each check. Proved bounds are left out, and so are lower bounds, as on an order of "
         "convergence.</p>" +
         claim_table(nearest);
}

std::string verdict_banner(const Certificate& certificate, std::size_t failures) {
  const std::size_t total = certificate.claims().size();
  const Verdict verdict = certificate.verdict();
  const std::string tally =
      failures > 0 ? fmt::format("{} of {} claims {}.", failures, total,
                                 verdict == Verdict::fail ? "failed" : "could not be decided")
                   : fmt::format("All {} claims hold.", total);
  const auto [tone, word] = verdict == Verdict::pass      ? std::pair{"good", "Pass"}
                            : verdict == Verdict::fail    ? std::pair{"bad", "Fail"}
                            : verdict == Verdict::partial ? std::pair{"mixed", "Partial"}
                                                          : std::pair{"mixed", "Inconclusive"};
  const std::string& remark = certificate.remark;
  const std::string level = certificate.inputs.has("level")
                                ? " Level: " + escaped(certificate.inputs["level"].text()) + '.'
                                : "";
  return fmt::format(R"(<div class="verdict {}"><strong>{}</strong>{}{}{}</div>)"
                     "\n",
                     tone, word + escaped(remark.empty() ? "" : ": " + remark), tally, level,
                     certificate.partial
                         ? " Some checks were left out, so this certifies only those that ran."
                         : "");
}

std::string layer_section(const Layer& layer, const Certificate& part) {
  std::string plots;
  std::string pictures;
  std::string checks;
  std::vector<Finding> findings;
  for (const CheckRecord& record : part.records) {
    for (const Plot& plot : record.plots) plots += html_figure(plot);
    for (const Picture& picture : record.pictures) pictures += html_figure(picture);
    for (const Table& table : record.tables) pictures += html_table(table);
    findings.insert(findings.end(), record.findings.begin(), record.findings.end());
    checks += fmt::format(
        R"(<details id="{0}"{1}><summary>{2} {3}. <code>{0}</code></summary>{4}</details>)"
        "\n",
        escaped(record.id), record.passed() && record.layer() != "grade" ? "" : " open",
        html_badge(record.verdict()), escaped(record.title), claim_table(record.claims));
  }
  return fmt::format(R"(<h2 id="{}">{}</h2><p>{}</p>{}{}<div class="plots">{}</div>{})"
                     "\n",
                     layer.id, escaped(layer.title), escaped(layer.purpose),
                     findings.empty() ? "" : html_ledger(findings), checks, plots, pictures);
}

bool cites(const Claim& claim, const std::string& equation) {
  if (!claim.paper.starts_with("eq.")) return false;
  return std::ranges::any_of(split(std::string_view(claim.paper).substr(3), ','),
                             [&](std::string_view cited) { return trimmed(cited) == equation; });
}

std::string equation_table(const Certificate& certificate) {
  std::string html =
      R"(<h2>From the paper's equations to the checks</h2><div class="scroll"><table><tr><th>Equation</th><th>What it is</th><th>Checks</th></tr>)";
  for (const auto& equation : equations) {
    std::vector<std::string> links;
    for (const CheckRecord& record : certificate.records) {
      if (std::ranges::any_of(record.claims,
                              [&](const Claim& claim) { return cites(claim, equation.first); })) {
        links.push_back(fmt::format(R"(<a href="#{0}">{0}</a>)", escaped(record.id)));
      }
    }
    if (links.empty()) links.emplace_back("none in this run");
    html += fmt::format("<tr><td>{}</td><td>{}</td><td>{}</td></tr>\n", equation.first,
                        escaped(equation.second), fmt::join(links, ", "));
  }
  return html + "</table></div>\n";
}

}  // namespace

std::string to_html(const Certificate& certificate) {
  std::vector<Claim> failures;
  for (const CheckRecord& record : certificate.records) {
    for (const Claim& claim : record.claims) {
      if (!claim.passed && claim.verdict() == record.verdict())
        failures.push_back(record.layer() == "grade" ? claim : with_context(claim, record));
    }
  }
  std::string body = fmt::format(
      "<h1>detcert certificate</h1><p>{}</p>\n{}", escaped(certificate.subject),
      verdict_banner(certificate,
                     std::ranges::count(failures, certificate.verdict(), &Claim::verdict)));
  for (const std::string& warning : certificate.warnings)
    body += R"(<p><span class="badge mixed">warning</span> )" + escaped(warning) + "</p>\n";
  for (const Table& table : certificate.overview) body += html_table(table);
  if (!failures.empty()) {
    body +=
        (certificate.verdict() == Verdict::fail ? "<h2>Failures</h2>" : "<h2>Open claims</h2>") +
        claim_table(failures);
  }
  std::string overview;
  std::string sections;
  for (const Layer& layer : layers()) {
    const Certificate part = certificate.of_layer(layer.id);
    if (part.records.empty()) continue;
    overview +=
        fmt::format(R"(<tr><td>{}</td><td><a href="#{}">{}</a></td><td>{} {} claims.</td></tr>)"
                    "\n",
                    html_badge(part.verdict()), layer.id, escaped(layer.title),
                    escaped(layer.purpose), part.claims().size());
    if (layer.id != "grade") {
      sections += layer_section(layer, part);
      continue;
    }
    for (const CheckRecord& record : part.records) {
      const std::string problem = record.id.substr(record.id.find('.') + 1);
      sections += layer_section({problem, "The problem " + problem, layer.purpose},
                                {.subject = "", .inputs = {}, .records = {record}});
    }
  }
  const bool whole_suite = certificate.of_layer("grade").records.empty();
  if (whole_suite)
    body += html_summary(certificate) + nearest_to_tolerance(certificate) +
            R"(<h2>All the checks</h2><table class="brief">)" + overview + "</table>";
  body += sections + (whole_suite ? equation_table(certificate) : "");
  body += "<h2>Inputs and build</h2>" + html_facts(certificate.inputs) + html_facts(provenance());
  return html_page("detcert: " + to_text(certificate.verdict()), body);
}

}  // namespace detcert
