#pragma once

#include <functional>
#include <vector>

#include "verification/proof/interpolant.hpp"
#include "verification/proof/point.hpp"

namespace detcert::proof {

/// Part of the set of (sigma, ell) with sigma on the imaginary axis. Wherever the map is finite, nu
/// and t are analytic in x and y.
struct Chart {
  Patch patch;
  std::function<Point(const Ball& x, const Ball& y)> map;
};

/// Charts that cover 0 <= Im sigma <= radius(ell), for each ell of the line. The radius must not
/// fall as ell grows. If the line starts at 0, they also cover the limits of t at sigma = ell = 0.
std::vector<Chart> axis_charts(const Ball& delta, const Line& ell,
                               const std::function<double(const Ball& ell)>& radius);

}  // namespace detcert::proof
