#include "reports/certificate/certificate.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/flow/parallel/execution.hpp"
#include "detcert/io/files/ownership.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/text/document.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

const std::vector<Path> certificate_files{"junit.xml", "index.html", "certificate.json"};

std::vector<Path> previous_files() {
  std::vector<Path> names = certificate_files;
  for (Path& name : names) name = previous_certificate / name;
  return names;
}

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

CertificateFolder::CertificateFolder(Path folder, bool overwrite, const Warn& warn)
    : path(std::move(folder)),
      lock_(path, warn),
      files_(path, "certificate", certificate_files, overwrite) {
  require_ours(path, previous_files(), overwrite);
  const Uninterrupted whole;
  for (const Path& name : certificate_files) {
    if (!exists(path / name) || is_empty(path / name) || !is_ours(path / name)) continue;
    create_directories(path / previous_certificate);
    rename(path / name, path / previous_certificate / name);
  }
}

void CertificateFolder::write(const Certificate& certificate) {
  write_file(files_.draft() / "junit.xml", to_junit(certificate));
  write_file(files_.draft() / "index.html", to_html(certificate));
  write_file(files_.draft() / "certificate.json", to_json(certificate).dump() + '\n');
  files_.publish();
  try {
    remove_ours(path, previous_files());
  } catch (const std::runtime_error&) {
    // The new verdict stands, whatever is left of the old one.
  }
}

}  // namespace detcert
