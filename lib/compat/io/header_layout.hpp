#pragma once

#include "detcert/io/tables/table_layout.hpp"

namespace detcert {

/// The layout that a line names, if it names every wanted column. A unit in brackets is ignored.
std::optional<TableLayout> header_layout(std::string_view line,
                                         const std::vector<std::string>& names);

/// Whether the line names any wanted column.
bool names_a_column(std::string_view line, char separator, const std::vector<std::string>& names);

}  // namespace detcert
