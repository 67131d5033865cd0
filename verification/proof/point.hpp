#pragma once

#include "verification/proof/wave.hpp"

namespace detcert::proof {

/// One value of nu, or a ball of them, as the equations need it. They have no branch point in nu.
struct Point {
  Point(const Wave& wave, const Ball& nu)
      : t(wave.rho.is_zero() ? Ball() : wave.rho / nu),
        sigma(nu - wave.rho * t),
        ratio(1 - t * t),
        rho(wave.rho),
        transverse(wave.rho / wave.delta),
        most_t(upper(abs(t))),
        most_ratio(upper(abs(ratio))),
        most_row(upper(abs(sigma) + rho)),
        gain(max(0, upper(real(sigma)))),
        loss(max(0, upper(-real(sigma)))) {}

  Ball t, sigma;
  Ball ratio;  ///< sigma / nu
  Ball rho;
  Ball transverse;  ///< rho / delta
  Ball most_t, most_ratio;
  Ball most_row;    ///< at least |sigma| + rho
  Ball gain, loss;  ///< at least the positive and the negative part of Re sigma
};

}  // namespace detcert::proof
