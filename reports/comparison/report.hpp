#pragma once

#include <string>

#include "reports/comparison/comparison.hpp"

namespace detcert {

/// Adds every change to a JSON object.
Json& add_comparison(Json& json, const Comparison& comparison);

// These list the gravest of each kind of change, and count the rest.
std::string to_text(const Comparison& comparison);
/// Its tables alone.
std::string changes_text(const Comparison& comparison);
/// Nothing that a certificate holds can act as markup, a link or a mention in it.
std::string to_markdown(const Comparison& comparison);

}  // namespace detcert
