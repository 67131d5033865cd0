#pragma once

#include <vector>

#include "detcert/io/files/files.hpp"
#include "detcert/io/tables/columns.hpp"

namespace detcert {

constexpr int table_limit_megabytes = 512;

/// Reads a table as people save them (docs/using/grading-files.md lists the forms). Throws BadInput
/// with the file, line and cause for what is ambiguous or not a finite number.
Columns read_table(const Path& path, const std::vector<std::string>& names);

/// The same for decoded text; `origin` names it in messages.
Columns parse_table(std::string_view text, const std::vector<std::string>& names,
                    const std::string& origin);

/// The same with optional columns and aliases, and with what was read as what.
TableReading parse_columns(std::string_view text, const ColumnRequest& request,
                           const std::string& origin);

/// CSV with a header, at round-trip precision.
std::string format_table(const std::vector<std::string>& names, const Columns& columns);

}  // namespace detcert
