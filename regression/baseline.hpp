#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "detcert/flow/scheme.hpp"
#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

/// A number or a verdict that any correct build meets.
struct StoredValue {
  std::string name;
  Quantity value;
  double tolerance = 0;
  std::string basis;  ///< why the tolerance is that size
};

/// A blessed result in two tiers: the physics, and hashes that show that nothing changed at all.
struct Baseline {
  std::string name;
  Json inputs = Json::Object{};
  std::vector<StoredValue> physics{};
  std::vector<std::pair<std::string, std::string>> hashes{};
  std::string reason{};
  std::map<std::string, Revision> revisions{};  ///< of each scheme, when it was blessed
  std::set<std::string> unmeasured{};  ///< values that its release lacked; they are not compared

  [[nodiscard]] bool has(const std::string& key) const;
  /// Both throw BadInput if the baseline lacks the entry.
  [[nodiscard]] const StoredValue& value(const std::string& key) const;
  [[nodiscard]] const std::string& hash(const std::string& key) const;
  /// Why this release cannot repeat its runs of that scheme, if it is from another revision.
  [[nodiscard]] std::optional<std::string> other_revision(const std::string& scheme) const;
  /// Where an expected value comes from, for a claim.
  [[nodiscard]] std::string source() const { return std::string(blessed_because) + reason; }
};

/// The files with this ending in a folder of the references, in alphabetical order and without it.
std::vector<std::string> reference_names(const std::string& kind, const std::string& ending);

Path baseline_path(const std::string& name);

/// Throws BadInput if it is missing or damaged.
Baseline read_baseline(const std::string& name);

/// Brings one of 0.1.0 or 0.2.0 to today's form. `stored` is the file that it was read from.
void upgrade(Baseline& baseline, const Json& stored);

/// Each file of reference/baselines, with its reason and a hash of its values and hashes.
Table list_baselines();

/// As it is stored. Only `detcert bless` does that.
std::string baseline_text(const Baseline& baseline);

/// Each value and hash as a claim that it meets itself, with the id BASELINE/ENTRY.
std::vector<Claim> claims_of(const Baseline& baseline);

/// Every entry of the two, old beside new.
Table compare(const Baseline& old, const Baseline& fresh);

}  // namespace detcert
