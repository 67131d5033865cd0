#include "detcert/io/toml.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>

#include "detcert/numerics/range.hpp"

namespace detcert {
namespace {

std::vector<std::pair<std::string, const toml::node*>> in_file_order(const toml::table& table) {
  std::vector<std::pair<std::string, const toml::node*>> entries;
  for (const auto& [key, node] : table) entries.emplace_back(key.str(), &node);
  std::ranges::stable_sort(entries, {},
                           [](const auto& entry) { return entry.second->source().begin.line; });
  return entries;
}

Json to_json(const toml::node& node) {
  if (const auto* value = node.as_boolean()) return value->get();
  if (const auto* value = node.as_integer()) return value->get();
  if (const auto* value = node.as_floating_point()) return value->get();
  if (const auto* value = node.as_string()) return value->get();
  if (const auto* array = node.as_array()) {
    Json::Array items;
    for (const toml::node& item : *array) items.push_back(to_json(item));
    return items;
  }
  if (!node.is_table()) throw BadInput("a date or time has no use here");
  Json::Object members;
  for (const auto& [key, member] : in_file_order(*node.as_table()))
    members.emplace_back(key, to_json(*member));
  return members;
}

}  // namespace

void read_toml(const Path& path,
               const std::function<void(const std::string&, const Json&)>& visit) {
  toml::table table;
  try {
    table = toml::parse(read_text(path, 1));
  } catch (const toml::parse_error& error) {
    throw BadInput(
        fmt::format("{}:{}: {}", path.string(), error.source().begin.line, error.description()));
  }
  if (table.empty()) throw BadInput(path.string() + ": the file sets nothing");
  for (const auto& entry : in_file_order(table)) {
    in_place(fmt::format("{}:{}", path.string(), entry.second->source().begin.line), [&] {
      const Json value = to_json(*entry.second);
      if (entry.first != "version") return visit(entry.first, value);
      require_format(Json::Object{{"format", "toml"}, {"version", value}}, "toml");
    });
  }
}

Json::Array listed_values(const Json& given) {
  if (given.is<Json::Array>()) {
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
