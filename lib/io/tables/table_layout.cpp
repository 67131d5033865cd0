#include "detcert/io/tables/table_layout.hpp"

#include <algorithm>

#include "detcert/io/tables/columns.hpp"
#include "detcert/io/text/text.hpp"

namespace detcert {
namespace {

// Blanks come before the comma, so that "0,5 1,5" is two numbers; "0, 5" fails there and goes on.
constexpr std::string_view separators = ";\t ,";
constexpr std::ptrdiff_t most_words_in_brackets = 20;

bool stands_for_number(std::string_view field) {
  return parse_field(field) ||
         (!field.empty() && field.find_first_not_of('*') == std::string_view::npos);
}

}  // namespace

void split_fields(std::string_view line, char separator, Fields& fields) {
  fields.clear();
  bool quoted = false;
  std::size_t start = 0;
  for (std::size_t i = 0; i <= line.size(); ++i) {
    if (i < line.size() && line[i] == '"') quoted = !quoted;
    if (i < line.size() &&
        (quoted || (line[i] != separator && (separator != ' ' || line[i] != '\t'))))
      continue;
    std::string_view field = trimmed(line.substr(start, i - start));
    start = i + 1;
    if (field.empty() && separator == ' ') continue;
    if (field.size() >= 2 && (field.front() == '"' || field.front() == '\'') &&
        field.back() == field.front()) {
      field = trimmed(field.substr(1, field.size() - 2));
    }
    fields.push_back(field);
  }
  while (!fields.empty() && fields.back().empty()) fields.pop_back();
}

std::optional<double> parse_field(std::string_view field) {
  const std::size_t comma = field.find(',');
  if (comma == std::string_view::npos) return parse_number(field);
  if (comma == 0 || comma + 1 == field.size()) return std::nullopt;
  std::string with_point(field);
  with_point[comma] = '.';
  return parse_number(with_point);
}

bool looks_like_data(std::string_view line) {
  Fields fields;
  return std::ranges::any_of(separators, [&](char separator) {
    split_fields(line, separator, fields);
    // A row with one slip in it must be reported, not skipped as a title.
    const auto numbers = static_cast<std::size_t>(std::ranges::count_if(fields, stands_for_number));
    return !fields.empty() &&
           (stands_for_number(fields.front())
                ? 2 * numbers >= fields.size()
                : numbers + 1 == fields.size() &&
                      fields.front().find_first_of("0123456789*") != std::string_view::npos &&
                      numbers > 0);
  });
}

bool is_row_name(std::string_view field) {
  return field.find_first_not_of("0123456789") == std::string_view::npos ||
         !stands_for_number(field);
}

std::vector<std::string> column_names(std::string_view line, char separator) {
  Fields fields;
  split_fields(line, separator, fields);
  if (separator != ' ') return {fields.begin(), fields.end()};
  std::vector<std::string> names;
  for (auto field = fields.begin(); field != fields.end(); ++field) {
    std::string text(*field);
    if (text.find_first_of("[(") != std::string_view::npos) {
      const auto furthest = field + std::min(most_words_in_brackets, fields.end() - field);
      const auto closing = std::find_if(field, furthest, [](std::string_view later) {
        return later.find_first_of("])") != std::string_view::npos;
      });
      while (closing != furthest && field != closing) text.append(" ").append(*++field);
    }
    if (text.find_first_of("[(") != 0) {
      names.push_back(text);
    } else if (!names.empty() && bracket_of(text) != Bracket::unit) {
      names.back().append(" ").append(text);
    }
  }
  return names;
}

void choose_separator(TableLayout& layout, std::string_view line) {
  Fields fields;
  std::size_t best_score = 0;
  const std::size_t needed = std::ranges::max(layout.positions) + 1;
  for (const char separator : separators) {
    split_fields(line, separator, fields);
    const auto is_number = [&](std::size_t i) {
      return i < fields.size() && stands_for_number(fields[i]);
    };
    const bool fits = fields.size() >= needed && fields.size() <= layout.fields;
    const std::size_t score =
        2 * std::ranges::count_if(layout.positions, is_number) + (fits ? 1 : 0);
    if (score > best_score) {
      best_score = score;
      layout.separator = separator;
    }
  }
}

}  // namespace detcert
