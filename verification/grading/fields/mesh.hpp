#pragma once

#include <string>
#include <vector>

#include "verification/grading/axis.hpp"

namespace detcert {

/// The part of the domain that each point stands for: all that is nearer to it than to any other.
struct Mesh {
  std::vector<double> weights;  ///< they add up to 1
  /// The mean spacing in each direction. Scattered points have one: the root of the area per cell.
  std::vector<double> spacings;
  /// The size in each direction of each point's part.
  std::vector<double> dx, dy;
  std::string kind;  ///< in words
  bool even = false;
};

// Both take points that differ, and throw BadInput unless they cover the whole domain.

Mesh line_mesh(const std::vector<double>& x, Interval along);
Mesh plane_mesh(const std::vector<double>& x, const std::vector<double>& y, Interval along,
                Interval across);

/// One spacing for each mesh of a study: the geometric mean over the directions that were refined,
/// scaled to be dx on the first.
std::vector<double> spacings_of(const std::vector<const Mesh*>& meshes);

}  // namespace detcert
