#pragma once

// The grid lines along one coordinate.

#include <optional>
#include <string>
#include <vector>

namespace detcert {

/// Some rows of a table.
using Rows = std::vector<std::size_t>;

struct Interval {
  double low = 0, high = 0;

  [[nodiscard]] double size() const { return high - low; }
};

/// More layers than this past a boundary are no ghost cells.
constexpr std::size_t most_ghosts = 6;

/// The different values, in ascending order. Those within rounding of each other count as one.
std::vector<double> distinct(std::vector<double> values);

/// The index of a value among the distinct ones.
std::size_t line_of(const std::vector<double>& lines, double value);

/// Whether the steps are equal, given each line's rounding.
bool is_even(const std::vector<double>& lines, double rounding);
/// The same, by the rounding that the lines show.
bool is_even(const std::vector<double>& lines);

/// The faces of the cells whose midpoints the lines are, from one face at an end or among them.
/// Nothing if it shows that they are no midpoints, as the centres of a mapped grid are not.
std::optional<std::vector<double>> faces_around(const std::vector<double>& lines, double face);

/// The size of each point's cell, by those faces or by an even spacing.
std::optional<std::vector<double>> cell_sizes(const std::vector<double>& centres, double face);

/// Throws BadInput unless the lines reach both ends of the interval, and leave no hole.
void require_cover(const std::string& name, const std::vector<double>& lines, Interval interval);

/// The message for values that reach only from `first` to `last`.
std::string falls_short(const std::string& name, double first, double last, Interval interval);

/// The share of the interval that is nearer to each line than to the others.
std::vector<double> shares_of(const std::vector<double>& lines, Interval interval);

/// The interval over the number of cells in it: the step of an even grid of nodes or centres.
double mean_spacing(const std::vector<double>& lines, Interval interval);

}  // namespace detcert
