#pragma once

#include <vector>

#include "verification/proof/analytic.hpp"

namespace detcert::proof {

/// Part of a contour: the image of the straight line from one point to another.
struct Arc {
  Ball from, to;
  std::function<Ball(const Ball&)> map = [](const Ball& z) { return z; };
};

/// At this point of a contour the function's enclosure is too wide to tell it from zero.
struct NearZero {
  Ball place;
};

/// At least the distance, anywhere on the line, between the function and its interpolant in this
/// many Chebyshev nodes: 2 M / (2 d)^nodes, if |function| <= M within d half-lengths of the line.
Ball interpolation_error(const Analytic& function, const Ball& from, const Ball& to, int nodes);

/// The change of the function's argument along arcs that join end to end, in units of pi. The
/// function must be real at both ends. A result also proves that it has no zero on the arcs;
/// otherwise this throws NearZero.
int half_turns(
    const Analytic& function, const std::vector<Arc>& arcs, int nodes,
    const std::function<void(double share)>& advance = [](double) {});

}  // namespace detcert::proof
