#pragma once

#include <optional>
#include <string>

#include "detcert/flow/scheme.hpp"
#include "detcert/flow/settings.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// The keys PREFIXscheme_revision and PREFIXforcing_revision.
void add_revision(Json& document, const Revision& revision, const std::string& prefix = "");
Revision stored_revision(const Json& document, const std::string& prefix = "");

/// Adds the state's revision and, with the prefix first_, any other that began its run. A run that
/// started from another also gets `started_from`.
void add_revisions(Json& document, const FlowState& state);
Revision stored_first_revision(const Json& document);

/// Where a stored revision is not this release's.
struct RevisionChange {
  std::string stored;  ///< as in "revision 1 of the captured scheme"
  int current;
};
std::optional<RevisionChange> change_since(const Revision& stored, const std::string& scheme,
                                           const Parameters& model);

/// What to tell a user whose run is not this release's own work from start to end.
std::optional<std::string> revision_warning(const Json& summary);

}  // namespace detcert
