#include "verification/grading/formats/arrays.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "verification/grading/formats/array_choice.hpp"
#include "verification/grading/formats/read.hpp"

namespace detcert {
namespace {

/// How far on in `part` a step along each axis of `whole` leads.
std::vector<std::size_t> strides_in(const Shape& whole, const Shape& part,
                                    const WantedColumn& column, const FileRequest& request) {
  const std::size_t stated = std::ranges::find(request.axes, column.name) - request.axes.begin();
  std::vector<std::size_t> strides(whole.sizes.size());
  std::size_t stride = 1;
  for (std::size_t axis = part.sizes.size(); axis-- > 0; stride *= part.sizes[axis]) {
    if (part.sizes[axis] == 1) continue;
    std::vector<std::size_t> along = axes_for(whole, part, axis, !column.chosen.empty());
    if (request.axes.size() == strides.size() && std::ranges::count(along, stated) > 0)
      along = {stated};
    if (along.size() != 1 || strides[along.front()] != 0) {
      throw BadInput(fmt::format(
          "{} has the shape ({}), which fits the shape ({}) of the values in {}", column.name,
          part.text(), whole.text(),
          along.size() > 1 ? "two ways; name all their axes in order, as with --axes x,y for "
                             "u[i, j] at x[i], y[j], or with --axes y,x"
                           : "no way; save it at the same points, or leave it out"));
    }
    strides[along.front()] = stride;
  }
  return strides;
}

/// `axes` are those of `whole`, from the one that runs fastest through the rows.
std::vector<double> spread_over(const Shape& whole, const std::vector<std::size_t>& axes,
                                const std::vector<std::size_t>& strides,
                                const std::vector<double>& part) {
  std::vector<double> values(static_cast<std::size_t>(whole.count()));
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::size_t index = 0;
    std::size_t rest = i;
    for (const std::size_t axis : axes) {
      index += rest % whole.sizes[axis] * strides[axis];
      rest /= whole.sizes[axis];
    }
    values[i] = part[index];
  }
  return values;
}

/// That of the largest array and, among those, of the first that holds values.
Shape whole_shape(const ArrayFile& file, const ColumnPlaces& places, const FileRequest& request) {
  Shape whole{{0}};
  double present = 0;
  for (const bool values : {true, false}) {
    for (std::size_t i = 0; i < places.size(); ++i) {
      if (!places[i] || request.is_value(request.wanted.columns[i]) != values) continue;
      const Shape shape = file.shape(*places[i]);
      if (shape.count() == 0) throw BadInput(file.names[*places[i]].path() + " is empty");
      if (shape.count() > whole.count()) whole = shape;
      require_room(++present * whole.count());
    }
  }
  return whole;
}

}  // namespace

double Shape::count() const {
  double count = 1;
  for (const std::size_t size : sizes) count *= static_cast<double>(size);
  return count;
}

std::string Shape::text() const {
  if (dimensions.empty()) return fmt::format("{}", fmt::join(sizes, " x "));
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < sizes.size(); ++i)
    parts.push_back(fmt::format("{:.40} = {}", dimensions[i], sizes[i]));
  return fmt::format("{}", fmt::join(parts, ", "));
}

TableReading tabulate_arrays(const ArrayFile& file, const FileRequest& request) {
  const std::vector<WantedColumn>& columns = request.wanted.columns;
  TableReading reading{.format = file.format,
                       .columns = Columns(columns.size()),
                       .sources = std::vector<std::string>(columns.size()),
                       .quanta = std::vector<double>(columns.size())};
  std::vector<std::string> names(file.names.size());
  std::ranges::transform(file.names, names.begin(), &ArrayName::name);
  const std::optional<ColumnPlaces> by_position =
      are_placeholders(names) ? request.wanted.by_position(names.size()) : std::nullopt;
  const ColumnPlaces places =
      by_position ? *by_position : choose_arrays(file, request, reading.notes);
  const Shape whole = whole_shape(file, places, request);
  std::vector<std::size_t> axes(whole.sizes.size());
  std::iota(axes.rbegin(), axes.rend(), 0);
  std::vector<std::vector<std::size_t>> strides(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!places[i]) continue;
    strides[i] = strides_in(whole, file.shape(*places[i]), columns[i], request);
    // Time runs slowest, as in a file that was written step by step.
    if (columns[i].name == "t")
      std::stable_partition(axes.begin(), axes.end(),
                            [&](auto axis) { return strides[i][axis] == 0; });
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!places[i]) continue;
    const ArrayValues values = file.values(*places[i]);
    reading.columns[i] = spread_over(whole, axes, strides[i], values.numbers);
    reading.quanta[i] = values.quantum;
    reading.sources[i] =
        fmt::format("array '{:.40}' ({}){}", file.names[*places[i]].path(),
                    file.shape(*places[i]).text(), by_position ? ", by position" : "");
  }
  return reading;
}

TableReading tabulate_matrix(std::string format, const Shape& shape,
                             const std::vector<double>& numbers, const FileRequest& request) {
  const std::vector<std::size_t>& sizes = shape.sizes;
  const auto fits = [&](std::size_t count) { return request.wanted.by_position(count); };
  if (sizes.empty() || (!fits(sizes.back()) && !fits(sizes.front()))) {
    throw BadInput(fmt::format(
        "its array has the shape ({}) and no names, so its columns must be {}, unless --column "
        "gives their numbers",
        shape.text(), request.wanted.listed()));
  }
  bool transposed = !fits(sizes.back());
  if (sizes.size() > 1 && fits(sizes.back()) && fits(sizes.front())) {
    transposed = !request.axes.empty() && request.axes.front() == "column";
    if (!transposed && (request.axes.empty() || request.axes.back() != "column")) {
      throw BadInput(fmt::format(
          "its array of the shape ({}) is a table in two ways; say --axes row,column if a[i] is a "
          "row, or --axes column,row",
          shape.text()));
    }
  }
  const std::size_t count = transposed ? sizes.front() : sizes.back();
  const std::size_t rows = numbers.size() / count;
  const ColumnPlaces places = fits(count).value();
  TableReading reading{std::move(format), {}, {}};
  for (const std::optional<std::size_t>& place : places) {
    std::vector<double>& column = reading.columns.emplace_back();
    for (std::size_t i = 0; place && i < rows; ++i)
      column.push_back(numbers[transposed ? *place * rows + i : i * count + *place]);
    reading.sources.push_back(
        place ? fmt::format("{} {}, by position", transposed ? "slice" : "column", *place + 1)
              : "");
  }
  return reading;
}

}  // namespace detcert
