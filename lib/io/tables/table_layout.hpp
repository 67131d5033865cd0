#pragma once

// How the lines of a table divide into fields, and which field is which column.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace detcert {

using Fields = std::vector<std::string_view>;

/// A space stands for any run of blanks. Quotes are removed, and so are empty fields at the end.
void split_fields(std::string_view line, char separator, Fields& fields);

/// A number that may have a decimal comma.
std::optional<double> parse_field(std::string_view field);

/// Whether the line holds only numbers, or what a program prints in their place.
bool looks_like_data(std::string_view line);

/// Whether the field could be a row's name or index, as R and pandas write them.
bool is_row_name(std::string_view field);

/// The fields of a header. Between blanks a unit in brackets is dropped, and any other bracket
/// joins the name before it.
std::vector<std::string> column_names(std::string_view line, char separator);

struct TableLayout {
  char separator = ' ';
  std::size_t fields = 0;
  std::vector<std::size_t> positions;  ///< of the wanted columns
};

/// Sets the separator at which the first line of data fits the layout best.
void choose_separator(TableLayout& layout, std::string_view line);

}  // namespace detcert
