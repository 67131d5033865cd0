#pragma once

#include <string>

#include "verification/support/harness/record.hpp"

namespace detcert {

/// A number with `digits` significant digits, a text as it is, or "-" for nothing.
std::string cell_text(const Json& cell, int digits = 10);

/// "0.0853 +- 0.0002": the bar rounded up to one digit, or two after a 1, and the value to that
/// place.
std::string with_error_bar(double value, double bar);

/// The text with each control character replaced, so that it cannot steer a terminal.
std::string printable(std::string_view text);

/// In aligned columns, under its title.
std::string to_text(const Table& table, int digits = 10);

/// With numbers at round-trip precision. A text that a spreadsheet would run as a formula gets an
/// apostrophe in front.
std::string to_csv(const Table& table);

/// One object for each row.
Json to_json(const Table& table);

}  // namespace detcert
