#pragma once

#include <concepts>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

namespace detcert {

/// A JSON value whose objects keep their order. nlohmann-json reads and writes it, and stays out
/// of the headers. Asking for the wrong type or a missing key throws BadInput.
class Json {
 public:
  using Array = std::vector<Json>;
  using Object = std::vector<std::pair<std::string, Json>>;

  Json() = default;
  Json(bool value) : value_(value) {}
  template <std::integral Integer>
  Json(Integer value) : value_(static_cast<std::int64_t>(value)) {}
  Json(double value) : value_(value) {}
  Json(const char* value);
  Json(std::string value);
  Json(const std::vector<double>& values);
  Json(Array values);
  Json(Object members);

  // Out of line, since every file that builds a document would otherwise compile them again.
  Json(const Json& other);
  Json(Json&& other) noexcept;
  Json& operator=(const Json& other);
  Json& operator=(Json&& other) noexcept;
  ~Json();

  static Json parse(std::string_view text);
  /// Indented, with numbers at round-trip precision, and null for one that is not finite.
  [[nodiscard]] std::string dump() const;

  template <class Type>
  [[nodiscard]] bool is() const {
    return std::holds_alternative<Type>(value_);
  }
  [[nodiscard]] bool is_null() const { return is<std::monostate>(); }
  [[nodiscard]] bool is_number() const { return is<double>() || is<std::int64_t>(); }
  [[nodiscard]] bool boolean() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] std::int64_t integer() const;
  [[nodiscard]] const std::string& text() const;
  [[nodiscard]] const Array& array() const;
  [[nodiscard]] const Object& object() const;

  [[nodiscard]] bool has(std::string_view key) const;
  const Json& operator[](std::string_view key) const;
  /// Appends a member to an object.
  Json& add(std::string key, Json value);

 private:
  template <class Type>
  const Type& as(std::string_view wanted) const;

  std::variant<std::monostate, bool, std::int64_t, double, std::string, Array, Object> value_;
};

/// Throws BadInput unless the document has this `format` and a `version` that this release reads.
void require_format(const Json& document, std::string_view format, int newest_version = 1);

/// The start of a stored document.
Json document(std::string_view format, int version = 1);

}  // namespace detcert
