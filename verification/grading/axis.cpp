#include "verification/grading/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/error.hpp"
#include "verification/grading/rounding.hpp"

namespace detcert {
namespace {

/// Coordinates that differ by this share of their range or step are one number, computed twice.
constexpr double same_coordinate = 1e-9;
/// Two steps have four ends, each of which is rounded.
constexpr double roundings_in_two_steps = 4;
/// In steps from the end. A centre is at 0.5 and an inner node at 1. A lost cell makes that 1.5.
constexpr double widest_end_gap = 1.4;
/// A step is a hole if it is so many times the largest of its neighbours on either side. Grids that
/// are refined by 2 or 3 in places have none.
constexpr double hole_ratio = 3.5;
constexpr std::size_t hole_neighbours = 8;

std::vector<double> steps_of(const std::vector<double>& lines) {
  std::vector<double> steps(lines.size());
  std::adjacent_difference(lines.begin(), lines.end(), steps.begin());
  if (!steps.empty()) steps.erase(steps.begin());
  return steps;
}

/// A wrong first face adds a constant to the widths with alternating sign. The fourth difference
/// keeps that, and little of a smooth stretching.
bool zigzags(const std::vector<double>& faces, double rounding) {
  std::vector<double> swing = steps_of(faces);
  for (int pass = 0; pass < 4; ++pass) swing = steps_of(swing);
  if (swing.size() < 4) return false;
  for (std::size_t i = 0; i < swing.size(); ++i) swing[i] /= i % 2 == 0 ? 16 : -16;
  const double scatter = quantile(swing, 0.75) - quantile(swing, 0.25);
  const double by_rounding = 8 * (rounding + 1e-15) * static_cast<double>(faces.size());
  return std::abs(quantile(swing, 0.5)) > 2 * scatter + by_rounding;
}

}  // namespace

std::vector<double> distinct(std::vector<double> values) {
  std::ranges::sort(values);
  const double rounding = values.empty() ? 0 : same_coordinate * (values.back() - values.front());
  values.erase(std::unique(values.begin(), values.end(),
                           [&](double a, double b) { return b - a <= rounding; }),
               values.end());
  return values;
}

std::size_t line_of(const std::vector<double>& lines, double value) {
  return std::ranges::upper_bound(lines, value) - lines.begin() - 1;
}

bool is_even(const std::vector<double>& lines, double rounding) {
  if (lines.size() < 2) return false;
  const auto [least, most] = std::ranges::minmax(steps_of(lines));
  return most - least <= roundings_in_two_steps * rounding + same_coordinate * most;
}

bool is_even(const std::vector<double>& lines) {
  return is_even(lines, coordinate_rounding(lines));
}

// face_(i+1) = 2 line_i - face_i, in both directions from the face that is known.
std::optional<std::vector<double>> faces_around(const std::vector<double>& lines, double face) {
  std::vector<double> faces(lines.size() + 1);
  const std::size_t known = std::ranges::lower_bound(lines, face) - lines.begin();
  faces[known] = face;
  for (std::size_t i = known; i < lines.size(); ++i) faces[i + 1] = 2 * lines[i] - faces[i];
  for (std::size_t i = known; i-- > 0;) faces[i] = 2 * lines[i] - faces[i + 1];
  const double rounding = coordinate_rounding(lines);
  if (std::ranges::min(steps_of(faces)) <= roundings_in_two_steps * rounding + 1e-12 ||
      zigzags(faces, rounding))
    return std::nullopt;
  return faces;
}

std::optional<std::vector<double>> cell_sizes(const std::vector<double>& centres, double face) {
  const std::vector<double> lines = distinct(centres);
  if (lines.size() < 2) return std::nullopt;
  if (is_even(lines)) {
    return std::vector(centres.size(),
                       (lines.back() - lines.front()) / static_cast<double>(lines.size() - 1));
  }
  const std::optional<std::vector<double>> faces = faces_around(lines, face);
  if (!faces) return std::nullopt;
  const std::vector<double> widths = steps_of(*faces);
  std::vector<double> sizes(centres.size());
  std::ranges::transform(centres, sizes.begin(),
                         [&](double centre) { return widths[line_of(lines, centre)]; });
  return sizes;
}

std::string falls_short(const std::string& name, double first, double last, Interval interval) {
  return fmt::format(
      "{} runs from {:.4g} to {:.4g}, but must cover {:.4g} to {:.4g}; is the file cut short?",
      name, first, last, interval.low, interval.high);
}

void require_cover(const std::string& name, const std::vector<double>& lines, Interval interval) {
  if (lines.size() < 3) {
    throw BadInput(
        fmt::format("it has {} values of {} in the domain, which is no grid; 3 or more are needed",
                    lines.size(), name));
  }
  const std::vector<double> steps = steps_of(lines);
  const std::size_t last = steps.size() - 1;
  if (lines.front() - interval.low > widest_end_gap * std::max(steps[0], steps[1]) ||
      interval.high - lines.back() > widest_end_gap * std::max(steps[last], steps[last - 1]))
    throw BadInput(falls_short(name, lines.front(), lines.back(), interval));
  for (std::size_t i = 0; i <= last; ++i) {
    double usual = 0;
    for (std::size_t j = i - std::min(i, hole_neighbours); j <= std::min(i + hole_neighbours, last);
         ++j)
      usual = std::max(usual, j == i ? 0 : steps[j]);
    if (steps[i] > hole_ratio * usual) {
      throw BadInput(
          fmt::format("it has no point from {} = {:.4g} to {:.4g}, but must cover the "
                      "whole domain",
                      name, lines[i], lines[i + 1]));
    }
  }
}

std::vector<double> shares_of(const std::vector<double>& lines, Interval interval) {
  std::vector<double> shares(lines.size());
  double face = interval.low;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const double next = i + 1 == lines.size() ? interval.high : (lines[i] + lines[i + 1]) / 2;
    shares[i] = std::max(next - face, 0.0) / interval.size();
    face = next;
  }
  return shares;
}

double mean_spacing(const std::vector<double>& lines, Interval interval) {
  // What lies beyond the last line is no cell, half a cell or a whole one.
  const auto beyond = [](double gap, double step) {
    return std::clamp(std::round(2 * gap / step) / 2, 0.0, 1.0);
  };
  const std::size_t last = lines.size() - 1;
  const double cells = static_cast<double>(last) +
                       beyond(lines[0] - interval.low, lines[1] - lines[0]) +
                       beyond(interval.high - lines[last], lines[last] - lines[last - 1]);
  return interval.size() / cells;
}

}  // namespace detcert
