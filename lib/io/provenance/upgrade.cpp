#include "detcert/io/provenance/upgrade.hpp"

#include "detcert/io/provenance/revision.hpp"

namespace detcert {

Revision unpacked_revision(int packed, SchemeKind scheme, const std::string& forcing) {
  if (forcing.starts_with("gaussian")) return {packed, 1};
  // Beyond the scheme's own last revision, each step was one of the forcing. Only the captured
  // scheme took a step for the forcing's second revision, the table; the others came with it.
  const int last = scheme == SchemeKind::spectral ? 1 : 2;
  if (packed < last) return {packed, 1};
  return {last, packed - last + (scheme == SchemeKind::captured ? 1 : 2)};
}

Json with_two_revisions(Json stored, const std::string& scheme, const std::string& forcing) {
  if (stored.has("forcing_revision")) return stored;
  if (!stored.has("scheme_revision")) stored.add("scheme_revision", 1);
  for (const std::string prefix : {"", "first_"}) {
    if (!stored.has(prefix + "scheme_revision")) continue;
    const auto packed = static_cast<int>(stored[prefix + "scheme_revision"].integer());
    add_revision(stored, unpacked_revision(packed, scheme_kind(scheme), forcing), prefix);
  }
  return stored;
}

}  // namespace detcert
