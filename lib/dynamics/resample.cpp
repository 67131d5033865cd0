#include "detcert/dynamics/resample.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "detcert/flow/spectral/elements.hpp"
#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

/// Linear in x and in y.
Point between_cells(const Point& point, const RunSettings& from, const RunSettings& to) {
  const int rows = from.rows();
  const auto between = [](double place, int size, const auto& at) {
    const int i = std::clamp(static_cast<int>(std::floor(place)), 0, std::max(size - 2, 0));
    return size == 1 ? at(0) : at(i) + std::min(place - i, 1.0) * (at(i + 1) - at(i));
  };
  Point result;
  for (int i = 0; i <= to.columns(); ++i) {
    for (int j = 0; j < to.rows(); ++j) {
      const auto in_column = [&](int column) {
        return between(std::max((j + 0.5) * rows / to.rows() - 0.5, 0.0), rows,
                       [&](int row) { return point[column * rows + row]; });
      };
      result.push_back(i == to.columns()
                           ? in_column(from.columns())
                           : between((i + 0.5) * to.dx / from.dx - 0.5, from.columns(), in_column));
    }
  }
  return result;
}

/// Each column's cosine series, in other rows.
Point in_rows(const Point& point, int rows, int new_rows) {
  std::vector<Point> weights(new_rows, Point(rows, 1.0 / rows));
  for (int m = 1; m < std::min(rows, new_rows); ++m) {
    for (int j = 0; j < new_rows; ++j) {
      const double here = 2 * portable::cos(m * pi * (j + 0.5) / new_rows) / rows;
      for (int k = 0; k < rows; ++k)
        weights[j][k] += here * portable::cos(m * pi * (k + 0.5) / rows);
    }
  }
  Point result;
  for (auto column = point.begin(); column != point.end(); column += rows) {
    for (const Point& weight : weights)
      result.push_back(std::inner_product(weight.begin(), weight.end(), column, 0.0));
  }
  return result;
}

/// Each row's polynomials, projected on other elements.
Point on_elements(const Point& point, int rows, const std::vector<double>& faces,
                  const std::vector<double>& new_faces) {
  Point result(((new_faces.size() - 1) * element_terms + 1) * rows);
  std::copy(point.end() - rows, point.end(), result.end() - rows);
  for (int j = 0; j < rows; ++j) {
    const auto flow = [&](double depth) { return value_at(depth, faces, &point[j], rows); };
    const std::vector<double> coefficients = project(flow, new_faces);
    for (std::size_t i = 0; i < coefficients.size(); ++i) result[i * rows + j] = coefficients[i];
  }
  return result;
}

}  // namespace

Point resampled(const Point& point, const RunSettings& from, const RunSettings& to) {
  if (is_spectral(from) != is_spectral(to))
    throw BadInput("an orbit cannot be followed from one scheme to another");
  if (!is_spectral(to)) return between_cells(point, from, to);
  const Point across = from.rows() == to.rows() ? point : in_rows(point, from.rows(), to.rows());
  const std::vector<double> faces = element_faces(from);
  const std::vector<double> new_faces = element_faces(to);
  return faces == new_faces ? across : on_elements(across, to.rows(), faces, new_faces);
}

}  // namespace detcert
