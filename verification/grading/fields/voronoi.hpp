#pragma once

#include <vector>

#include "verification/grading/axis.hpp"

namespace detcert {

/// The part of a rectangle that is nearer to one point than to any other.
struct VoronoiCell {
  double area = 0;
  double dx = 0, dy = 0;  ///< of the box around it
  double reach = 0;       ///< from the point to the furthest corner
  std::vector<std::size_t> neighbours;
};

std::vector<VoronoiCell> voronoi_cells(const std::vector<double>& x, const std::vector<double>& y,
                                       Interval along, Interval across);

}  // namespace detcert
