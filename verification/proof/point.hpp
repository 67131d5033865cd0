#pragma once

#include "verification/proof/wave.hpp"

namespace detcert::proof {

/// One pair of nu and t, or a ball of them, as the equations need it. They are entire in both.
struct Point {
  /// At the wave's own ell.
  Point(const Wave& wave, const Ball& at) : Point(wave.delta, at, wave.rho) {}

  Point(const Ball& far_c, const Ball& at, const Ball& product)
      : Point(far_c, at, product.is_zero() ? Ball() : product / at, product) {}

  /// `product` is nu t, which the caller can enclose more tightly than by multiplying.
  Point(const Ball& far_c, const Ball& nu_at, const Ball& t_at, const Ball& product)
      : delta(far_c),
        nu(nu_at),
        t(t_at),
        rho(product),
        sigma(nu - rho * t),
        ratio(1 - t * t),
        transverse(rho / delta),
        most_t(upper(abs(t))),
        most_ratio(upper(abs(ratio))),
        most_row(upper(abs(sigma) + abs(rho))) {}

  Ball delta, nu, t, rho, sigma;
  Ball ratio;       ///< sigma / nu
  Ball transverse;  ///< rho / delta
  Ball most_t, most_ratio;
  Ball most_row;  ///< at least |sigma| + |rho|
};

}  // namespace detcert::proof
