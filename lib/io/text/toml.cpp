#include "detcert/io/text/toml.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "detcert/io/text/document.hpp"
#include "detcert/io/text/toml_entries.hpp"
#include "detcert/numerics/range.hpp"

namespace detcert {
namespace {

constexpr int most_key_parts = 32;
constexpr int deepest = 256;  // toml++'s own limit on lists and inline tables

/// The length of the string or comment that the text starts with, and otherwise 1.
std::size_t token_length(std::string_view text) {
  const char first = text.front();
  if (first == '#') return std::min(text.find('\n'), text.size());
  if (first != '"' && first != '\'') return 1;
  const std::string quotes(text.starts_with(std::string(3, first)) ? 3 : 1, first);
  std::size_t end = quotes.size();
  while (end < text.size() && !text.substr(end).starts_with(quotes))
    end += first == '"' && text[end] == '\\' ? 2 : 1;
  // One or two quotes before the closing three belong to the string.
  return std::min(quotes.size() == 1 ? end + 1 : text.find_first_not_of(first, end), text.size());
}

/// toml++ recurses once for each part of a dotted key, with no limit, and would overflow the stack.
void require_short_keys(const Path& path, std::string_view text) {
  int parts = 1;
  for (std::size_t i = 0; i < text.size(); i += token_length(text.substr(i))) {
    if (text[i] == '\n' || text[i] == ',' || text[i] == '=') parts = 1;
    if (text[i] != '.' || ++parts <= most_key_parts) continue;
    throw BadInput(fmt::format("{}:{}: a dotted key is past the limit of {} parts", path.string(),
                               1 + std::ranges::count(text.substr(0, i), '\n'), most_key_parts));
  }
}

std::vector<std::pair<std::string, const toml::node*>> in_file_order(const toml::table& table) {
  std::vector<std::pair<std::string, const toml::node*>> entries;
  for (const auto& [key, node] : table) entries.emplace_back(key.str(), &node);
  std::ranges::stable_sort(entries, {},
                           [](const auto& entry) { return entry.second->source().begin.line; });
  return entries;
}

Json to_json(const toml::node& node, int depth = 0) {
  if (depth > deepest) throw BadInput(fmt::format("it is nested past the limit of {}", deepest));
  if (const auto* value = node.as_boolean()) return value->get();
  if (const auto* value = node.as_integer()) return value->get();
  if (const auto* value = node.as_floating_point()) return value->get();
  if (const auto* value = node.as_string()) return value->get();
  if (const auto* array = node.as_array()) {
    Json::Array items;
    for (const toml::node& item : *array) items.push_back(to_json(item, depth + 1));
    return items;
  }
  if (!node.is_table()) throw BadInput("a date or time has no use here");
  Json::Object members;
  for (const auto& [key, member] : in_file_order(*node.as_table()))
    members.emplace_back(key, to_json(*member, depth + 1));
  return members;
}

std::vector<TomlEntry> entries_of(const toml::table& table, const Path& path, bool with_members) {
  std::vector<TomlEntry> entries;
  for (const auto& [key, node] : in_file_order(table)) {
    TomlEntry entry{key, {}, fmt::format("{}:{}", path.string(), node->source().begin.line), {}};
    if (with_members && node->is_table())
      entry.members = entries_of(*node->as_table(), path, false);
    entry.value = in_place(entry.place, [node = node] { return to_json(*node); });
    entries.push_back(std::move(entry));
  }
  return entries;
}

}  // namespace

std::vector<TomlEntry> read_toml_entries(const Path& path) {
  const std::string text = read_text(path, 1);
  require_short_keys(path, text);
  toml::table table;
  try {
    table = toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw BadInput(
        fmt::format("{}:{}: {}", path.string(), error.source().begin.line, error.description()));
  }
  if (table.empty()) throw BadInput(path.string() + ": the file sets nothing");
  std::vector<TomlEntry> entries = entries_of(table, path, true);
  const auto version = std::ranges::find(entries, "version", &TomlEntry::key);
  if (version == entries.end()) return entries;
  in_place(version->place, [&] {
    require_format(Json::Object{{"format", "toml"}, {"version", version->value}}, "toml");
  });
  entries.erase(version);
  return entries;
}

void read_toml(const Path& path,
               const std::function<void(const std::string&, const Json&)>& visit) {
  for (const TomlEntry& entry : read_toml_entries(path))
    in_place(entry.place, [&] { visit(entry.key, entry.value); });
}

Json::Array listed_values(const Json& given) {
  if (given.is_array()) {
    if (given.array().empty()) throw BadInput("the list is empty");
    return given.array();
  }
  if (given.object().size() != 3)
    throw BadInput("a range is { from = ..., to = ..., count = ... }");
  require_range("count", given["count"].number(), 1, 1e6);
  return Json(linear_range(given["from"].number(), given["to"].number(),
                           static_cast<int>(given["count"].integer())))
      .array();
}

}  // namespace detcert
