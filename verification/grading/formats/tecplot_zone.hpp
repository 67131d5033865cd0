#pragma once

#include <map>
#include <string>
#include <vector>

namespace detcert {

/// A zone of a Tecplot file as it was written.
struct ZoneText {
  std::map<std::string, std::string> keys;  ///< both in lower case
  std::vector<double> numbers;
  bool one_point_a_line = true;

  [[nodiscard]] std::string text(const std::string& key) const {
    return keys.contains(key) ? keys.at(key) : "";
  }
};

/// Where a zone's variables are among its numbers: point by point, or one variable after another
/// and then any list of elements. Variables count from 0.
class Zone {
 public:
  /// Throws BadInput unless the text has the numbers that its keys ask for. It must outlive this.
  Zone(const ZoneText& text, std::size_t variables);

  [[nodiscard]] bool is_at_centres(std::size_t variable) const;
  /// With `at_centres`, a variable that is given at the nodes is averaged to them.
  void append(std::size_t variable, bool at_centres, std::vector<double>& column) const;

 private:
  /// The first of the keys that is there, or 0.
  [[nodiscard]] std::size_t size(std::initializer_list<const char*> names) const;
  void count_ordered(std::size_t variables);
  [[nodiscard]] std::vector<std::size_t> corners(std::size_t cell) const;

  const ZoneText& text_;
  std::vector<std::size_t> starts_{0};  ///< of each variable's block, and of the list of elements
  std::size_t nodes_ = 0, cells_ = 0, elements_ = 0;
  std::size_t line_ = 0;  ///< the nodes along the first axis of an ordered zone
  bool in_blocks_ = false;
};

}  // namespace detcert
