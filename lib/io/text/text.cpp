#include "detcert/io/text/text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <utility>

namespace detcert {
namespace {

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
  // These are near to a setting's name, but mean something else.
  constexpr std::array symbols{"dt", "dz", "eta", "theta", "delta", "t0"};
  const std::string_view bare = word.substr(word.starts_with("--") ? 2 : 0);
  if (std::ranges::count(symbols, bare) == 0 && nearest != choices.end() &&
      distance(*nearest) <= std::min<std::size_t>(2, word.size() / 2)) {
    return fmt::format("; did you mean '{}'?", *nearest);
  }
  return fmt::format("; use one of {}", fmt::join(choices, ", "));
}

}  // namespace detcert
