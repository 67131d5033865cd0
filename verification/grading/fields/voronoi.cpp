#include "verification/grading/fields/voronoi.hpp"

#include <algorithm>
#include <boost/polygon/point_data.hpp>
#include <boost/polygon/voronoi.hpp>
#include <cmath>
#include <complex>

namespace detcert {
namespace {

using Point = std::complex<double>;
using Polygon = std::vector<Point>;

/// The part of a convex polygon that is nearer to the origin than to `other`.
Polygon clipped(const Polygon& polygon, Point other) {
  const auto excess = [&](Point p) { return (p * std::conj(other)).real() - std::norm(other) / 2; };
  Polygon part;
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point from = polygon[i];
    const Point to = polygon[(i + 1) % polygon.size()];
    if (excess(from) <= 0) part.push_back(from);
    if (excess(from) * excess(to) < 0)
      part.push_back(from + (to - from) * (excess(from) / (excess(from) - excess(to))));
  }
  return part;
}

void measure(const Polygon& polygon, VoronoiCell& cell) {
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    cell.area += (std::conj(polygon[i]) * polygon[(i + 1) % polygon.size()]).imag() / 2;
    cell.reach = std::max(cell.reach, std::abs(polygon[i]));
    for (const Point other : polygon) {
      cell.dx = std::max(cell.dx, (other - polygon[i]).real());
      cell.dy = std::max(cell.dy, (other - polygon[i]).imag());
    }
  }
}

}  // namespace

// Boost finds the neighbours exactly, from integers. Each cell is then the rectangle less the half
// plane of each neighbour.
std::vector<VoronoiCell> voronoi_cells(const std::vector<double>& x, const std::vector<double>& y,
                                       Interval along, Interval across) {
  const double scale = 1e9 / std::max(along.size(), across.size());
  std::vector<boost::polygon::point_data<int>> points;
  points.reserve(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    points.emplace_back(static_cast<int>(std::lround((x[i] - along.low) * scale)),
                        static_cast<int>(std::lround((y[i] - across.low) * scale)));
  }
  boost::polygon::voronoi_diagram<double> diagram;
  construct_voronoi(points.begin(), points.end(), &diagram);
  std::vector<VoronoiCell> cells(x.size());
  for (const auto& edge : diagram.edges())
    cells[edge.cell()->source_index()].neighbours.push_back(edge.twin()->cell()->source_index());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].neighbours.empty()) continue;  // it coincides with another
    const Point centre{x[i], y[i]};
    Polygon polygon{Point{along.low, across.low} - centre, Point{along.high, across.low} - centre,
                    Point{along.high, across.high} - centre,
                    Point{along.low, across.high} - centre};
    for (const std::size_t j : cells[i].neighbours)
      polygon = clipped(polygon, Point{x[j], y[j]} - centre);
    measure(polygon, cells[i]);
  }
  return cells;
}

}  // namespace detcert
