#pragma once

#include <algorithm>
#include <cmath>

#include "detcert/numerics/portable.hpp"

namespace detcert {

/// The error of sigma that counts as 100%: the growth rate, or near an onset a tenth of |sigma|.
inline double scale_of(Complex sigma) {
  constexpr double least = 1e-3;  // for a real root at its onset, where both vanish
  return std::max({std::abs(sigma.real()), std::abs(sigma) / 10, least});
}

/// The share of that scale within which a pass must hold sigma: under a growth rate off by 0.5%.
constexpr double widest_sigma_error_bar = 4e-3;

}  // namespace detcert
