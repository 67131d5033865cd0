#pragma once

#include <functional>

#include "verification/grading/formats/request.hpp"

namespace detcert {

struct Shape {
  std::vector<std::size_t> sizes;
  std::vector<std::string> dimensions{};  ///< their names, if the file has them

  [[nodiscard]] double count() const;
  /// As in "5 x 15", or "y = 5, x = 15".
  [[nodiscard]] std::string text() const;
};

struct ArrayValues {
  std::vector<double> numbers;  ///< the last index runs fastest
  double quantum = 0;           ///< the step that they were packed in
};

struct ArrayName {
  std::string name;
  std::string group{};  ///< as "flow/fine"; empty at the root
  std::string axis{};   ///< x, y or t, if the file marks it as that coordinate of its dimensions

  [[nodiscard]] std::string path() const { return group.empty() ? name : group + '/' + name; }
};

/// A file of named arrays. Only those that may be wanted are looked at.
struct ArrayFile {
  std::string format;
  std::vector<ArrayName> names;
  std::function<Shape(std::size_t)> shape;
  std::function<ArrayValues(std::size_t)> values;
};

/// The wanted arrays as columns, with one row for each element of the largest. A smaller one, such
/// as x beside u(x, y), is repeated along the axes that it lacks.
TableReading tabulate_arrays(const ArrayFile& file, const FileRequest& request);

/// An array without names, whose last axis or whose first runs over the table's columns.
TableReading tabulate_matrix(std::string format, const Shape& shape,
                             const std::vector<double>& numbers, const FileRequest& request);

}  // namespace detcert
