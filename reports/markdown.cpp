#include "reports/markdown.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>

#include "reports/markup.hpp"
#include "reports/tables.hpp"

namespace detcert {

// Between backticks a backslash before a bar is read in two ways. Between tags, entities serve.
std::string markdown_code(std::string_view text) {
  constexpr std::string_view active = "\\`*[]|~$:@";
  const std::string safe = escaped(text);
  const auto in_word = [&](std::size_t at) {
    return at < safe.size() && std::isalnum(static_cast<unsigned char>(safe[at])) != 0;
  };
  std::string code = "<code>";
  for (std::size_t i = 0; i < safe.size(); ++i) {
    const char letter = safe[i];
    const bool acts = active.find(letter) != std::string_view::npos ||
                      (letter == '_' && !(in_word(i - 1) && in_word(i + 1))) ||
                      (letter == '.' && code.ends_with("www"));
    if (letter == '@') code += "<!-- -->";  // an address is linked even through entities
    code += acts ? fmt::format("&#{};", static_cast<int>(letter)) : std::string(1, letter);
  }
  return code + "</code>";
}

std::string markdown_table(const Table& table) {
  const auto line = [](const std::vector<std::string>& cells) {
    return fmt::format("| {} |\n", fmt::join(cells, " | "));
  };
  std::string text = fmt::format("#### {}\n\n", table.title) + line(table.columns) +
                     line(std::vector<std::string>(table.columns.size(), "---"));
  for (const Json::Array& row : table.rows) {
    std::vector<std::string> cells;
    for (const Json& cell : row) cells.push_back(cell_text(cell));
    text += line(cells);
  }
  return text;
}

}  // namespace detcert
