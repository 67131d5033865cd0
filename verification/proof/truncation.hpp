#pragma once

// Near zeta = 1 the tail holds nearly all of the delay. An energy estimate lets a count leave it
// out (docs/findings/proof.md, lemma 8).

#include <optional>

#include "verification/proof/stability_function.hpp"
#include "verification/proof/winding.hpp"

namespace detcert::proof {

/// D / a_1 at the function's depth, scaled as its `solution` is, for Re nu >= 0 and |nu| >= rho.
/// The function must outlive the result.
Approximation truncated(const StabilityFunction& function);

/// The zeros of D within the radius, if some truncation shows them and is worth trying.
std::optional<int> count_truncated(const Problem& problem, double radius, int nodes,
                                   const Effort& effort);

}  // namespace detcert::proof
