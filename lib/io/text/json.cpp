#include "detcert/io/text/json.hpp"

#include <fmt/format.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

/// The library reads any depth, but would overflow the stack in copying or writing it.
void require_shallow(const nlohmann::ordered_json& tree, int depth) {
  if (depth > 64) throw BadInput("the JSON is nested more than 64 deep");
  if (!tree.is_structured()) return;
  for (const auto& item : tree) require_shallow(item, depth + 1);
}

}  // namespace

Json::Json(bool value) : Json(holding(value)) {}
Json::Json(std::int64_t value) : Json(holding(value)) {}
Json::Json(double value) : Json(holding(value)) {}
Json::Json(const char* value) : Json(holding(value)) {}
Json::Json(std::string value) : Json(holding(std::move(value))) {}
Json::Json(const std::vector<double>& values) : Json(holding(values)) {}

Json::Json(const Array& values) : Json(holding(Tree::array())) {
  for (const Json& value : values) tree_->push_back(value.tree());
}

Json::Json(const Object& members) : Json(holding(Tree::object())) {
  for (const auto& [key, value] : members) add(key, value);
}

Json Json::holding(Tree&& whole) {
  Json json;
  json.tree_ = std::make_shared<Tree>(std::move(whole));
  return json;
}

Json Json::part(const Tree& within) const {
  Json json;
  json.tree_ = {tree_, const_cast<Tree*>(&within)};  // `add` changes no tree that is shared
  return json;
}

const Json::Tree& Json::tree() const {
  static const Tree null;
  return tree_ ? *tree_ : null;
}

const Json::Tree& Json::tree_if(bool is_wanted, std::string_view wanted) const {
  if (is_wanted) return tree();
  throw BadInput(
      fmt::format("{:.40} is not {}", is_real() ? fmt::to_string(number()) : dump(), wanted));
}

Json Json::parse(std::string_view text) {
  try {
    Json json = holding(Tree::parse(text));
    require_shallow(json.tree(), 0);
    return json;
  } catch (const Tree::exception& error) {
    const std::string_view what = error.what();
    throw BadInput(fmt::format("not valid JSON:{}", what.substr(what.find(']') + 1)));
  }
}

std::string Json::dump() const {
  return tree().dump(2, ' ', false, Tree::error_handler_t::replace);
}

bool Json::is_null() const { return tree().is_null(); }
bool Json::is_boolean() const { return tree().is_boolean(); }
bool Json::is_number() const { return tree().is_number(); }
bool Json::is_real() const { return tree().is_number_float(); }
bool Json::is_text() const { return tree().is_string(); }
bool Json::is_array() const { return tree().is_array(); }
bool Json::is_object() const { return tree().is_object(); }

bool Json::boolean() const { return tree_if(is_boolean(), "true or false"); }
double Json::number() const { return tree_if(is_number(), "a number"); }

std::int64_t Json::integer() const {
  const bool is_whole =
      is_real() ? std::abs(number()) <= 0x1p53 && number() == std::floor(number()) : is_number();
  return tree_if(is_whole, "a whole number");
}

const std::string& Json::text() const {
  return tree_if(is_text(), "text").get_ref<const std::string&>();
}

Json::Array Json::array() const {
  Array items;
  items.reserve(size());
  for (const Tree& item : tree()) items.push_back(part(item));
  return items;
}

std::size_t Json::size() const { return tree_if(is_array(), "a list").size(); }

Json Json::at(std::size_t index) const {
  if (index >= size()) throw BadInput(fmt::format("a list of {} is too short", size()));
  return part(tree()[index]);
}

Json::Object Json::object() const {
  Object members;
  for (const auto& member : tree_if(is_object(), "a table").items())
    members.emplace_back(member.key(), part(member.value()));
  return members;
}

bool Json::has(const std::string& key) const {
  return tree_if(is_object(), "a table").contains(key);
}

Json Json::operator[](const std::string& key) const {
  if (!has(key)) throw BadInput(fmt::format("the key '{}' is missing", key));
  return part(tree()[key]);
}

Json& Json::add(const std::string& key, const Json& value) {
  if (tree_.use_count() != 1) *this = holding(Tree(tree()));
  (*tree_)[key] = Tree(value.tree());
  return *this;
}

}  // namespace detcert
