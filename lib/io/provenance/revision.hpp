#pragma once

#include <optional>
#include <string>

#include "detcert/flow/scheme.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// Adds `scheme_revision` and, for a run that another revision began, `first_scheme_revision`. A
/// run that started from another also gets `started_from`.
void add_revisions(Json& document, const FlowState& state);

/// The forcing in a document's inputs, on which the revision depends; the default without one.
std::string forcing_of(const Json& document);

/// The two revisions of a stored document. detcert 0.1.0 wrote neither, and had revision 1.
int stored_revision(const Json& document);
int stored_first_revision(const Json& document);

/// The revision that this release has for a document's inputs.
int current_revision(const Json& document, const std::string& scheme);

/// What to tell a user whose stored run is not this release's own work from start to end.
std::optional<std::string> revision_warning(const Json& document, const std::string& scheme);

}  // namespace detcert
