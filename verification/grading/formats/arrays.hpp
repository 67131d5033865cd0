#pragma once

#include <functional>

#include "detcert/io/tables/columns.hpp"

namespace detcert {

struct Array {
  std::vector<std::size_t> shape;
  std::vector<double> values{};           ///< the last index runs fastest
  std::vector<std::string> dimensions{};  ///< their names, if the format has them
};

/// The wanted arrays as columns, with one row for each element of the largest. A smaller one, such
/// as x beside u(x, y), is repeated along the axes that it lacks. Only those wanted are loaded.
TableReading tabulate_arrays(std::string format, const std::vector<std::string>& names,
                             const std::function<Array(std::size_t)>& load,
                             const ColumnRequest& request);

/// An array without names, whose last axis or else whose first runs over the table's columns.
TableReading tabulate_matrix(std::string format, const Array& matrix, const ColumnRequest& request);

}  // namespace detcert
