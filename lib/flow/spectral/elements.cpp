#include "detcert/flow/spectral/elements.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

const std::array<GaussPoint, element_points / 2>& gauss_points() {
  static const auto points = [] {
    constexpr int n = element_points;
    std::array<GaussPoint, n / 2> found{};
    for (int i = 0; i < n / 2; ++i) {
      // Each zero of P_n lies between these angles (Bruns).
      const double z = bracketed_zero([](double at) { return legendre<n + 1>(at)[n]; },
                                      portable::cos((i + 1) * pi / (n + 0.5)),
                                      portable::cos((i + 0.5) * pi / (n + 0.5)));
      const auto p = legendre<n>(z);
      const double weight = 2 * (1 - z * z) / square(n * p[n - 1]);
      found[i] = {z, legendre(z), {}, {}};
      for (int k = 0; k < element_terms; ++k) {
        found[i].projection[k] = weight * (k + 0.5) * p[k];
        if (k > 0) found[i].slope[k] = weight * k * (p[k - 1] - z * p[k]) / (1 - z * z);
      }
    }
    return found;
  }();
  return points;
}

std::vector<double> element_faces(const RunSettings& settings) {
  // Waves must be resolved until the absorber has them, or they reflect off the grid. So the
  // elements double over about a length, or 20 if that is more, and then grow fast.
  const double stretch_depth = std::max(10.0, settings.length / 2);
  // With far_dx they double at the back of the usual reaction zone, and then soon reach that.
  constexpr double doubling_depth = 6;
  const auto growth = [&](double depth) {
    if (settings.far_dx == 0) return std::sqrt(1 + square(depth / stretch_depth));
    return std::min(1 + square(depth / doubling_depth), settings.far_dx / settings.dx);
  };
  std::vector<double> faces{0};
  while (faces.back() < 2 * settings.length) {
    const double depth = faces.back();
    const double stretch = growth(depth) * (1 + square(square(depth / settings.length)));
    faces.push_back(std::min(depth + element_terms * settings.dx * stretch, 2.5 * settings.length));
  }
  return faces;
}

double value_at(double depth, const std::vector<double>& faces, const double* c,
                std::ptrdiff_t pitch) {
  const auto e = std::upper_bound(faces.begin(), faces.end() - 1, depth) - faces.begin() - 1;
  const Coefficients p =
      legendre(std::min(2 * (depth - faces[e]) / (faces[e + 1] - faces[e]) - 1, 1.0));
  double sum = 0;
  for (int k = 0; k < element_terms; ++k) sum += p[k] * c[(e * element_terms + k) * pitch];
  return sum;
}

Coefficients project(const Profile& function, double near, double far) {
  const double level = function(near);  // taken off, so that a constant is exact
  Coefficients c{};
  for (const auto& [z, weight] : gauss_legendre_30()) {
    const double value = function(near + (far - near) * (1 + z) / 2) - level;
    const Coefficients p = legendre(z);
    for (int k = 0; k < element_terms; ++k) c[k] += weight * (k + 0.5) * p[k] * value;
  }
  c[0] += level;
  return c;
}

std::vector<double> project(const Profile& function, const std::vector<double>& faces) {
  std::vector<double> all;
  for (std::size_t e = 0; e + 1 < faces.size(); ++e) {
    Coefficients c = project(function, faces[e], faces[e + 1]);
    c.back() += near_value(c.data(), 1) - function(faces[e]);
    all.insert(all.end(), c.begin(), c.end());
  }
  return all;
}

}  // namespace detcert
