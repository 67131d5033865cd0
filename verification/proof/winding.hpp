#pragma once

#include <vector>

#include "verification/proof/analytic.hpp"
#include "verification/proof/interpolant.hpp"
#include "verification/proof/theorem.hpp"

namespace detcert::proof {

/// Part of a contour: the image of a straight line.
struct Arc {
  Line line;
  std::function<Ball(const Ball&)> map = [](const Ball& z) { return z; };
};

/// At this point of a contour the function's enclosure is too wide to tell it from zero.
struct NearZero {
  Ball place;
};

/// Stands for any function that is within |rival| + rest of `lead`, all along a contour.
struct Approximation {
  Analytic lead;
  /// Must be analytic, and under the lead's bound, wherever that is finite.
  std::function<Ball(const Ball&)> rival = [](const Ball&) { return Ball(); };
  /// Holds for all points of the contour in a ball.
  std::function<Ball(const Ball&)> rest = [](const Ball&) { return Ball(); };
};

/// The change of the function's argument along arcs that join end to end, in units of pi. The
/// function must be real at both ends. A result also proves that it has no zero on the arcs;
/// otherwise this throws NearZero.
int half_turns(const Approximation& function, const std::vector<Arc>& arcs, int nodes,
               const Effort& effort = {});

}  // namespace detcert::proof
