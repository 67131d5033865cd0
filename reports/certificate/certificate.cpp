#include "reports/certificate/certificate.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/flow/parallel/execution.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/markup.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

Json claim_json(const Claim& claim, const CheckRecord& record) {
  return Json::Object{{"id", claim.id},
                      {"layer", record.layer()},
                      {"verdict", to_text(claim.verdict())},
                      {"check", record.title},
                      {"statement", claim.statement},
                      {"paper", claim.paper},
                      {"measured", to_json(claim.measured)},
                      {"error_bar", claim.error_bar.value_or(NAN)},
                      {"relation", relation_names.of(claim.relation)},
                      {"expected", to_json(claim.expected)},
                      {"source", claim.source},
                      {"tolerance", claim.tolerance},
                      {"reason", claim.reason},
                      {"tolerance_used", tolerance_used(claim).value_or(NAN)},
                      {"slack", claim.slack},
                      {"remedy", claim.remedy}};
}

Json finding_json(const Finding& finding) {
  return Json::Object{{"id", finding.id},
                      {"section", finding.section},
                      {"statement", finding.statement},
                      {"measure", finding.measure},
                      {"value", finding.value},
                      {"verdict", to_text(finding.verdict)},
                      {"evidence", finding.evidence},
                      {"where", finding.where}};
}

Json run_json(const Certificate& certificate) {
  Json seconds = Json::Object{};
  for (const CheckRecord& record : certificate.records) seconds.add(record.id, record.seconds);
  return Json::Object{{"finished", fmt::format("{:%FT%TZ}", fmt::gmtime(std::time(nullptr)))},
                      {"isa", isa_name(Execution{}.isa)},
                      {"cores", available_cores()},
                      {"seconds", seconds}};
}

std::string junit_suite(const CheckRecord& record) {
  const auto failures = std::ranges::count(record.claims, false, &Claim::passed);
  std::string xml =
      fmt::format(R"(  <testsuite name="{}" tests="{}" failures="{}" errors="0" time="{:.3f}">)"
                  "\n",
                  escaped(record.id), record.claims.size(), failures, record.seconds);
  for (const Claim& claim : record.claims) {
    const std::string text = escaped(describe(claim));
    xml += fmt::format(R"(    <testcase classname="{}" name="{}">)", escaped(record.layer()),
                       escaped(claim.id));
    xml += claim.passed ? "<system-out>" + text + "</system-out>"
                        : fmt::format(R"(<failure message="{0}" type="{1}">{0}</failure>)", text,
                                      to_text(claim.verdict()));
    xml += "</testcase>\n";
  }
  return xml + "  </testsuite>\n";
}

}  // namespace

Json to_json(const Certificate& certificate) {
  Json::Array checks;
  Json::Array ledger;
  Json tables = Json::Object{};
  for (const Table& table : certificate.overview) tables.add(table.title, to_json(table));
  for (const CheckRecord& record : certificate.records) {
    for (const Claim& claim : record.claims) checks.push_back(claim_json(claim, record));
    for (const Finding& finding : record.findings) ledger.push_back(finding_json(finding));
    for (const Table& table : record.tables) {
      std::string key = table.title;
      while (tables.has(key)) key += " (" + record.id + ")";  // JSON keeps one value for a key
      tables.add(key, to_json(table));
    }
  }
  Json layer_verdicts = Json::Object{};
  for (const Layer& layer : layers()) {
    const Certificate part = certificate.of_layer(layer.id);
    if (!part.records.empty()) layer_verdicts.add(layer.id, to_text(part.verdict()));
  }
  Json json = document("detcert-certificate");
  json.add("verdict", to_text(certificate.verdict()))
      .add("remark", certificate.remark)
      .add("sharpness",
           certificate.verdict() == Verdict::pass ? certificate.sharpness.value_or(NAN) : NAN)
      .add("subject", certificate.subject)
      .add("inputs", certificate.inputs);
  json.add("layers", layer_verdicts)
      .add("checks", checks)
      .add("ledger", ledger)
      .add("tables", tables);
  return json.add("provenance", provenance()).add("run", run_json(certificate));
}

std::string to_junit(const Certificate& certificate) {
  const std::vector<Claim> claims = certificate.claims();
  std::string xml =
      fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>)"
                  "\n"
                  R"x(<testsuites name="detcert ({})" tests="{}" failures="{}" errors="0">)x"
                  "\n",
                  to_text(certificate.verdict()), claims.size(),
                  std::ranges::count(claims, false, &Claim::passed));
  for (const CheckRecord& record : certificate.records) xml += junit_suite(record);
  return xml + "</testsuites>\n";
}

void withdraw_certificate(const Path& folder) {
  for (const char* name : {"certificate.json", "index.html", "junit.xml"}) remove(folder / name);
}

void write_certificate(const Certificate& certificate, const Path& folder) {
  try {
    write_file(folder / "junit.xml", to_junit(certificate));
    write_file(folder / "index.html", to_html(certificate));
    write_file(folder / "certificate.json", to_json(certificate).dump() + '\n');
  } catch (...) {
    // A CI service would take junit.xml alone for a verdict.
    withdraw_certificate(folder);
    throw;
  }
}

}  // namespace detcert
