#include "verification/grading/formats/arrays.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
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

std::vector<double> spread_over(const Shape& whole, const std::vector<std::size_t>& strides,
                                const std::vector<double>& part) {
  std::vector<double> values(static_cast<std::size_t>(whole.count()));
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::size_t index = 0;
    for (std::size_t axis = strides.size(), rest = i; axis-- > 0; rest /= whole.sizes[axis])
      index += rest % whole.sizes[axis] * strides[axis];
    values[i] = part[index];
  }
  return values;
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
  Shape whole{{0}};
  double present = 0;
  for (const std::optional<std::size_t>& place : places) {
    if (!place) continue;
    const Shape shape = file.shape(*place);
    if (shape.count() == 0) throw BadInput(names[*place] + " is empty");
    if (shape.count() > whole.count()) whole = shape;
    require_room(++present * whole.count());
  }
  // Of two that are as large, the values' own shape is the one that the others were chosen by.
  for (std::size_t i = places.size(); i-- > 0;) {
    if (places[i] && request.is_value(columns[i]) &&
        file.shape(*places[i]).count() == whole.count())
      whole = file.shape(*places[i]);
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (!places[i]) continue;
    const Shape shape = file.shape(*places[i]);
    const std::vector<std::size_t> strides = strides_in(whole, shape, columns[i], request);
    const Values values = file.values(*places[i]);
    reading.columns[i] = spread_over(whole, strides, values.numbers);
    reading.quanta[i] = values.quantum;
    reading.sources[i] = fmt::format("array '{:.40}' ({}){}", file.names[*places[i]].path(),
                                     shape.text(), by_position ? ", by position" : "");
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
