#include <boost/locale/utf.hpp>
#include <iterator>

#include "detcert/io/text/text.hpp"

namespace detcert {
namespace {

namespace utf = boost::locale::utf;

/// UTF-8 from the units of UTF-8 or UTF-16. `instead` gives the code of a unit that starts no valid
/// sequence.
template <class Unit, class Instead>
std::string transcode(std::basic_string_view<Unit> units, Instead instead) {
  std::string text;
  text.reserve(units.size());
  for (auto next = units.begin(); next != units.end();) {
    const auto start = next;
    utf::code_point code = utf::utf_traits<Unit>::decode(next, units.end());
    if (code == utf::illegal || code == utf::incomplete) {
      code = instead(*start);
      next = start + 1;
    }
    utf::utf_traits<char>::encode(code, std::back_inserter(text));
  }
  return text;
}

std::string from_utf16(std::string_view bytes, bool little_endian) {
  std::u16string units;
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const auto first = static_cast<unsigned char>(bytes[i]);
    const auto second = static_cast<unsigned char>(bytes[i + 1]);
    units += static_cast<char16_t>(little_endian ? second << 8 | first : first << 8 | second);
  }
  return transcode<char16_t>(units, [](char16_t) { return U'\uFFFD'; });
}

}  // namespace

std::string as_utf8(std::string_view bytes) {
  return transcode(bytes, [](unsigned char latin1) { return latin1; });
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

}  // namespace detcert
