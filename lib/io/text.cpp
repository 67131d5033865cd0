#include "detcert/io/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <numeric>
#include <utility>

namespace detcert {
namespace {

void append_utf8(std::string& text, unsigned code) {
  const int trailing = (code >= 0x80 ? 1 : 0) + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text += static_cast<char>(trailing == 0 ? code : (0xFF80 >> trailing) | code >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i)
    text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

std::string from_utf16(std::string_view bytes, bool little_endian) {
  const auto unit = [&](std::size_t i) -> unsigned {
    const auto byte = [&](bool second) {
      return static_cast<unsigned char>(bytes[i + (second ? 1 : 0)]);
    };
    return byte(little_endian) << 8 | byte(!little_endian);
  };
  std::string text;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    unsigned code = unit(i);
    if (code >> 10 == 0x36 && i + 3 < bytes.size() && unit(i + 2) >> 10 == 0x37) {
      i += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(i) & 0x3FF));
    }
    append_utf8(text, code);
  }
  return text;
}

/// The length of the valid UTF-8 sequence at the start of the text, or 0.
std::size_t sequence_length(std::string_view text) {
  const auto byte = [&](std::size_t i) -> unsigned {
    return i < text.size() ? static_cast<unsigned char>(text[i]) : 0;
  };
  if (byte(0) < 0x80) return 1;
  const std::size_t length = byte(0) < 0xE0 ? 2 : byte(0) < 0xF0 ? 3 : 4;
  for (std::size_t i = 1; i < length; ++i) {
    if (byte(i) >> 6 != 2) return 0;
  }
  const unsigned lead = byte(0) << 8 | byte(1);
  const bool overlong =
      lead < 0xC280 || (lead >= 0xE000 && lead < 0xE0A0) || (lead >= 0xF000 && lead < 0xF090);
  const bool surrogate = lead >= 0xEDA0 && lead < 0xEE00;
  return overlong || surrogate || lead >= 0xF490 ? 0 : length;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced =
          diagonal + (std::tolower(static_cast<unsigned char>(letter)) == to[j - 1] ? 0 : 1);
      diagonal = std::exchange(row[j], std::min({replaced, row[j] + 1, row[j - 1] + 1}));
    }
  }
  return row.back();
}

}  // namespace

std::string as_utf8(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = sequence_length(bytes);
    if (length == 0) append_utf8(text, static_cast<unsigned char>(bytes.front()));
    text += bytes.substr(0, length);
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

std::string decode_text(std::string bytes) {
  if (bytes.size() >= 2) {
    // Without a BOM, UTF-16 shows in the zero half of its first character.
    const bool little = bytes.starts_with("\xFF\xFE") || (bytes[0] != 0 && bytes[1] == 0);
    const bool big = bytes.starts_with("\xFE\xFF") || (bytes[0] == 0 && bytes[1] != 0);
    if (little || big) bytes = from_utf16(bytes, little);
  }
  bytes = as_utf8(bytes);
  std::size_t kept = 0;
  for (std::string_view rest = bytes; !rest.empty();) {
    const auto take = [&](std::string_view start) {
      const bool found = rest.starts_with(start);
      if (found) rest.remove_prefix(start.size());
      return found;
    };
    if (take("\r\n") || take("\r")) {
      bytes[kept++] = '\n';
    } else if (take("\xC2\xA0")) {
      bytes[kept++] = ' ';
    } else if (take("\xE2\x88\x92")) {  // the typographic minus
      bytes[kept++] = '-';
    } else if (!take("\xEF\xBB\xBF") && !take("\x1A")) {  // a BOM, and DOS's end of file
      bytes[kept++] = rest.front();
      rest.remove_prefix(1);
    }
  }
  bytes.resize(kept);
  return bytes;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\f";
  text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
  return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(trimmed(text.substr(start, end - start)));
    start = end + 1;
  }
  return parts;
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  double value = 0;
  const auto [stop, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{}) return std::nullopt;
  const std::string_view mantissa = text.substr(0, stop - text.data());
  std::string_view exponent = text.substr(mantissa.size());
  if (exponent.empty()) return value;
  // Fortran drops the letter only from an exponent of three digits.
  const bool bare = exponent.size() == 4 && (exponent[0] == '+' || exponent[0] == '-') &&
                    mantissa.find('.') != std::string_view::npos;
  if (!bare && std::string_view("dDqQ").find(exponent[0]) == std::string_view::npos)
    return std::nullopt;
  const std::string rewritten = fmt::format("{}e{}", mantissa, exponent.substr(bare ? 0 : 1));
  const char* const end = rewritten.data() + rewritten.size();
  const auto second = std::from_chars(rewritten.data(), end, value);
  return second.ec == std::errc{} && second.ptr == end ? std::optional{value} : std::nullopt;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& choices) {
  const auto distance = [&](const std::string& choice) {
    return edit_distance(word.substr(0, 100), choice);
  };
  const auto nearest = std::ranges::min_element(choices, {}, distance);
  if (nearest != choices.end() && distance(*nearest) <= std::min<std::size_t>(2, word.size() / 2)) {
    return fmt::format("; did you mean '{}'?", *nearest);
  }
  return fmt::format("; use one of {}", fmt::join(choices, ", "));
}

}  // namespace detcert
