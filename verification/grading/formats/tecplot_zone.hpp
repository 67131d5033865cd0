#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace detcert {

/// A zone of a Tecplot file as it was written.
struct ZoneText {
  std::string title;
  std::map<std::string, std::string> keys;  ///< both in lower case
  std::vector<double> numbers;
  std::size_t on_first_line = 0;  ///< of the numbers

  [[nodiscard]] std::string text(const std::string& key) const {
    return keys.contains(key) ? keys.at(key) : "";
  }
};

/// The variables and cells of a zone, its own or shared with an earlier one. Variables count from
/// 0.
class Zone {
 public:
  /// Throws BadInput for a key that is unknown, and unless the text has the numbers that its keys
  /// ask for.
  Zone(const ZoneText& text, std::size_t variables, const std::vector<Zone>& earlier);

  [[nodiscard]] bool is_passive(std::size_t variable) const { return !variables_[variable].values; }
  [[nodiscard]] bool is_at_centres(std::size_t variable) const {
    return variables_[variable].at_centres;
  }
  [[nodiscard]] std::size_t size(bool at_centres) const { return at_centres ? cells_ : nodes_; }
  /// With `at_centres`, a variable that is given at the nodes is averaged to them.
  void append(std::size_t variable, bool at_centres, std::vector<double>& column) const;

 private:
  using Numbers = std::shared_ptr<const std::vector<double>>;
  struct Variable {
    bool at_centres = false;
    bool is_own = true;
    Numbers values{};
  };

  void read_locations(const ZoneText& text);
  void read_sharing(const ZoneText& text, const std::vector<Zone>& earlier);
  void read_sizes(const ZoneText& text, std::size_t own);
  /// Returns how many numbers they take.
  std::size_t read_variables(const ZoneText& text, std::size_t own);
  void read_elements(const ZoneText& text, std::size_t first);
  [[nodiscard]] std::vector<std::size_t> corners(std::size_t cell) const;

  std::vector<Variable> variables_;
  std::size_t nodes_ = 0, cells_ = 0;
  bool is_ordered_ = true;
  std::vector<std::size_t> lines_;  ///< the nodes along each axis of an ordered zone
  Numbers elements_;                ///< the same number of nodes for each, counted from 1
};

}  // namespace detcert
