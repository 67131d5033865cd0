#pragma once

// One Taylor step of each linear problem (docs/findings/proof.md, lemma 4). With
//   J = [[sigma / c, rho / c], [rho / delta, 0]]   and   g = (2 (1 - t^2) b, t c'),
// the forward problem is y' = -J^T y + g (3.11, 3.12), and the adjoint one is a' = J a (3.37).

#include "verification/proof/point.hpp"
#include "verification/proof/steps.hpp"

namespace detcert::proof {

/// The solution is within `error`, times the transient of growth.hpp, of a point of the two balls.
/// Each step starts from their midpoints and moves their radii into the error, since rectangles
/// would grow at every turn of an oscillation.
struct Enclosure {
  Ball first, second, error;
};

/// On a step away from the shock, in the norm |y_1| + |y_2|.
Enclosure forward_step(const Enclosure& y, const Point& point, const Step& step, int series_bits);

struct AdjointStep {
  Enclosure a;
  Ball integral;  ///< of g . a over the step
};

/// On a step towards the shock, in the norm max(|a_1|, |a_2|). The printed formula has -t c' in g.
AdjointStep adjoint_step(const Enclosure& a, const Point& point, const Step& step, int series_bits,
                         Formula formula, const Ball& transient);

}  // namespace detcert::proof
