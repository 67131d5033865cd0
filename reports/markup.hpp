#pragma once

#include <string>
#include <vector>

#include "verification/support/harness/record.hpp"

namespace detcert {

/// Any bytes as plain text, for HTML or XML, in an element or an attribute.
std::string escaped(std::string_view text);

/// A whole page with the style sheet inside it.
std::string html_page(const std::string& title, const std::string& body);

/// A verdict as a coloured label.
std::string html_badge(Verdict verdict);
std::string html_badge(PaperVerdict verdict);
/// For a check that is a theorem. It counts as proved only if the prover passed its own checks.
std::string html_theorem_badge(Verdict verdict, bool prover_is_sound);

std::string html_table(const Table& table);

/// A JSON object as a table of keys and values.
std::string html_facts(const Json& object);

/// How many of the findings have each verdict, in sentences.
std::string ledger_tally(const std::vector<Finding>& findings);

/// The ledger of the paper's claims.
std::string html_ledger(const std::vector<Finding>& findings);

}  // namespace detcert
