#include "verification/grading/formats/arrays.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "verification/grading/formats/read.hpp"

namespace detcert {
namespace {

/// The axis of `whole` along which an axis of `part` runs, if just one fits.
std::optional<std::size_t> axis_in(const Array& whole, const Array& part, std::size_t axis) {
  const std::size_t size = part.shape[axis];
  if (!part.dimensions.empty()) {
    const std::size_t named =
        std::ranges::find(whole.dimensions, part.dimensions[axis]) - whole.dimensions.begin();
    if (named < whole.shape.size() && whole.shape[named] == size) return named;
    // A variable may have a dimension of its own, which then fits by its size alone.
  } else if (part.shape.size() == whole.shape.size() && whole.shape[axis] == size) {
    return axis;
  }
  if (std::ranges::count(whole.shape, size) != 1) return std::nullopt;
  return std::ranges::find(whole.shape, size) - whole.shape.begin();
}

std::vector<double> spread_over(const Array& whole, const Array& part, const std::string& name) {
  std::vector<std::size_t> strides(whole.shape.size());
  std::size_t stride = 1;
  for (std::size_t axis = part.shape.size(); axis-- > 0; stride *= part.shape[axis]) {
    if (part.shape[axis] == 1) continue;
    const std::optional<std::size_t> along = axis_in(whole, part, axis);
    if (!along || strides[*along] != 0) {
      throw BadInput(fmt::format(
          "{} has the shape ({}), which fits the shape ({}) of the values in {}", name,
          fmt::join(part.shape, ", "), fmt::join(whole.shape, ", "),
          std::ranges::count(whole.shape, part.shape[axis]) > 1
              ? "two ways; save each coordinate in the values' shape, as meshgrid gives it"
              : "no way; save it at the same points, or leave it out"));
    }
    strides[*along] = stride;
  }
  std::vector<double> values(whole.values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    std::size_t index = 0;
    for (std::size_t axis = strides.size(), rest = i; axis-- > 0; rest /= whole.shape[axis])
      index += rest % whole.shape[axis] * strides[axis];
    values[i] = part.values[index];
  }
  return values;
}

}  // namespace

TableReading tabulate_arrays(std::string format, const std::vector<std::string>& names,
                             const std::function<Array(std::size_t)>& load,
                             const ColumnRequest& request) {
  const bool unnamed = are_placeholders(names);
  const std::optional<ColumnPlaces> places =
      unnamed ? request.by_position(names.size()) : request.by_name(names);
  if (!places) {
    throw BadInput(fmt::format("its arrays are named '{:.200}', and not {}",
                               fmt::format("{}", fmt::join(names, ", ")), request.listed()));
  }
  require_unambiguous(names, *places);
  std::vector<Array> arrays(places->size());
  double loaded = 0;
  double present = 0;
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    if (!(*places)[i]) continue;
    arrays[i] = load(*(*places)[i]);
    if (arrays[i].values.empty()) throw BadInput(names[*(*places)[i]] + " is empty");
    require_room(loaded += static_cast<double>(arrays[i].values.size()));
    ++present;
  }
  const Array& whole =
      *std::ranges::max_element(arrays, {}, [](const Array& array) { return array.values.size(); });
  require_room(present * static_cast<double>(whole.values.size()));
  TableReading reading{std::move(format), Columns(arrays.size()),
                       std::vector<std::string>(arrays.size())};
  for (std::size_t i = 0; i < arrays.size(); ++i) {
    if (!(*places)[i]) continue;
    const std::string& name = names[*(*places)[i]];
    reading.columns[i] = spread_over(whole, arrays[i], name);
    reading.sources[i] =
        fmt::format("array '{:.40}' ({}){}", name, fmt::join(arrays[i].shape, " x "),
                    unnamed ? ", by position" : "");
  }
  return reading;
}

TableReading tabulate_matrix(std::string format, const Array& matrix,
                             const ColumnRequest& request) {
  for (const bool transposed : {false, true}) {
    if (matrix.shape.empty()) break;
    const std::size_t count = transposed ? matrix.shape.front() : matrix.shape.back();
    const std::size_t rows = matrix.values.size() / count;
    const std::optional<ColumnPlaces> places = request.by_position(count);
    if (!places) continue;
    TableReading reading{std::move(format), {}, {}};
    for (const std::optional<std::size_t>& place : *places) {
      std::vector<double>& column = reading.columns.emplace_back();
      for (std::size_t i = 0; place && i < rows; ++i)
        column.push_back(matrix.values[transposed ? *place * rows + i : i * count + *place]);
      reading.sources.push_back(
          place ? fmt::format("{} {}, by position", transposed ? "slice" : "column", *place + 1)
                : "");
    }
    return reading;
  }
  throw BadInput(fmt::format("its array has the shape ({}) and no names, so its columns must be {}",
                             fmt::join(matrix.shape, ", "), request.listed()));
}

}  // namespace detcert
