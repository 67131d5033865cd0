#include "verification/proof/tail.hpp"

namespace detcert::proof {

Tail::Tail(const Wave& wave, const Point& point, double depth) {
  const Ball rho_t = point.rho * point.t;
  const Ball gamma = (max(0, -real(point.sigma)) + 2 * max(0, -real(rho_t))) / wave.delta;
  const Ball weight = wave.tail(depth, upper(gamma));
  const Ball tilt = -wave.tilt(-depth);
  const Ball mixing = 1 + (abs(point.rho) + max(abs(point.nu), abs(rho_t))) *
                              better_bound((depth - 1) / wave.delta, 2 / abs(point.nu + rho_t));
  const Ball b_ratio = wave.sensitivity_ratio(tilt) + 1 / (2 * wave.delta);
  coupling = upper(point.most_row * weight * mixing / (tilt * pow(wave.delta, 3)));
  source = upper(weight * (2 * point.most_ratio * b_ratio + point.most_t / wave.delta));
  adjoint_size = surely_less(coupling, 1) ? max(1, point.most_t) / (1 - coupling) : Ball::unknown();
}

}  // namespace detcert::proof
