#include "detcert/io/text/json.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

using Tree = nlohmann::ordered_json;

Json from_tree(const Tree& tree, int depth) {
  if (depth > 64) throw BadInput("the JSON is nested more than 64 deep");
  if (tree.is_boolean()) return tree.get<bool>();
  if (tree.is_number_integer()) return tree.get<std::int64_t>();
  if (tree.is_number()) return tree.get<double>();
  if (tree.is_string()) return tree.get<std::string>();
  if (tree.is_null()) return {};
  if (tree.is_array()) {
    Json::Array items;
    for (const Tree& item : tree) items.push_back(from_tree(item, depth + 1));
    return items;
  }
  Json::Object members;
  for (const auto& member : tree.items())
    members.emplace_back(member.key(), from_tree(member.value(), depth + 1));
  return members;
}

}  // namespace

// nlohmann-json finds this by its name, and so writes lists of values by itself.
void to_json(Tree& tree, const Json& value) {
  if (value.is<bool>()) tree = value.boolean();
  if (value.is<std::int64_t>()) tree = value.integer();
  if (value.is<double>()) tree = value.number();
  if (value.is<std::string>()) tree = value.text();
  if (value.is<Json::Array>()) tree = value.array();
  if (!value.is<Json::Object>()) return;
  tree = Tree::object();
  for (const auto& [key, member] : value.object()) tree[key] = member;
}

Json::Json(const Json& other) = default;
Json::Json(Json&& other) noexcept = default;
Json& Json::operator=(const Json& other) = default;
Json& Json::operator=(Json&& other) noexcept = default;
Json::~Json() = default;

Json::Json(const char* value) : value_(std::string(value)) {}
Json::Json(std::string value) : value_(std::move(value)) {}
Json::Json(const std::vector<double>& values) : value_(Array(values.begin(), values.end())) {}
Json::Json(Array values) : value_(std::move(values)) {}
Json::Json(Object members) : value_(std::move(members)) {}

Json Json::parse(std::string_view text) {
  try {
    return from_tree(Tree::parse(text), 0);
  } catch (const Tree::exception& error) {
    const std::string_view what = error.what();
    throw BadInput(fmt::format("not valid JSON:{}", what.substr(what.find(']') + 1)));
  }
}

std::string Json::dump() const {
  return Tree(*this).dump(2, ' ', false, Tree::error_handler_t::replace);
}

template <class Type>
const Type& Json::as(std::string_view wanted) const {
  if (is<Type>()) return std::get<Type>(value_);
  throw BadInput(fmt::format("{:.40} is not {}",
                             is<double>() ? fmt::format("{}", std::get<double>(value_)) : dump(),
                             wanted));
}

bool Json::boolean() const { return as<bool>("true or false"); }

double Json::number() const {
  return is<std::int64_t>() ? static_cast<double>(integer()) : as<double>("a number");
}

std::int64_t Json::integer() const {
  const auto* real = std::get_if<double>(&value_);
  if (real != nullptr && std::abs(*real) <= 0x1p53 && *real == std::floor(*real))
    return static_cast<std::int64_t>(*real);
  return as<std::int64_t>("a whole number");
}

const std::string& Json::text() const { return as<std::string>("text"); }
const Json::Array& Json::array() const { return as<Array>("a list"); }
const Json::Object& Json::object() const { return as<Object>("a table"); }

bool Json::has(std::string_view key) const {
  return std::ranges::any_of(object(), [&](const auto& member) { return member.first == key; });
}

const Json& Json::operator[](std::string_view key) const {
  for (const auto& [name, member] : object()) {
    if (name == key) return member;
  }
  throw BadInput(fmt::format("the key '{}' is missing", key));
}

Json& Json::add(std::string key, Json value) {
  std::get<Object>(value_).emplace_back(std::move(key), std::move(value));
  return *this;
}

}  // namespace detcert
