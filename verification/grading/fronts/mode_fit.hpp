#pragma once

#include <optional>

#include "detcert/analysis/signals/oscillation.hpp"

namespace detcert {

/// A signal with the rounding of each sample.
struct RoundedSignal : Signal {
  std::vector<double> rounding;
};

struct ModeFit {
  Complex sigma;
  double error;      ///< of sigma, from what the fit leaves
  double misfit;     ///< the rms of that, beyond rounding, over the rms of the mode
  double amplitude;  ///< the largest in the window
  double from, to;
  double at_end;  ///< the amplitude at `to`
};

/// Fits c + d t + Re(a E), with E = exp(sigma t), by Gauss-Newton from a guess. A `degree` of 2
/// adds E^2 and |E|^2, by which a growing mode first departs from that, and 3 adds E^3 and |E|^2 E.
/// A real guess stays real. Gives nothing if the iteration does not settle, the mode is lost in
/// rounding, or those terms come out too large to be what they stand for.
std::optional<ModeFit> fit_mode(const RoundedSignal& window, Complex guess, int degree);

}  // namespace detcert
