#include "reports/certificate/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "reports/certificate/graphics.hpp"
#include "reports/markup.hpp"

namespace detcert {
namespace {

/// The id of a claim, and what its measured value is.
const std::vector<std::pair<std::string, std::string>> key_numbers{
    {"stability.known-eigenvalues/a4.05-b0.1-z1.05-l0.6-r0.07-odeint",
     "The eigenvalue σ at α = 4.05 and ℓ = 0.6"},
    {"stability.printed-sign/value", "σ with the sign that the paper prints, which is wrong"},
    {"convergence.growth-captured/extrapolated", "σ from the captured 2D scheme"},
    {"convergence.growth-fitted/extrapolated", "σ from the fitted 2D scheme"},
    {"stability.onset/planar", "The α at which the wave turns unstable in 1D"},
    {"stability.onset/first", "The α at which it turns unstable in 2D"},
    {"convergence.limit-cycle/captured-period", "The period of the cells at α = 3.5, width 5"},
    {"dynamics.doubling-spectral/alpha", "The α at which the cells double, width 10"},
    {"dynamics.feigenbaum/ratio", "Feigenbaum's constant, from the 1D pulsations"}};

/// The other checks of their layer test the prover.
const std::vector<std::string> theorems{"proof.default-spectrum", "proof.sign",
                                        "proof.transverse",       "proof.onset",
                                        "proof.first-onset",      "proof.first-onset-bands",
                                        "proof.known-spectra",    "proof.near-sonic",
                                        "proof.random-points",    "proof.truncated-spectra"};

std::string link_to(const std::string& id, const std::string& text) {
  return fmt::format(R"(<a href="#{}">{}</a>)", escaped(id.substr(0, id.find('/'))), escaped(text));
}

std::string section(const std::string& title, const std::string& preface, const std::string& rows) {
  return fmt::format(R"(<h2>{}</h2><p>{}</p><table class="brief">{}</table>)"
                     "\n",
                     title, preface, rows);
}

/// To the second digit of its error bar.
std::string with_error_bar(const Claim& claim) {
  const Complex value = as_number(claim.measured);
  const double bar = claim.error_bar.value_or(0);
  if (!(bar > 0 && std::isfinite(bar))) return to_text(claim.measured);
  const int decimals = std::clamp(1 - static_cast<int>(std::floor(std::log10(bar))), 0, 14);
  return fmt::format("{:.{}f}{} ± {:.2g}", value.real(), decimals,
                     std::holds_alternative<Complex>(claim.measured)
                         ? fmt::format(" {} {:.{}f}i", value.imag() < 0 ? "−" : "+",
                                       std::abs(value.imag()), decimals)
                         : "",
                     bar);
}

std::string numbers(const std::vector<Claim>& claims) {
  std::string rows;
  for (const auto& [id, label] : key_numbers) {
    const auto claim = std::ranges::find(claims, id, &Claim::id);
    if (claim == claims.end()) continue;
    rows += fmt::format(
        R"(<tr><td>{}</td><td>{}</td><td><span class="number">{}</span><small>Against {} ({}).</small></td></tr>)"
        "\n",
        html_badge(claim->verdict()), link_to(id, label), escaped(with_error_bar(*claim)),
        escaped(to_text(claim->expected)), escaped(claim->source));
  }
  if (rows.empty()) return "";
  return section("Key numbers",
                 "Each was computed in this run, and has its own error estimate. Where no other "
                 "model is named, β = 0.1 and ζ = 1.05.",
                 rows);
}

std::string proofs(const Certificate& certificate) {
  const bool prover_is_sound =
      std::ranges::all_of(certificate.of_layer("proof").records, [](const CheckRecord& record) {
        return record.passed() || std::ranges::count(theorems, record.id) > 0;
      });
  std::string rows;
  for (const CheckRecord& record : certificate.records) {
    if (std::ranges::count(theorems, record.id) == 0) continue;
    rows += fmt::format("<tr><td>{}</td><td>{}</td></tr>\n",
                        html_theorem_badge(record.verdict(), prover_is_sound),
                        link_to(record.id, record.title));
  }
  if (rows.empty()) return "";
  return section(
      "What is proved",
      "In ball arithmetic, for the linear problem with a Gaussian forcing. The lemmas "
      "beneath it are proved on paper, in <code>docs/findings/proof.md</code>. Everything else "
      "here is numerical evidence.",
      rows);
}

std::string paper(const Certificate& certificate) {
  std::vector<Finding> findings;
  std::string rows;
  for (const CheckRecord& record : certificate.records) {
    for (const Finding& finding : record.findings) {
      findings.push_back(finding);
      if (finding.verdict == PaperVerdict::reproduced) continue;
      rows += fmt::format("<tr><td>{}</td><td>{}<small>Section {}. {}</small></td></tr>\n",
                          html_badge(finding.verdict), escaped(finding.statement),
                          escaped(finding.section), escaped(finding.where));
    }
  }
  if (findings.empty()) return "";
  return section(
      "Verdicts on the paper",
      ledger_tally(findings) +
          R"( Below are all but the reproduced; the <a href="#paper">ledger</a> has the evidence.)",
      rows);
}

std::string cells(const Certificate& certificate) {
  std::string rows;
  std::string pictures;
  for (const CheckRecord& record : certificate.of_layer("cells").records) {
    const auto named = [&](const std::string& name) {
      return std::ranges::find(record.claims, record.id + '/' + name, &Claim::id);
    };
    const auto own = named("count");
    const char* const other_scheme =
        named("captured") != record.claims.end() ? "captured" : "fitted";
    const auto other = named(other_scheme);
    if (own == record.claims.end() || other == record.claims.end()) continue;
    rows += fmt::format(
        R"(<tr><td>{}</td><td>{}</td><td>own scheme <span class="number">{:.3g}</span>, {} <span class="number">{:.3g}</span>, stored <span class="number">{:.3g}{}</span></td></tr>)"
        "\n",
        html_badge(record.verdict()),
        link_to(record.id, own->statement.substr(0, own->statement.rfind(':'))),
        as_number(own->measured).real(), other_scheme, as_number(other->measured).real(),
        as_number(own->expected).real(),
        own->tolerance > 0 ? fmt::format(" ± {:.2g}", own->tolerance) : "");
    if ((record.id == "cells.regular" || record.id == "cells.irregular") &&
        !record.pictures.empty())
      pictures += html_figure(record.pictures.front());
  }
  if (rows.empty()) return "";
  return section("The cells",
                 "How many cells span the channel under the case's own scheme and under another; "
                 "for irregular cells, the mean. The stored count is a baseline of detcert's own, "
                 "and no exact value.",
                 rows) +
         pictures;
}

}  // namespace

std::string html_summary(const Certificate& certificate) {
  return numbers(certificate.claims()) + proofs(certificate) + paper(certificate) +
         cells(certificate);
}

}  // namespace detcert
