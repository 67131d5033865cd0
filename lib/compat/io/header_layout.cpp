#include "detcert/compat/io/header_layout.hpp"

#include <algorithm>

#include "detcert/io/tables/columns.hpp"

namespace detcert {

std::optional<TableLayout> header_layout(std::string_view line,
                                         const std::vector<std::string>& names) {
  for (const char separator : std::string_view(";\t, ")) {
    const std::vector<std::string> found = column_names(line, separator);
    const std::optional<ColumnPlaces> places = ColumnRequest::of(names).by_name(found);
    if (!places) continue;
    TableLayout layout{separator, found.size(), {}};
    for (const std::optional<std::size_t>& place : *places) layout.positions.push_back(*place);
    return layout;
  }
  return std::nullopt;
}

bool names_a_column(std::string_view line, char separator, const std::vector<std::string>& names) {
  const ColumnRequest request = ColumnRequest::of(names);
  return std::ranges::any_of(column_names(line, separator),
                             [&](const std::string& name) { return request.wants(name); });
}

}  // namespace detcert
