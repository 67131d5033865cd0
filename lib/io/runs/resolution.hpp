#pragma once

// What a spectral run says of its own resolution. Other schemes say nothing.

#include <optional>
#include <string>

#include "detcert/flow/scheme.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// Adds the key `resolution`.
void add_tails(Json& document, const FlowState& state);
Tails stored_tails(const Json& document);

std::optional<std::string> resolution_warning(const FlowState& state);

}  // namespace detcert
