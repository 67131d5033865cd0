#include "regression/baseline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>

#include "detcert/analysis/enum_names.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/text/document.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

constexpr EnumNames<Baseline::Counter, 2> counters{{"tracks", "swings"}};

constexpr const char* format = "detcert-baseline";

std::map<std::string, std::string> entries(const Baseline& baseline) {
  std::map<std::string, std::string> texts;
  for (const StoredValue& stored : baseline.physics) {
    texts[stored.name] = expectation({.id = "",
                                      .statement = "",
                                      .paper = "",
                                      .expected = stored.value,
                                      .tolerance = stored.tolerance});
  }
  for (const auto& [name, hash] : baseline.hashes) texts["hash of " + name] = hash.substr(0, 16);
  return texts;
}

int revision_now(const Baseline& baseline, const std::string& scheme) {
  return current_revision(Json::Object{{"inputs", baseline.inputs}}, scheme);
}

}  // namespace

bool Baseline::has(const std::string& key) const {
  return std::ranges::count(physics, key, &StoredValue::name) > 0;
}

const StoredValue& Baseline::value(const std::string& key) const {
  const auto found = std::ranges::find(physics, key, &StoredValue::name);
  if (found != physics.end()) return *found;
  throw BadInput(fmt::format("{}: it holds no value of '{}'", baseline_path(name).string(), key));
}

const std::string& Baseline::hash(const std::string& key) const {
  for (const auto& entry : hashes) {
    if (entry.first == key) return entry.second;
  }
  throw BadInput(fmt::format("{}: it holds no hash of '{}'", baseline_path(name).string(), key));
}

std::optional<std::string> Baseline::other_revision(const std::string& scheme) const {
  if (!revisions.contains(scheme) || revisions.at(scheme) == revision_now(*this, scheme))
    return std::nullopt;
  return fmt::format(
      "the baseline '{}' is from revision {} of the {} scheme, and this release has revision {}, "
      "whose bits differ on purpose; bless it again",
      name, revisions.at(scheme), scheme, revision_now(*this, scheme));
}

Path baseline_path(const std::string& name) {
  return reference_folder() / "baselines" / (name + ".json");
}

Baseline read_baseline(const std::string& name) {
  return read_document(baseline_path(name), format, [&](const Json& stored) {
    Baseline baseline{name, stored["inputs"], {}, {}, stored["reason"].text()};
    for (const auto& [key, entry] : stored["physics"].object()) {
      const Json& value = entry["value"];
      baseline.physics.push_back(
          {key, value.is<std::string>() ? Quantity{value.text()} : Quantity{value.number()},
           entry["tolerance"].number(), entry["basis"].text()});
    }
    for (const auto& [key, hash] : stored["hashes"].object())
      baseline.hashes.emplace_back(key, hash.text());
    const std::string counter = stored.has("counter") ? stored["counter"].text() : "swings";
    if (std::ranges::count(counters.words, counter) == 0)
      throw BadInput(
          fmt::format("its cells were counted by '{}', which this release lacks", counter));
    baseline.counter = counters.named(counter);
    for (const std::string& scheme : all_schemes) {
      // A baseline from before the spectral scheme does not name it.
      if (scheme_kind(scheme) == SchemeKind::spectral &&
          !(stored.has("scheme_revisions") && stored["scheme_revisions"].has(scheme)))
        continue;
      baseline.revisions[scheme] =
          stored.has("scheme_revisions")
              ? static_cast<int>(stored["scheme_revisions"][scheme].integer())
              : 1;
    }
    return baseline;
  });
}

void write_baseline(const Baseline& baseline) {
  Json physics = Json::Object{};
  for (const StoredValue& stored : baseline.physics) {
    physics.add(stored.name, Json::Object{{"value", to_json(stored.value)},
                                          {"tolerance", stored.tolerance},
                                          {"basis", stored.basis}});
  }
  Json hashes = Json::Object{};
  for (const auto& [name, hash] : baseline.hashes) hashes.add(name, hash);
  Json stored = document(format);
  stored.add("reason", baseline.reason).add("inputs", baseline.inputs).add("physics", physics);
  Json revisions = Json::Object{};
  for (const std::string& scheme : all_schemes)
    revisions.add(scheme, revision_now(baseline, scheme));
  stored.add("hashes", hashes)
      .add("counter", counters.of(baseline.counter))
      .add("scheme_revisions", revisions);
  stored.add("provenance", provenance());
  write_file(baseline_path(baseline.name), stored.dump() + '\n');
}

Table compare(const Baseline& old, const Baseline& fresh) {
  std::map<std::string, std::array<std::string, 2>> both;
  for (const auto& [name, text] : entries(old)) both[name][0] = text;
  for (const auto& [name, text] : entries(fresh)) both[name][1] = text;
  Table table{"Baseline " + fresh.name, {"entry", "old", "new", "changed"}};
  for (const auto& [name, texts] : both)
    table.rows.push_back({name, texts[0], texts[1], texts[0] != texts[1]});
  return table;
}

}  // namespace detcert
