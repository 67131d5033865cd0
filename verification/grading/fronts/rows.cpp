#include "verification/grading/fronts/rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/numerics/error.hpp"
#include "detcert/numerics/interpolation.hpp"
#include "verification/grading/rounding.hpp"

namespace detcert {
namespace {

/// In steps: how far a rounded y may be from the wall as a node, or from half a step as a centre.
constexpr double place_tolerance = 0.05;
/// In steps: the first centre of a stretched grid is nearer to the wall than this.
constexpr double furthest_first_row = 0.7;
/// In steps: rows printed with three digits are even to four times this.
constexpr double least_row_rounding = 0.005;

}  // namespace

ChannelRows::ChannelRows(const std::vector<double>& lines) {
  if (lines.size() == 1) {
    stencils_ = {{{0, 1}}};
    return;
  }
  const double first_step = lines[1] - lines[0];
  const auto below = std::ranges::lower_bound(lines, -place_tolerance * first_step) - lines.begin();
  ghosts_ = 2 * below;
  const auto off_the_wall = [&] {
    return BadInput(fmt::format(
        "the first y is {}, but must be 0 or half the spacing from the wall at y = 0", lines[0]));
  };
  if (ghosts_ > 2 * most_ghosts || ghosts_ + 2 > lines.size()) throw off_the_wall();
  const std::vector<double> inside = this->inside(lines);
  const double step = inside[1] - inside[0];
  const bool nodes = inside[0] < place_tolerance * step;
  if (inside[0] > furthest_first_row * step) throw off_the_wall();
  const std::size_t last = inside.size() - 1;
  const bool even =
      is_even(inside, std::max(coordinate_rounding(inside), least_row_rounding * step));
  const std::optional<std::vector<double>> faces = nodes ? std::nullopt : faces_around(inside, 0);
  width_ = nodes || even ? inside[0] + inside[last]
           : faces       ? faces->back()
                         : inside[last] + (inside[last] - inside[last - 1]) / 2;
  if (even && !nodes && std::abs(inside[0] / step - 0.5) > place_tolerance) throw off_the_wall();
  if (inside.size() > 2) require_cover("y", inside, {0, width_});
  description_ = fmt::format("{} {} {} in a width of {:.6g}", inside.size(),
                             even ? "even" : "uneven", nodes ? "nodes" : "centres", width_);
  if (nodes || !even) {
    interpolate(inside, nodes);
    return;
  }
  for (std::size_t j = 0; j <= last; ++j) stencils_.push_back({{j + below, 1}});
}

// Lagrange's polynomial through six rows, among which are their mirror images in the walls.
void ChannelRows::interpolate(const std::vector<double>& inside, bool nodes) {
  std::vector<std::pair<double, std::size_t>> points;
  const std::size_t last = inside.size() - 1;
  for (std::size_t j = 0; j <= last; ++j) {
    const std::size_t line = j + ghosts_ / 2;
    points.emplace_back(inside[j], line);
    if (!nodes || j > 0) points.emplace_back(-inside[j], line);
    if (!nodes || j < last) points.emplace_back(2 * width_ - inside[j], line);
  }
  std::ranges::sort(points);
  const std::size_t rows = nodes ? last : last + 1;
  for (std::size_t j = 0; j < rows; ++j) {
    const double y = (static_cast<double>(j) + 0.5) * width_ / static_cast<double>(rows);
    const auto above = std::ranges::lower_bound(points, std::pair{y, std::size_t{0}});
    const auto first = above - std::min<std::ptrdiff_t>(3, above - points.begin());
    const auto end = above + std::min<std::ptrdiff_t>(3, points.end() - above);
    std::vector<Term>& stencil = stencils_.emplace_back();
    std::vector<double> places(end - first);
    std::transform(first, end, places.begin(), [](const auto& point) { return point.first; });
    for (auto point = first; point != end; ++point)
      stencil.push_back({point->second, lagrange_term(places, point->first, y)});
  }
}

std::vector<double> ChannelRows::at_centres(const std::vector<double>& values) const {
  std::vector<double> result;
  for (const std::vector<Term>& stencil : stencils_) {
    // As differences, so that a flat front stays flat to the bit.
    const double base = values[stencil.front().line];
    double change = 0;
    for (const Term& term : stencil) change += term.weight * (values[term.line] - base);
    result.push_back(base + change);
  }
  return result;
}

}  // namespace detcert
