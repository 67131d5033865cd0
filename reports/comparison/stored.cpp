#include "reports/comparison/stored.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/io/text/document.hpp"
#include "detcert/io/text/text.hpp"

namespace detcert {
namespace {

/// JSON has null for a number that is not finite.
double number_or_nan(const Json& value) { return value.is_null() ? NAN : value.number(); }

Quantity quantity_from(const Json& value) {
  if (value.is_null()) return {};
  if (value.is_text()) return value.text();
  if (value.is_number()) return value.number();
  if (value["re"].is_null() || value["im"].is_null()) return {};
  return Complex{value["re"].number(), value["im"].number()};
}

Verdict verdict_in(const Json& stored) {
  const std::string word = stored["verdict"].text();
  if (std::ranges::count(verdict_names.words, word) == 0)
    throw BadInput(fmt::format("'{}' is no verdict", word));
  return verdict_names.named(word);
}

Claim claim_from(const Json& stored) {
  const Verdict verdict = verdict_in(stored);
  const std::string relation = stored["relation"].text();
  if (std::ranges::count(relation_names.words, relation) == 0)
    throw BadInput(fmt::format("'{}' is no relation; use a newer detcert", relation));
  return {.id = stored["id"].text(),
          .statement = "",
          .paper = "",
          .measured = quantity_from(stored["measured"]),
          .expected = quantity_from(stored["expected"]),
          .source = stored["source"].text(),
          .relation = relation_names.named(relation),
          .tolerance = number_or_nan(stored["tolerance"]),
          .reason = stored["reason"].text(),
          .passed = verdict == Verdict::pass,
          .remedy = verdict == Verdict::inconclusive ? to_text(verdict) : ""};
}

/// A check that throws adds a failed claim under its own id, which one that held may have too. The
/// failed one keeps that id, and any other gets a number.
void number_repeats(std::vector<Claim>& claims) {
  std::map<std::string, int> seen;
  for (const bool passed : {false, true}) {
    for (Claim& claim : claims) {
      if (claim.passed != passed) continue;
      if (const int count = ++seen[claim.id]; count > 1) claim.id += fmt::format(" ({})", count);
    }
  }
}

Json parsed_certificate(const std::string& text) {
  constexpr const char* format = "detcert-certificate";
  const auto foreign = [] {
    return BadInput("it is no certificate; give the certificate.json of `verify` or `grade`");
  };
  if (trimmed(text).empty()) throw BadInput("it is empty, so it was cut short");
  if (!trimmed(text).starts_with('{')) throw foreign();
  Json stored = in_place("it is cut short or damaged", [&] { return Json::parse(text); });
  if (!stored.has("format")) throw foreign();
  require_format(stored, format);
  return stored;
}

StoredCertificate certificate_from(const Json& stored) {
  StoredCertificate certificate{.graded = stored["layers"].has("grade"),
                                .verdict = verdict_in(stored),
                                .inputs = stored["inputs"]};
  if (stored.has("sharpness")) certificate.sharpness = quantity_from(stored["sharpness"]);
  // People strip `run` to keep a certificate under version control.
  if (stored.has("run")) certificate.isa = stored["run"]["isa"].text();
  for (const Json& claim : stored["checks"].array()) {
    certificate.claims.push_back(in_place(fmt::format("claim {}", certificate.claims.size() + 1),
                                          [&] { return claim_from(claim); }));
  }
  if (certificate.claims.empty()) throw BadInput("it holds no claims");
  number_repeats(certificate.claims);
  if (!stored["tables"].has(baselines_title)) return certificate;
  for (const Json& row : stored["tables"][baselines_title].array())
    certificate.baselines[row["name"].text()] = {row["reason"].text(), row["sha256"].text()};
  return certificate;
}

}  // namespace

StoredCertificate read_certificate(const Path& given) {
  const Path path = is_directory(given) ? given / "certificate.json" : given;
  if (path != given && !exists(path)) {
    throw BadInput(given.string() +
                   ": it holds no certificate.json; a run that is cut short leaves none, and keeps "
                   "the one before it in previous-certificate");
  }
  const std::string text = read_text(path);
  return in_place(path.string(), [&] { return certificate_from(parsed_certificate(text)); });
}

}  // namespace detcert
