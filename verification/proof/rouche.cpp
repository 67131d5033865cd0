#include "verification/proof/rouche.hpp"

namespace detcert::proof {

Ball curvature(const Analytic& function, const Ball& centre, const Ball& radius) {
  Ball least = Ball::unknown();
  for (int halvings = 0; halvings < 200; ++halvings) {
    const Ball distance = pow(2, -halvings);
    const Ball most = upper(function.bound(widened(centre, radius + distance)) / pow(distance, 2));
    if (least.is_finite() && !surely_less(most, least)) break;
    least = most;
  }
  return least;
}

bool LinearModel::shows_one_zero() const { return surely_less(abs(offset) + error, abs(slope)); }

bool LinearModel::shows_no_zero() const { return surely_less(abs(slope) + error, abs(offset)); }

// Interpolation errs by at most |z^2 - 1| radius^2 curvature.
LinearModel linear_model(const Analytic& function, const Ball& centre, const Ball& radius) {
  const Ball left = function.value(centre - radius);
  const Ball right = function.value(centre + radius);
  return {(right + left) / 2, (right - left) / 2,
          2 * radius * radius * curvature(function, centre, radius)};
}

}  // namespace detcert::proof
