#pragma once

#include <vector>

#include "verification/proof/wave.hpp"
#include "verification/proof/winding.hpp"

namespace detcert::proof {

/// Upper bounds on the two integrals over xi < 0 that limit the size of a root.
struct RegionIntegrals {
  Ball variation;  ///< of |(b c)'|
  Ball coupling;   ///< of |df/du_s| sqrt(c), or for the printed sign of |df/du_s + c'| sqrt(c)
};

/// By upper sums down to `widths` widths behind the peak of f, and a bound on the tail.
RegionIntegrals region_integrals(const Wave& wave, Formula formula, int widths = 5);

/// No root with Re sigma >= 0 is this large. For a root with |sigma| > sqrt(2) ell has
///   |sigma| <= ell / sqrt(2) + |b(0)| + 2 K (variation + ell coupling),
/// where K^2 = (|sigma| + sqrt(2) ell) / (|sigma| - sqrt(2) ell) falls with |sigma|
/// (docs/findings/proof.md).
double region_radius(const Problem& problem);

/// The upper half of the boundary of {Re nu >= 0, |nu| >= rho} within a square, clockwise. That set
/// is Re sigma >= 0, and the square reaches |sigma| >= radius.
std::vector<Arc> contour(const Ball& rho, double radius);

}  // namespace detcert::proof
