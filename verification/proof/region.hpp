#pragma once

// Where a root with Re sigma >= 0 can be (docs/findings/proof.md, "The region").

#include <vector>

#include "verification/proof/wave.hpp"
#include "verification/proof/winding.hpp"

namespace detcert::proof {

/// Upper bounds on the integrals over xi < 0 that limit a root, with s = df/du_s.
struct RegionIntegrals {
  Ball variation;         ///< of |(b c)'|
  Ball coupling;          ///< of |s| sqrt(c), or for the printed sign of |s + c'| sqrt(c)
  Ball forcing_norm;      ///< of f'^2 c / f
  Ball sensitivity_norm;  ///< of s'^2 c^2 / f
};

/// By upper sums down to `widths` widths behind the peak of f, and a bound on the tail.
RegionIntegrals region_integrals(const Wave& wave, Formula formula, int widths = 5);

class Region {
 public:
  /// The problem's ell plays no part.
  explicit Region(const Problem& problem);

  /// No root is this large, at this ell or a smaller one. For one with |sigma| > sqrt(2) ell has
  ///   |sigma| <= ell / sqrt(2) + |b(0)| + 2 K (variation + ell coupling),
  /// where K^2 = (|sigma| + sqrt(2) ell) / (|sigma| - sqrt(2) ell) falls with |sigma|.
  [[nodiscard]] double radius(const Ball& ell) const;

  /// With the corrected sign there is no root at a larger ell, for this alpha or a smaller one:
  ///   (2 f(0) + sqrt(2 forcing_norm)) / sqrt(delta) + 2 sqrt(2) (|s(0)| + sqrt(sensitivity_norm)).
  [[nodiscard]] Ball last_ell() const;

 private:
  Wave wave_;
  RegionIntegrals most_;
  Ball shock_s_;
};

/// The upper half of the boundary of {Re nu >= 0, |nu| >= rho} within a square, clockwise. That set
/// is Re sigma >= 0, and the square reaches |sigma| >= radius.
std::vector<Arc> contour(const Ball& rho, double radius);

/// The share of a contour's radius for which the steps of a count are sized.
constexpr double usual_share_of_radius = 0.8;

/// The zeros within that contour and its mirror image. Throws NearZero if one may lie on it.
int zeros_within(const Approximation& function, const Ball& rho, double radius, int nodes,
                 const Effort& effort);

}  // namespace detcert::proof
