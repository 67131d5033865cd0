#pragma once

#include "verification/grading/fronts/mode_fit.hpp"

namespace detcert {

/// A history is linear after its transients and before its mode saturates. Of many windows this
/// takes the fit with the smallest error, which includes what nonlinear terms can do at that
/// amplitude, and any disagreement with later windows. `expected` only sets the scale of time and
/// the first guess. An end that is given stays fixed.
std::optional<ModeFit> fit_linear_window(const RoundedSignal& signal, Complex expected,
                                         std::optional<double> from, std::optional<double> to);

/// The largest distance of the signal from a straight line, between two times.
double swing_between(const RoundedSignal& signal, double from, double to);

}  // namespace detcert
