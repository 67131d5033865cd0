#pragma once

#include <string>
#include <vector>

#include "verification/grading/axis.hpp"

namespace detcert {

/// The rows of a history between a wall at y = 0 and another: nodes or centres, even or not, with
/// as many ghosts beyond each wall. The measures of a front need the centres of even rows.
class ChannelRows {
 public:
  /// Throws BadInput if they do not start at the wall, or leave a hole. One row may be at any y.
  explicit ChannelRows(const std::vector<double>& lines);

  [[nodiscard]] double width() const { return width_; }
  [[nodiscard]] std::size_t ghosts() const { return ghosts_; }
  [[nodiscard]] const std::string& description() const { return description_; }
  [[nodiscard]] double mean_spacing() const {
    return width_ / static_cast<double>(stencils_.size());
  }
  /// Both take a value for each line. This one only leaves out the ghosts.
  [[nodiscard]] std::vector<double> inside(const std::vector<double>& values) const {
    const auto beyond = static_cast<std::ptrdiff_t>(ghosts_ / 2);
    return {values.begin() + beyond, values.end() - beyond};
  }
  [[nodiscard]] std::vector<double> at_centres(const std::vector<double>& values) const;

 private:
  struct Term {
    std::size_t line;
    double weight;
  };

  void interpolate(const std::vector<double>& inside, bool nodes);

  double width_ = 0;
  std::size_t ghosts_ = 0;
  std::string description_ = "one row";
  std::vector<std::vector<Term>> stencils_;
};

}  // namespace detcert
