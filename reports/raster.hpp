#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "detcert/io/files/files.hpp"

namespace detcert {

/// A part of one variable in fields.nc, thinned to what a picture can show.
struct Raster {
  std::vector<double> x, y;
  std::vector<std::vector<double>> values;  ///< by x, then y

  /// The value that this share of those above `floor` stay under, or the floor with none.
  [[nodiscard]] double quantile(double share, double floor = -HUGE_VAL) const;
  /// As gnuplot's nonuniform matrix: x along the first line, and y down the first column.
  [[nodiscard]] std::string csv() const;
};

/// The variable from x = `from` to `to`, on at most `columns` by `rows` points.
Raster read_raster(const Path& fields, const std::string& variable, double from, double to,
                   int columns, int rows = 1000);

}  // namespace detcert
