#pragma once

#include <string>
#include <string_view>

#include "verification/support/harness/record.hpp"

namespace detcert {

/// Any bytes as plain text, in a paragraph or a table's cell. GitHub and GitLab find mentions and
/// references to issues in any text but code, so it is set as code.
std::string markdown_code(std::string_view text);

/// Under its title. Its cells must be Markdown already.
std::string markdown_table(const Table& table);

}  // namespace detcert
