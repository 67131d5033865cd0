#include "verification/proof/tail.hpp"

namespace detcert::proof {

Tail::Tail(const Wave& wave, const Point& point, double depth)
    : far_size(max(1, point.most_t)), drift(point.transverse * max(0, upper(1 - real(point.t)))) {
  const Ball weight = wave.tail(depth, point.loss / wave.delta + drift);
  const Ball tilt = -wave.tilt(-depth);
  const Ball b_ratio = wave.sensitivity_ratio(tilt) + 1 / (2 * wave.delta);
  coupling = upper(point.most_row * weight / (tilt * pow(wave.delta, 3)));
  source = upper(weight * (2 * point.most_ratio * b_ratio + point.most_t / wave.delta));
  adjoint_size = surely_less(coupling, 1) ? far_size / (1 - coupling) : Ball::unknown();
}

}  // namespace detcert::proof
