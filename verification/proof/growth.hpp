#pragma once

// How fast a free solution can grow (docs/findings/proof.md, lemma 3). An adjoint one grows towards
// the shock, and a forward one away from it, by at most
//   transient exp(the integral of max(Re lambda, 0)),
// where lambda is the root of c lambda^2 - sigma lambda = ell^2 that lies further right.

#include "verification/proof/point.hpp"
#include "verification/proof/steps.hpp"

namespace detcert::proof {

/// The integral of sigma / c + rho t / delta, which far behind is that of an eigenvalue of J.
Ball phase(const Point& point, const Cell& cell);

/// At least the integral of max(Re lambda, 0), less the real part of the phase. It is formed with
/// no difference of large terms, so that it stays small on wide balls.
Ball excess_growth(const Point& point, const Cell& cell);

/// Holds for any part of the cell, and is paid once however many smaller cells that spans.
Ball transient(const Point& point, const Cell& cell);

/// Two neighbours as one.
Cell joined(const Cell& a, const Cell& b);

}  // namespace detcert::proof
