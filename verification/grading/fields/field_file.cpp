#include "verification/grading/fields/field_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "detcert/flow/scheme.hpp"
#include "detcert/numerics/portable.hpp"
#include "verification/grading/columns.hpp"
#include "verification/grading/fields/snapshot.hpp"
#include "verification/grading/formats/read.hpp"
#include "verification/grading/rounding.hpp"

namespace detcert {
namespace {

/// Distances from a boundary are right to this after many steps in single precision.
constexpr double coordinate_drift = 1e-5;
/// However few digits a file has, a point further from a boundary is not on it.
constexpr double furthest_from_boundary = 0.01;
/// Two values at one point are the same if they differ only in their last bits.
constexpr double same_value = 1e-12;

Rows all_rows(const FieldFile& field) {
  Rows rows(field.x.size());
  std::iota(rows.begin(), rows.end(), 0);
  return rows;
}

void keep_rows(FieldFile& field, const Rows& rows) {
  for (std::vector<double>* column :
       {&field.x, &field.y, &field.u, &field.dx, &field.dy, &field.highest_u}) {
    if (column->empty()) continue;
    std::vector<double> kept(rows.size());
    std::ranges::transform(rows, kept.begin(), [&](std::size_t i) { return (*column)[i]; });
    *column = std::move(kept);
  }
}

using Place = std::pair<std::size_t, std::size_t>;

/// Whether points that come again can be where elements meet, as a DG code writes them. A second
/// run or data set repeats them all, or starts over; and a line's elements meet in twos, inside it.
bool meet_at_faces(const std::vector<Place>& places, const Rows& written, const Rows& counts,
                   bool plane) {
  if (std::ranges::min(counts) > 1) return false;
  if (!plane) return counts.front() == 1 && counts.back() == 1 && std::ranges::max(counts) == 2;
  // Three points in a row come again only along a face, and then seldom the first three.
  constexpr std::ptrdiff_t opening = 3;
  const auto same = [&](std::size_t a, std::size_t b) { return places[a] == places[b]; };
  return std::ssize(written) > opening &&
         std::search(written.begin() + 1, written.end(), written.begin(), written.begin() + opening,
                     same) == written.end();
}

/// Leaves one row for each point. Sorting makes the sums, and so the grade, independent of the
/// order of the rows.
void sort_and_merge(FieldFile& field) {
  const std::vector<double> columns = distinct(field.x);
  const std::vector<double> lines = distinct(field.y);
  const Rows written = all_rows(field);
  std::vector<Place> places(field.x.size());
  for (const std::size_t i : written)
    places[i] = {line_of(columns, field.x[i]), field.y.empty() ? 0 : line_of(lines, field.y[i])};
  Rows rows = written;
  std::ranges::stable_sort(rows, {}, [&](std::size_t i) { return places[i]; });
  std::vector<double>& u = field.u;
  field.highest_u = u;
  Rows merged;
  Rows counts;
  std::string conflict;
  for (const std::size_t i : rows) {
    if (merged.empty() || places[merged.back()] != places[i]) {
      merged.push_back(i);
      counts.push_back(1);
      continue;
    }
    const std::size_t first = merged.back();
    if (field.y.empty() && std::abs(field.x[i]) <= coordinate_drift &&
        std::min(u[i], u[first]) < weakest_shock / 2 && std::max(u[i], u[first]) > weakest_shock) {
      // The two sides of the shock. u there is the value behind it.
      u[first] = field.highest_u[first] = std::max(u[i], u[first]);
      continue;
    }
    ++counts.back();
    if (conflict.empty() && std::abs(u[i] - u[first]) > same_value * std::abs(u[first]))
      conflict =
          fmt::format("x = {} appears twice, with u = {} and {}", field.x[i], u[first], u[i]);
    field.highest_u[first] = std::max(field.highest_u[first], u[i]);
    u[first] = std::min(u[first], u[i]);
  }
  if (!conflict.empty() && !meet_at_faces(places, written, counts, !field.y.empty())) {
    throw BadInput(fmt::format(
        "the point at {}, and not as on the faces of elements; give one grid at one time, or name "
        "the column of times with --column t=NAME",
        conflict));
  }
  if (const std::size_t repeats = rows.size() - merged.size(); repeats > 0 && conflict.empty()) {
    field.reading.warnings.push_back(fmt::format("{} rows repeat a point and its value", repeats));
  } else if (repeats > 0) {
    field.reading.notes.emplace_back("where elements meet, the worst of their values is graded");
  }
  keep_rows(field, merged);
}

/// A capital T beside x and u is a temperature. It could be the time if it changes only where
/// the points start over, or is one number near the end.
bool is_temperature(const TableReading& table, const WantedColumn& wanted,
                    std::optional<double> time) {
  const std::size_t quote = table.sources[5].find("'T");
  if (!wanted.chosen.empty() || quote == std::string::npos ||
      std::isalpha(static_cast<unsigned char>(table.sources[5][quote + 2])) != 0)
    return false;
  const Columns& columns = table.columns;
  const std::vector<double>& t = columns[5];
  const std::size_t change = std::ranges::adjacent_find(t, std::not_equal_to{}) - t.begin() + 1;
  const bool could_be_time = change < t.size()
                                 ? change > 1 && columns[0][change] == columns[0][0] &&
                                       (columns[1].empty() || columns[1][change] == columns[1][0])
                                 : time && t[0] != *time && is_near_time(t[0], *time);
  if (!could_be_time) return true;
  throw BadInput(fmt::format(
      "T = {} could be the time or a temperature; say --column t=T or --column t=none", t[0]));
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

FieldFile read_field(const Path& path, bool plane, std::optional<double> time,
                     const FileChoices& choices) {
  const FileRequest request(plane ? plane_columns() : line_columns(), {"u"}, choices);
  TableReading table = read_columns(path, request);
  return in_place(path.string(), [&] {
    Columns& columns = table.columns;
    const auto pass_over = [&](std::size_t column) {
      table.sources[column].clear();
      columns[column].clear();
    };
    if (!plane) pass_over(1);
    if (is_temperature(table, request.wanted.columns[5], time)) pass_over(5);
    FieldFile field{{path, table, request.wanted}, std::move(columns[0]), std::move(columns[1]),
                    std::move(columns[2]),         std::move(columns[3]), std::move(columns[4])};
    for (const std::vector<double>* coordinate : {&field.x, &field.y}) {
      for (const double value : *coordinate) require_range("a coordinate", value, -1e6, 1e6);
    }
    for (const std::vector<double>* sizes : {&field.dx, &field.dy}) {
      for (const double size : *sizes) require_range("a cell's size", size, 0, 100);
    }
    const Snapshot snapshot =
        choose_snapshot({field.x, field.y, columns[5], table.parts}, time, field.reading.warnings);
    keep_rows(field, snapshot.rows);
    sort_and_merge(field);
    field.time = snapshot.time;
    field.u_quantum = table.quanta[2];
    field.place_rounding = std::max({coordinate_rounding(field.x), coordinate_rounding(field.y),
                                     table.quanta[0] / 2, plane ? table.quanta[1] / 2 : 0});
    return field;
  });
}

}  // namespace detcert
