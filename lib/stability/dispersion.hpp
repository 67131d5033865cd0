#pragma once

#include <functional>
#include <optional>

#include "detcert/numerics/portable.hpp"

namespace detcert {

enum class Accuracy {
  survey,  ///< about 1e-6: enough to follow the phase
  fine,    ///< about 1e-11
  finest,  ///< a second, tighter discretisation, to measure the error of the first
};

struct DispersionValue {
  Complex value;
  /// The part of the error that refinement does not show: rounding and the cut-off tail.
  double floor;
};

/// A function whose zeros are the eigenvalues. It is analytic for Re sigma > 0, continuous up to
/// the imaginary axis, real on the real axis and 1/2 at infinity.
using Dispersion = std::function<DispersionValue(Complex sigma, Accuracy)>;

struct Root {
  Complex sigma;
  double error = 0;  ///< an estimate from above of the distance to the true root
};

/// A root with what a neighbouring search can reuse.
struct RefinedRoot {
  Root root;
  Complex derivative;
};

/// The root that the secant method reaches from `guess` without straying further than `step_limit`.
/// A known `derivative` nearby may save one evaluation. Roots come in conjugate pairs, and a
/// guess with Im >= 0 gets the upper one.
std::optional<RefinedRoot> refine_root(const Dispersion& dispersion, Complex guess,
                                       double step_limit,
                                       std::optional<Complex> derivative = std::nullopt);

}  // namespace detcert
