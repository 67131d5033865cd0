#include "detcert/io/tables/table_header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <map>

#include "detcert/io/text/text.hpp"
#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

using Names = std::vector<std::string>;
constexpr std::string_view header_separators = ";\t, ";

/// Each way to read a line as names: by each separator, with and without a label as in "Columns:".
std::vector<std::pair<char, Names>> readings_of(std::string_view line) {
  std::vector<std::pair<char, Names>> readings;
  const std::size_t label = line.find_first_of(":=");
  for (const char separator : header_separators) {
    readings.emplace_back(separator, column_names(line, separator));
    if (label != std::string_view::npos)
      readings.emplace_back(separator, column_names(line.substr(label + 1), separator));
  }
  return readings;
}

/// Adds a word to a name, so that all but the first word stand after a bracket.
void extend_name(std::string& name, std::string_view word) {
  if (name.empty()) {
    name = word;
  } else if (name.find_first_of("[(") != std::string_view::npos || word.find_first_of("[(") == 0) {
    name.append(" ").append(word);
  } else if (const std::string label = fmt::format(" ({})", word);
             bracket_of(label) != Bracket::unit) {
    name += label;
  }
}

/// Adds the names that a line gives with numbers: "1:x 2:u", "[1]=x", "(2) u", "Column 2: u". The
/// words from a name to the next number are its label.
void add_numbered(std::string_view line, std::map<std::size_t, std::string>& names) {
  std::string spaced(line);
  std::ranges::replace_if(
      spaced, [](char letter) { return letter == ',' || letter == ';'; }, ' ');
  Fields words;
  split_fields(spaced, ' ', words);
  std::vector<std::pair<std::size_t, std::string>> found;
  for (std::string_view word : words) {
    const std::string_view whole = word;
    word.remove_prefix(std::min(word.find_first_not_of("[($"), word.size()));
    std::size_t number = 0;
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    word.remove_prefix(end - word.data());
    if (error != std::errc{} || number > 1000 || word.find_first_of(":=)].") != 0) {
      if (!found.empty()) extend_name(found.back().second, whole);
      continue;
    }
    found.emplace_back(number, word.substr(std::min(word.find_first_not_of(":=)]."), word.size())));
  }
  for (const auto& [number, text] : found) {
    if (std::isalpha(static_cast<unsigned char>(text[0])) != 0) names[number] = text;
  }
}

Names numbered_names(const std::vector<Heading>& headings) {
  std::map<std::size_t, std::string> numbered;
  for (const Heading& heading : headings) add_numbered(heading.text, numbered);
  if (numbered.size() < 2) return {};
  const std::size_t first = numbered.contains(0) ? 0 : 1;
  Names names(numbered.rbegin()->first + 1 - first);
  for (const auto& [number, name] : numbered) names[number - first] = name;
  return names;
}

/// The header with the separator that suits the row, and the row's fields by that separator.
TableHeader laid_out(ColumnPlaces places, std::size_t count, bool row_names, std::string_view row,
                     Fields& fields) {
  const std::size_t shift = row_names ? 1 : 0;
  TableHeader header{{' ', count + shift, {}}, std::move(places), {}, row_names};
  for (std::optional<std::size_t>& place : header.places) {
    if (place) header.layout.positions.push_back(*place += shift);
  }
  choose_separator(header.layout, row);
  split_fields(row, header.layout.separator, fields);
  return header;
}

std::optional<TableHeader> fitted(const ColumnPlaces& places, std::size_t count,
                                  std::string_view row) {
  Fields fields;
  for (const bool row_names : {false, true}) {
    TableHeader header = laid_out(places, count, row_names, row, fields);
    if (fields.size() == header.layout.fields && (!row_names || is_row_name(fields.front())))
      return header;
  }
  return std::nullopt;
}

TableHeader with_names(TableHeader header, Names names) {
  if (header.row_names) names.insert(names.begin(), "");
  header.names = std::move(names);
  return header;
}

/// Words in one style of letter case are a list of names; a sentence mixes them, or holds numbers.
bool look_like_names(const Names& words) {
  const auto style = [](std::string_view word) {
    const auto upper = [](unsigned char letter) { return std::isupper(letter) != 0; };
    return std::ranges::none_of(word, upper) ? 0 : upper(word.back()) ? 1 : 2;
  };
  return std::ranges::all_of(words, [&](const std::string& whole) {
    const std::string_view word = bare_name(whole);
    const bool has_aside = whole.find(' ', word.size() + 1) != std::string_view::npos;
    return style(word) == style(bare_name(words.front())) && !has_aside &&
           word.find_first_of("=:.") == std::string_view::npos &&
           word.find_first_of("0123456789") != 0;
  });
}

/// Whether a heading names `count` columns, or lists the wanted ones in another order.
bool names_columns(std::string_view line, std::size_t count, const ColumnRequest& request) {
  return std::ranges::any_of(readings_of(line), [&](const auto& reading) {
    const Names& names = reading.second;
    if (std::optional<ColumnPlaces> places = request.by_name(names)) {
      std::erase(*places, std::nullopt);
      if (!std::ranges::is_sorted(*places)) return true;
    }
    if (names.size() != count) return false;
    if (std::ranges::any_of(names, [&](const auto& name) { return request.wants(name); }))
      return true;
    if (line.find_first_of(":=") != std::string_view::npos) return false;
    if (reading.first == ' ') return look_like_names(names);
    return count > 1 && (line.find(", ") == std::string_view::npos || look_like_names(names));
  });
}

std::optional<Names> placeholders_in(std::string_view line) {
  for (const char separator : header_separators) {
    Names names = column_names(line, separator);
    if (names.size() < 2) continue;
    // An empty first name stands over the index.
    if (names.front().empty()) names.erase(names.begin());
    if (are_placeholders(names)) return names;
  }
  return std::nullopt;
}

bool is_unit_or_rule(const std::string& word) {
  return word.starts_with('[') || word.starts_with('(') ||
         word.find_first_not_of("-=_") == std::string_view::npos;
}

}  // namespace

bool is_header(std::string_view line, const ColumnRequest& request) {
  return request.by_name(numbered_names({{line, false}})) ||
         std::ranges::any_of(readings_of(line), [&](const auto& reading) {
           return request.by_name(reading.second).has_value();
         });
}

bool is_placeholder_header(std::string_view line) { return placeholders_in(line).has_value(); }

std::optional<TableHeader> named_header(const std::vector<Heading>& headings, std::string_view row,
                                        const ColumnRequest& request) {
  Fields fields;
  Names numbered = numbered_names(headings);
  if (const std::optional<ColumnPlaces> places = request.by_name(numbered)) {
    // The numbers say where the columns are, however many others follow.
    TableHeader header = laid_out(*places, numbered.size(), false, row, fields);
    header.layout.fields = std::max(fields.size(), numbered.size());
    numbered.resize(header.layout.fields);
    return with_names(header, numbered);
  }
  for (std::size_t i = headings.size(); i-- > 0;) {
    for (const auto& [separator, names] : readings_of(headings[i].text)) {
      const std::optional<ColumnPlaces> places = request.by_name(names);
      if (!places) continue;
      if (const auto header = fitted(*places, names.size(), row)) return with_names(*header, names);
      // A sentence may mention the names, so only a delimited line counts without fitting.
      if (!headings[i].is_comment && separator != ' ')
        return with_names(laid_out(*places, names.size(), false, row, fields), names);
    }
  }
  return std::nullopt;
}

TableHeader unnamed_header(const std::vector<Heading>& headings, std::string_view row,
                           const ColumnRequest& request) {
  const auto refusal = [&](std::string_view heading) {
    return BadInput(fmt::format(
        "the header '{:.80}' does not name the columns {}; --column says which is which",
        trimmed(heading), request.listed()));
  };
  if (const auto names = headings.empty() ? std::nullopt : placeholders_in(headings.back().text)) {
    const std::optional<ColumnPlaces> places = request.by_position(names->size());
    const auto header = places ? fitted(*places, names->size(), row) : std::nullopt;
    if (!header) throw refusal(headings.back().text);
    return *header;
  }
  Fields fields;
  TableHeader header;
  for (std::size_t count = 1; count <= most_unnamed_columns; ++count) {
    const std::optional<ColumnPlaces> places = request.by_position(count);
    if (!places) continue;
    header = laid_out(*places, count, false, row, fields);
    if (fields.size() <= count) break;
  }
  if (header.places.empty()) {
    throw BadInput(
        fmt::format("no header names the columns {}; without one, give --column the number of each",
                    request.listed()));
  }
  if (headings.empty()) return header;
  if (numbered_names(headings).size() == fields.size()) throw refusal(headings.back().text);
  // The names may stand over a row of units or a rule.
  for (std::size_t i = headings.size(); i-- > 0 && i + 3 >= headings.size();) {
    if (std::ranges::all_of(column_names(headings[i].text, ' '), is_unit_or_rule)) continue;
    if (names_columns(headings[i].text, fields.size(), request)) throw refusal(headings[i].text);
  }
  return header;
}

}  // namespace detcert
