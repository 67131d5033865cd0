#include "verification/grading/fields/field_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "detcert/numerics/portable.hpp"
#include "verification/grading/formats/read.hpp"
#include "verification/grading/rounding.hpp"

namespace detcert {
namespace {

/// Times, and distances from a boundary, are right to this after many steps in single precision.
constexpr double coordinate_drift = 1e-5;
/// However few digits a file has, a point further from a boundary is not on it.
constexpr double furthest_from_boundary = 0.01;
/// Two values at one point are the same if they differ only in their last bits.
constexpr double same_value = 1e-12;

using Rows = std::vector<std::size_t>;

ColumnRequest field_request(bool plane) {
  // The aliases with "Points" are ParaView's.
  return {{{"x", {"xi", "x_c", "x_center", "x_centre", "Points:0", "CoordinateX"}},
           {"y", {"y_c", "y_center", "y_centre", "Points:1", "CoordinateY"}, !plane},
           {"u", {"u_h", "u_num", "u_numerical"}},
           {"dx", {}, true},
           {"dy", {}, true},
           {"time", {"t"}, true}},
          {plane ? std::vector<std::string>{"x", "y", "u"} : std::vector<std::string>{"x", "u"}}};
}

Rows all_rows(const FieldFile& field) {
  Rows rows(field.x.size());
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

void keep_rows(FieldFile& field, const Rows& rows) {
  for (std::vector<double>* column : {&field.x, &field.y, &field.u, &field.dx, &field.dy}) {
    if (column->empty()) continue;
    std::vector<double> kept(rows.size());
    std::ranges::transform(rows, kept.begin(), [&](std::size_t i) { return (*column)[i]; });
    *column = std::move(kept);
  }
}

void choose_time(const std::vector<double>& times, std::optional<double> wanted, Rows& rows,
                 Reading& reading) {
  const double goal = wanted.value_or(std::ranges::max(times));
  const double chosen = std::ranges::min(times, {}, [&](double t) { return std::abs(t - goal); });
  if (std::abs(chosen - goal) > coordinate_drift * (1 + std::abs(goal))) {
    throw BadInput(fmt::format("its time is {}, but the solution is graded at {}; use --t {}",
                               chosen, goal, chosen));
  }
  if (std::erase_if(rows, [&](std::size_t i) { return times[i] != chosen; }) > 0)
    reading.warnings.push_back(fmt::format("it holds several times; t = {} is graded", chosen));
}

/// Sorting makes the sums, and so the grade, independent of the order of the rows.
void sort_and_merge(FieldFile& field, bool restarted, Rows& rows) {
  const std::vector<double> columns = distinct(field.x);
  const std::vector<double> lines = distinct(field.y);
  std::vector<std::pair<std::size_t, std::size_t>> places(field.x.size());
  for (const std::size_t i : rows)
    places[i] = {line_of(columns, field.x[i]), field.y.empty() ? 0 : line_of(lines, field.y[i])};
  std::ranges::stable_sort(rows, {}, [&](std::size_t i) { return places[i]; });
  Rows merged;
  for (const std::size_t i : rows) {
    if (merged.empty() || places[merged.back()] != places[i]) merged.push_back(i);
    const double other = field.u[std::exchange(merged.back(), i)];
    if (restarted || std::abs(field.u[i] - other) <= same_value * std::abs(other)) continue;
    throw BadInput(
        fmt::format("the point at x = {} appears twice, with u = {} and {}; give one "
                    "value for each point, of one grid at one time",
                    field.x[i], other, field.u[i]));
  }
  if (merged.size() < rows.size()) {
    field.reading.warnings.push_back(
        fmt::format("{} rows repeat a point, as after a restart; the later ones count",
                    rows.size() - merged.size()));
  }
  rows = std::move(merged);
}

}  // namespace

double FieldFile::nearness() const {
  return std::min(coordinate_drift + place_rounding, furthest_from_boundary);
}

void FieldFile::fit_to(Interval domain) {
  const bool plane = !y.empty();
  const auto outside = [&](double value, Interval interval) {
    // u jumps at a shock that ends the domain, so no point past it is near enough.
    const double beyond = interval.high == 0 ? 0 : nearness();
    return value < interval.low - nearness() || value > interval.high + beyond;
  };
  Rows rows = all_rows(*this);
  const std::size_t ghosts = std::erase_if(rows, [&](std::size_t i) {
    return outside(x[i], domain) || outside(y_at(i), {0, pi});
  });
  if (ghosts > 0) {
    reading.warnings.push_back(
        fmt::format("{} points outside the domain are left out as ghosts", ghosts));
    keep_rows(*this, rows);
  }
  mesh = in_place(reading.file, [&] {
    return plane ? plane_mesh(x, y, domain, {0, pi}) : line_mesh(x, domain);
  });
  reading.grid = fmt::format("{}, x from {:.3g} to {:.3g}", mesh.kind, domain.low, domain.high);
}

FieldFile read_field(const Path& path, bool plane, std::optional<double> time) {
  const ColumnRequest request = field_request(plane);
  TableReading table = read_columns(path, request);
  Columns& columns = table.columns;
  const auto pass_over = [&](std::size_t column) {
    table.sources[column].clear();
    columns[column].clear();
  };
  if (!plane) pass_over(1);
  // A capital T beside x and u is a temperature.
  if (table.sources[5].find("'T'") != std::string::npos) pass_over(5);
  FieldFile field{{path, table, request}, std::move(columns[0]), std::move(columns[1]),
                  std::move(columns[2]),  std::move(columns[3]), std::move(columns[4])};
  in_place(path.string(), [&] {
    for (const std::vector<double>* coordinate : {&field.x, &field.y}) {
      for (const double value : *coordinate) require_range("a coordinate", value, -1e6, 1e6);
    }
    for (const std::vector<double>* sizes : {&field.dx, &field.dy}) {
      for (const double size : *sizes) require_range("a cell's size", size, 0, 100);
    }
    Rows rows = all_rows(field);
    if (!columns[5].empty()) choose_time(columns[5], time, rows, field.reading);
    sort_and_merge(field, table.restarted, rows);
    keep_rows(field, rows);
  });
  field.place_rounding = std::max(coordinate_rounding(field.x), coordinate_rounding(field.y));
  return field;
}

}  // namespace detcert
