#pragma once

#include <optional>
#include <vector>

#include "detcert/numerics/range.hpp"
#include "detcert/stability/laplace.hpp"

namespace detcert {

struct GrowthPoint {
  double ell = 0;
  /// The root with the largest real part. Where the wave is stable, it is the least stable of the
  /// roots that show on the imaginary axis or were followed across it, if there is any.
  std::optional<Root> root;
};

struct GrowthCurve {
  std::vector<GrowthPoint> points;
  GrowthPoint most_unstable;  ///< the maximum over the whole range, between the points too
  long evaluations = 0;
};

/// Waves shorter than the reaction zone's finest feature are damped, so no search goes past this.
double highest_unstable_ell(const Wave& wave);

/// Follows every unstable root over ascending wavenumbers, on into Re sigma < 0. At both ends
/// and at most 0.25 apart the argument principle confirms that none is missing.
GrowthCurve growth_curve(const Wave& wave, const std::vector<double>& ell,
                         LaplaceOptions options = {});

}  // namespace detcert
