#pragma once

#include <array>
#include <functional>
#include <vector>

#include "verification/proof/axis.hpp"
#include "verification/proof/theorem.hpp"

namespace detcert::proof {

/// An entire function of nu and t: its value on a small ball, and a bound on any.
struct Entire {
  std::function<Ball(const Point&)> value, bound;
};

/// A function that is affine in a parameter, at the two ends of that parameter's range.
using Ends = std::array<Entire, 2>;

/// Gives the ends, with values that should be good to `bits` within the ball.
using Family = std::function<Ends(const Point& ball, int bits)>;

/// Here the segment could not be told from one that holds zero.
struct Crossing {
  Point point;
  double share;  ///< of the way from the first end to where it passes zero
  int bits;
};

/// Proves that the segment between the ends' values avoids 0, on all of each chart. Otherwise it
/// throws Crossing.
void show_no_crossing(const Family& family, const std::vector<Chart>& charts, const Effort& effort);

}  // namespace detcert::proof
