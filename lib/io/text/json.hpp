#pragma once

#include <concepts>
#include <cstdint>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace detcert {

/// A value in nlohmann-json's tree, whose objects keep their order. The library's own header would
/// add 3 s to the compilation of each file that uses it. Copies and parts share the tree until one
/// of them changes. Asking for the wrong type or a missing part throws BadInput.
class Json {
 public:
  using Array = std::vector<Json>;
  using Object = std::vector<std::pair<std::string, Json>>;

  Json() = default;
  Json(bool value);
  Json(std::int64_t value);
  Json(std::integral auto value) : Json(static_cast<std::int64_t>(value)) {}
  Json(double value);
  Json(const char* value);
  Json(std::string value);
  Json(const std::vector<double>& values);
  Json(const Array& values);
  Json(const Object& members);

  static Json parse(std::string_view text);
  /// Indented, with numbers at round-trip precision, and null for one that is not finite.
  [[nodiscard]] std::string dump() const;

  [[nodiscard]] bool is_null() const;
  [[nodiscard]] bool is_boolean() const;
  [[nodiscard]] bool is_number() const;
  /// A number that is not stored as a whole one.
  [[nodiscard]] bool is_real() const;
  [[nodiscard]] bool is_text() const;
  [[nodiscard]] bool is_array() const;
  [[nodiscard]] bool is_object() const;

  [[nodiscard]] bool boolean() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] std::int64_t integer() const;
  [[nodiscard]] const std::string& text() const;

  [[nodiscard]] Array array() const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] Json at(std::size_t index) const;

  [[nodiscard]] Object object() const;
  [[nodiscard]] bool has(const std::string& key) const;
  Json operator[](const std::string& key) const;
  /// Appends a member to an object, or replaces the one with that key.
  Json& add(const std::string& key, const Json& value);

 private:
  using Tree = nlohmann::ordered_json;

  static Json holding(Tree&& whole);
  [[nodiscard]] Json part(const Tree& within) const;
  [[nodiscard]] const Tree& tree() const;
  [[nodiscard]] const Tree& tree_if(bool is_wanted, std::string_view wanted) const;

  std::shared_ptr<Tree> tree_;
};

}  // namespace detcert
