#pragma once

// The depth d = -xi behind the shock is cut into elements. In each, with -1 <= z <= 1 from its near
// face to its far one, a function is the sum of c_k P_k(z) over the first Legendre polynomials.

#include <array>
#include <functional>
#include <vector>

#include "detcert/flow/settings.hpp"

namespace detcert {

constexpr int element_terms = 6;
/// So many Gauss points integrate Burgers' flux exactly, so it adds no energy even at a shock.
constexpr int element_points = 8;

using Coefficients = std::array<double, element_terms>;

/// P_0(z) and on.
template <int Count = element_terms>
constexpr std::array<double, Count> legendre(double z) {
  std::array<double, Count> p{1, z};
  for (int k = 2; k < Count; ++k)
    p[k] = (2 * k - 1.0) / k * z * p[k - 1] - (k - 1.0) / k * p[k - 2];
  return p;
}

/// Of a function's coefficients, which lie a pitch apart: its value at the near face.
inline double near_value(const double* c, std::ptrdiff_t pitch) {
  double sum = 0;
  for (int k = 0; k < element_terms; k += 2) sum += c[k * pitch] - c[(k + 1) * pitch];
  return sum;
}

struct GaussPoint {
  double z;
  Coefficients value;       ///< P_k
  Coefficients projection;  ///< (k + 1/2) P_k, times the point's weight
  Coefficients slope;       ///< P_k', times the point's weight
};

/// The points with z > 0. The others are their mirror images.
const std::array<GaussPoint, element_points / 2>& gauss_points();

/// The depths of the faces, from 0 to between 2 and 2.5 lengths. The first element is 6 dx long.
std::vector<double> element_faces(const RunSettings& settings);

/// Of a function whose coefficients lie a pitch apart. Past the last face it is the value there.
double value_at(double depth, const std::vector<double>& faces, const double* c,
                std::ptrdiff_t pitch);

using Profile = std::function<double(double depth)>;

/// The coefficients of a function between two depths, by least squares.
Coefficients project(const Profile& function, double near, double far);

/// Those of all the elements in a row. The last of each gives the exact value at its near face.
std::vector<double> project(const Profile& function, const std::vector<double>& faces);

}  // namespace detcert
