#pragma once

#include <array>
#include <vector>

namespace detcert {

/// Some numbers that one grid gives, in like units.
struct GridPoint {
  double spacing;
  std::vector<double> values;
  double noise = 0;    ///< how far they may be, together, from what the solver really gives
  double scatter = 0;  ///< the same, from what is rough from point to point and so random
};

/// What they tend to as the spacing goes to zero.
struct Limit {
  std::vector<double> values;
  double order = 0;     ///< by which they were extrapolated; 0 if they do not converge smoothly
  double observed = 0;  ///< the order of the differences between the grids, or NaN
  double bar = 0;       ///< of all the values together, from the terms that were left out
  double wide_bar = 0;  ///< the same, if even a term of lower order may be hidden in them
  double noise = 0;     ///< from that of the grids
  double scatter = 0;
};

/// From three grids, coarse to fine, of a method whose order is `formal_order` or more. It needs no
/// reference, so a solver that converges to a wrong answer shows that answer.
Limit find_limit(const std::array<GridPoint, 3>& grids, double formal_order);

/// The Euclidean length.
double length_of(const std::vector<double>& values);

}  // namespace detcert
