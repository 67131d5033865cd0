#pragma once

// What the lines above a table's rows say of its columns.

#include "detcert/io/tables/columns.hpp"
#include "detcert/io/tables/table_layout.hpp"

namespace detcert {

struct Heading {
  std::string_view text;
  bool is_comment;
};

struct TableHeader {
  TableLayout layout;  ///< with the positions of the columns that are there
  ColumnPlaces places;
  std::vector<std::string> names{};  ///< of all the fields; none if they are read by position
  bool row_names = false;            ///< each row starts with a field that the header lacks
};

/// Whether the line names the wanted columns.
bool is_header(std::string_view line, const ColumnRequest& request);

/// Whether the line only numbers the columns, as pandas and R do for those without names.
bool is_placeholder_header(std::string_view line);

/// The last of the headings that names the wanted columns and fits the first row, if one does.
std::optional<TableHeader> named_header(const std::vector<Heading>& headings, std::string_view row,
                                        const ColumnRequest& request);

/// For a table without such a heading. Throws BadInput if the columns have other names.
TableHeader unnamed_header(const std::vector<Heading>& headings, std::string_view row,
                           const ColumnRequest& request);

}  // namespace detcert
