#include "regression/baseline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/text/document.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

constexpr const char* format = "detcert-baseline";
constexpr std::string_view hash_entry = "hash of ";

Json physics_json(const Baseline& baseline) {
  Json physics = Json::Object{};
  for (const StoredValue& stored : baseline.physics) {
    physics.add(stored.name, Json::Object{{"value", to_json(stored.value)},
                                          {"tolerance", stored.tolerance},
                                          {"basis", stored.basis}});
  }
  return physics;
}

Json hashes_json(const Baseline& baseline) {
  return Json::Object(baseline.hashes.begin(), baseline.hashes.end());
}

}  // namespace

bool Baseline::has(const std::string& key) const {
  return std::ranges::count(physics, key, &StoredValue::name) > 0;
}

const StoredValue& Baseline::value(const std::string& key) const {
  const auto found = std::ranges::find(physics, key, &StoredValue::name);
  if (found != physics.end()) return *found;
  throw BadInput(fmt::format("{}: it holds no value of '{}'; bless it again",
                             baseline_path(name).string(), key));
}

const std::string& Baseline::hash(const std::string& key) const {
  for (const auto& entry : hashes) {
    if (entry.first == key) return entry.second;
  }
  throw BadInput(fmt::format("{}: it holds no hash of '{}'", baseline_path(name).string(), key));
}

std::optional<std::string> Baseline::other_revision(const std::string& scheme) const {
  if (!revisions.contains(scheme)) return std::nullopt;
  const auto change = change_since(revisions.at(scheme), scheme, settings_from(inputs).model);
  if (!change) return std::nullopt;
  return fmt::format(
      "the baseline '{}' is from {}, and this release has revision {}, whose bits differ on "
      "purpose; bless it again",
      name, change->stored, change->current);
}

std::vector<std::string> reference_names(const std::string& kind, const std::string& ending) {
  std::vector<std::string> names;
  for (const Path& entry : entries_of(reference_folder() / kind)) {
    const std::string name = entry.stem().string();
    if (entry.extension() == ending && !name.starts_with('.')) names.push_back(name);
  }
  std::ranges::sort(names);
  return names;
}

Path baseline_path(const std::string& name) {
  return reference_folder() / "baselines" / (name + ".json");
}

Baseline read_baseline(const std::string& name) {
  return read_document(baseline_path(name), format, [&](const Json& stored) {
    Baseline baseline{name, stored["inputs"], {}, {}, stored["reason"].text()};
    for (const auto& [key, entry] : stored["physics"].object()) {
      const Json value = entry["value"];
      baseline.physics.push_back(
          {key, value.is_text() ? Quantity{value.text()} : Quantity{value.number()},
           entry["tolerance"].number(), entry["basis"].text()});
    }
    for (const auto& [key, hash] : stored["hashes"].object())
      baseline.hashes.emplace_back(key, hash.text());
    if (!stored.has("forcing_revision")) {
      upgrade(baseline, stored);
      return baseline;
    }
    for (const auto& [scheme, number] : stored["scheme_revisions"].object()) {
      baseline.revisions[scheme] = {static_cast<int>(number.integer()),
                                    static_cast<int>(stored["forcing_revision"].integer())};
    }
    return baseline;
  });
}

Table list_baselines() {
  Table table{baselines_title, {"name", "reason", "sha256"}};
  for (const std::string& name : reference_names("baselines", ".json")) {
    try {
      const Baseline baseline = read_baseline(name);
      const Json held = Json::Array{physics_json(baseline), hashes_json(baseline)};
      table.rows.push_back({name, baseline.reason, Sha256().add(held.dump()).hex()});
    } catch (const BadInput&) {
      // If a check needs it, that check fails.
      table.rows.push_back({name, "none: the file is no baseline, or is damaged", ""});
    }
  }
  return table;
}

std::string baseline_text(const Baseline& baseline) {
  Json stored = document(format);
  stored.add("reason", baseline.reason)
      .add("inputs", baseline.inputs)
      .add("physics", physics_json(baseline));
  stored.add("hashes", hashes_json(baseline)).add("counter", "tracks");
  Json revisions = Json::Object{};
  for (const std::string& scheme : all_schemes) {
    const Revision revision =
        revision_of(scheme_kind(scheme), settings_from(baseline.inputs).model);
    stored.add("scheme_revisions", revisions.add(scheme, revision.scheme))
        .add("forcing_revision", revision.forcing);
  }
  stored.add("provenance", provenance());
  return stored.dump() + '\n';
}

std::vector<Claim> claims_of(const Baseline& baseline) {
  std::vector<StoredValue> entries = baseline.physics;
  for (const auto& [name, hash] : baseline.hashes)
    entries.push_back({std::string(hash_entry) + name, hash, 0, "a hash"});
  std::vector<Claim> claims;
  claims.reserve(entries.size());
  for (const StoredValue& entry : entries) {
    claims.push_back({.id = baseline.name + '/' + entry.name,
                      .statement = entry.name,
                      .paper = "",
                      .measured = entry.value,
                      .expected = entry.value,
                      .relation = Relation::within,
                      .tolerance = entry.tolerance,
                      .reason = entry.basis,
                      .passed = true});
  }
  return claims;
}

Table compare(const Baseline& old, const Baseline& fresh) {
  constexpr std::size_t hash_digits = 16;
  std::map<std::string, std::array<std::string, 2>> both;
  for (std::size_t side = 0; side < 2; ++side) {
    for (const Claim& entry : claims_of(side == 0 ? old : fresh)) {
      both[entry.statement].at(side) = expectation(entry).substr(
          0, entry.statement.starts_with(hash_entry) ? hash_digits : std::string::npos);
    }
  }
  Table table{"Baseline " + fresh.name, {"entry", "old", "new", "changed"}};
  for (const auto& [name, texts] : both)
    table.rows.push_back({name, texts[0], texts[1], texts[0] != texts[1]});
  return table;
}

}  // namespace detcert
