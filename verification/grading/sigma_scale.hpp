#pragma once

#include <algorithm>
#include <cmath>

#include "detcert/numerics/portable.hpp"

namespace detcert {

/// The error of sigma that counts as 100%: the growth rate, or near an onset a tenth of |sigma|.
inline double scale_of(Complex sigma) {
  return std::max({std::abs(sigma.real()), std::abs(sigma) / 10, 1e-3});
}

/// The share of that scale within which a pass must hold sigma: under a growth rate off by 0.5%.
constexpr double bluntest_sigma = 4e-3;

}  // namespace detcert
