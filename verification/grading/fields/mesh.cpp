#include "verification/grading/fields/mesh.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/numerics/error.hpp"
#include "verification/grading/fields/voronoi.hpp"

namespace detcert {
namespace {

/// A cell borders a hole if it reaches so many times as far as the cells round it. Points along one
/// curve have no small cells at all, so no cell may reach well past half the channel either.
constexpr double hole_reach_ratio = 3;
constexpr double longest_reach = 2;
/// The gap from a side to the nearest point, over that point's cell. It is 1/2 for a centre and 2/3
/// for an inner node, and nears 1 as cells are lost.
constexpr double widest_side_gap = 0.8;
/// Fewer than 4 by 4 scattered points are no grid.
constexpr std::size_t fewest_points = 16;
/// A point this near to a side is a node on it.
constexpr double on_a_side = 1e-4;
/// A direction was not refined if its spacing changes by less than this share.
constexpr double same_spacing = 1e-3;

const char* evenness(const std::vector<double>& lines) {
  return is_even(lines) ? "even" : "uneven";
}

std::vector<double> part_sizes(const std::vector<double>& coordinate,
                               const std::vector<double>& lines, Interval interval) {
  const std::vector<double> shares = shares_of(lines, interval);
  std::vector<double> sizes(coordinate.size());
  std::ranges::transform(coordinate, sizes.begin(), [&](double value) {
    return shares[line_of(lines, value)] * interval.size();
  });
  return sizes;
}

/// A coarse patch of a mesh holds cells whose neighbours are all large too. A hole has only a rim.
void refuse_holes(const std::vector<VoronoiCell>& cells, const std::vector<double>& x,
                  const std::vector<double>& y) {
  std::vector<double> smallest_nearby(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    smallest_nearby[i] = cells[i].reach;
    for (const std::size_t j : cells[i].neighbours)
      smallest_nearby[i] = std::min(smallest_nearby[i], cells[j].reach);
  }
  for (std::size_t i = 0; i < cells.size(); ++i) {
    double usual = smallest_nearby[i];
    for (const std::size_t j : cells[i].neighbours) usual = std::max(usual, smallest_nearby[j]);
    if (cells[i].reach <= std::min(hole_reach_ratio * usual, longest_reach)) continue;
    throw BadInput(fmt::format(
        "it has no point for {:.3g} beyond x = {:.4g}, y = {:.4g}, but must cover the whole "
        "domain; is the file cut short?",
        cells[i].reach, x[i], y[i]));
  }
}

/// The points may all stop short of one side by about a cell, and no more.
void require_extent(const char* name, const std::vector<double>& coordinate,
                    const std::vector<double>& sizes, Interval interval) {
  const auto [first, last] = std::ranges::minmax_element(coordinate);
  if (*first - interval.low > widest_side_gap * sizes[first - coordinate.begin()] ||
      interval.high - *last > widest_side_gap * sizes[last - coordinate.begin()])
    throw BadInput(falls_short(name, *first, *last, interval));
}

Mesh scattered_mesh(const std::vector<double>& x, const std::vector<double>& y, Interval along,
                    Interval across) {
  if (x.size() < fewest_points)
    throw BadInput(fmt::format("it has {} points in the domain, which is no grid", x.size()));
  const std::vector<VoronoiCell> cells = voronoi_cells(x, y, along, across);
  refuse_holes(cells, x, y);
  const double area = along.size() * across.size();
  const auto share_inside = [](double value, Interval interval) {
    return std::min(value - interval.low, interval.high - value) < on_a_side ? 0.5 : 1;
  };
  Mesh mesh;
  mesh.kind = fmt::format("{} scattered points", x.size());
  double count = 0;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    mesh.weights.push_back(cells[i].area / area);
    mesh.dx.push_back(cells[i].dx);
    mesh.dy.push_back(cells[i].dy);
    count += share_inside(x[i], along) * share_inside(y[i], across);
  }
  mesh.spacings = {std::sqrt(area / count)};
  require_extent("x", x, mesh.dx, along);
  require_extent("y", y, mesh.dy, across);
  return mesh;
}

}  // namespace

Mesh line_mesh(const std::vector<double>& x, Interval along) {
  const std::vector<double> lines = distinct(x);
  require_cover("x", lines, along);
  Mesh mesh{.weights = {},
            .spacings = {mean_spacing(lines, along)},
            .dx = part_sizes(x, lines, along),
            .dy = {},
            .kind = fmt::format("{} {} points", x.size(), evenness(lines)),
            .even = is_even(lines)};
  for (const double size : mesh.dx) mesh.weights.push_back(size / along.size());
  return mesh;
}

Mesh plane_mesh(const std::vector<double>& x, const std::vector<double>& y, Interval along,
                Interval across) {
  const std::vector<double> columns = distinct(x);
  const std::vector<double> rows = distinct(y);
  const std::size_t crossings = columns.size() * rows.size();
  if (x.size() < crossings && x.size() + std::max(columns.size(), rows.size()) > crossings) {
    throw BadInput(
        fmt::format("it has {} of the {} x {} points of its grid, but must cover the whole domain; "
                    "is the file cut short in the middle of a grid line?",
                    x.size(), columns.size(), rows.size()));
  }
  if (x.size() < crossings) return scattered_mesh(x, y, along, across);
  require_cover("x", columns, along);
  require_cover("y", rows, across);
  Mesh mesh{.weights = {},
            .spacings = {mean_spacing(columns, along), mean_spacing(rows, across)},
            .dx = part_sizes(x, columns, along),
            .dy = part_sizes(y, rows, across),
            .kind = fmt::format("{} {} x {} {} points", columns.size(), evenness(columns),
                                rows.size(), evenness(rows)),
            .even = is_even(columns) && is_even(rows)};
  for (std::size_t i = 0; i < x.size(); ++i)
    mesh.weights.push_back(mesh.dx[i] * mesh.dy[i] / (along.size() * across.size()));
  return mesh;
}

std::vector<double> spacings_of(const std::vector<const Mesh*>& meshes) {
  const std::vector<double>& first = meshes.front()->spacings;
  const bool lined =
      std::ranges::all_of(meshes, [](const Mesh* m) { return m->spacings.size() == 2; });
  const auto is_kept = [&](std::size_t axis) {
    return std::ranges::all_of(meshes, [&](const Mesh* m) {
      return std::abs(m->spacings[axis] / first[axis] - 1) < same_spacing;
    });
  };
  std::vector<double> spacings(meshes.size());
  std::ranges::transform(meshes, spacings.begin(), [&](const Mesh* mesh) {
    const std::vector<double>& steps = mesh->spacings;
    if (!lined) return std::sqrt(steps.front() * steps.back());
    if (is_kept(1) || is_kept(0)) return steps[is_kept(1) ? 0 : 1];
    return std::sqrt(steps[0] * steps[1] * first[0] / first[1]);
  });
  return spacings;
}

}  // namespace detcert
