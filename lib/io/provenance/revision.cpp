#include "detcert/io/provenance/revision.hpp"

#include <fmt/format.h>

#include "detcert/io/settings/case_file.hpp"

namespace detcert {

void add_revision(Json& document, const Revision& revision, const std::string& prefix) {
  document.add(prefix + "scheme_revision", revision.scheme)
      .add(prefix + "forcing_revision", revision.forcing);
}

Revision stored_revision(const Json& document, const std::string& prefix) {
  return {static_cast<int>(document[prefix + "scheme_revision"].integer()),
          static_cast<int>(document[prefix + "forcing_revision"].integer())};
}

void add_revisions(Json& document, const FlowState& state) {
  add_revision(document, state.revision);
  if (state.first_revision != state.revision)
    add_revision(document, state.first_revision, "first_");
  if (!state.origin.empty()) document.add("started_from", state.origin);
}

Revision stored_first_revision(const Json& document) {
  return stored_revision(document, document.has("first_scheme_revision") ? "first_" : "");
}

std::optional<RevisionChange> change_since(const Revision& stored, const std::string& scheme,
                                           const Parameters& model) {
  const Revision current = revision_of(scheme_kind(scheme), model);
  if (stored == current) return std::nullopt;
  if (stored.scheme != current.scheme)
    return {{fmt::format("revision {} of the {} scheme", stored.scheme, scheme), current.scheme}};
  return {{fmt::format("revision {} of the forcing", stored.forcing), current.forcing}};
}

std::optional<std::string> revision_warning(const Json& summary) {
  const RunSettings run = settings_from(summary["inputs"]);
  for (const Revision& stored : {stored_first_revision(summary), stored_revision(summary)}) {
    if (const auto change = change_since(stored, run.scheme, run.model)) {
      return fmt::format(
          "{} computed some or all of this run, and this release has revision {}, so a new run "
          "would give other bits; --overwrite computes it afresh",
          change->stored, change->current);
    }
  }
  return std::nullopt;
}

}  // namespace detcert
