#include "detcert/numerics/interpolation.hpp"

#include <cmath>

namespace detcert {

// The sum over m < N of cos(m a) cos(m b) is that of two Dirichlet kernels.
std::vector<double> cosine_weights(int rows, double share) {
  const auto kernel = [&](double angle) {
    const double below = portable::sin(angle / 2);
    return std::abs(below) < 1e-9 ? 2 * rows - 1.0 : portable::sin((rows - 0.5) * angle) / below;
  };
  std::vector<double> weights(rows);
  for (int j = 0; j < rows; ++j) {
    const double own = (j + 0.5) / rows;
    weights[j] = (kernel(pi * (share - own)) + kernel(pi * (share + own))) / (2 * rows);
  }
  return weights;
}

}  // namespace detcert
