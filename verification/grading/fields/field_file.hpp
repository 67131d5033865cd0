#pragma once

#include <optional>

#include "verification/grading/fields/mesh.hpp"
#include "verification/grading/formats/request.hpp"
#include "verification/grading/reading.hpp"

namespace detcert {

/// u at one time, at points that differ, sorted by x and then y. A line has no y.
struct FieldFile {
  Reading reading;
  std::vector<double> x, y, u;
  std::vector<double> dx, dy;  ///< the cells' sizes, if the file gives them
  /// Where elements meet they may differ: u is then the least of their values, and this the most.
  std::vector<double> highest_u{};
  std::optional<double> time{};
  double u_quantum = 0;
  double place_rounding = 0;
  Mesh mesh{};

  [[nodiscard]] double y_at(std::size_t i) const { return y.empty() ? 0 : y[i]; }
  /// How near to a boundary a point must be to lie on it.
  [[nodiscard]] double nearness() const;
  /// Leaves out the ghosts with a warning, and makes the mesh. A plane has walls at y = 0 and pi.
  void fit_to(Interval domain);
};

/// Of a file with several times it takes the one nearest to `time`, or else the last.
FieldFile read_field(const Path& path, bool plane, std::optional<double> time,
                     const FileChoices& choices);

}  // namespace detcert
