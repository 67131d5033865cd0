#pragma once

// Up to 0.2.0 one number, `scheme_revision`, stood for the scheme and the forcing together.

#include "detcert/flow/scheme.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

Revision unpacked_revision(int packed, SchemeKind scheme, const std::string& forcing);

/// The document of a run with the two numbers. One that has them is left as it is.
Json with_two_revisions(Json stored, const std::string& scheme, const std::string& forcing);

}  // namespace detcert
