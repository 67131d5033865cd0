#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace detcert {

/// UTF-8 with \n line ends, from UTF-8, UTF-16 or Latin-1 with any line ends.
/// A no-break space becomes a space.
std::string decode_text(std::string bytes);

/// The text with every byte that is not part of valid UTF-8 read as Latin-1.
std::string as_utf8(std::string_view bytes);

std::string_view trimmed(std::string_view text);
/// Removes the first line from the text, and returns it.
std::string_view take_line(std::string_view& text);
std::vector<std::string_view> split(std::string_view text, char separator);

/// A number as C or Fortran writes it (1.0D-03, 1.0-100), NaN and infinity included.
std::optional<double> parse_number(std::string_view text);

/// "; did you mean 'x'?" for the nearest choice, or else "; use one of ..." with them all.
std::string suggestion(std::string_view word, const std::vector<std::string>& choices);

}  // namespace detcert
