#pragma once

#include <vector>

#include "detcert/flow/front.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

struct Signal {
  std::vector<double> t;
  std::vector<double> value;
};

/// The coefficient of cos(mode pi y / width) in x_s; for mode 0, the mean of u_s.
Signal mode_signal(const FrontHistory& history, int mode);

struct OscillationFit {
  Complex sigma;
  double misfit;  ///< rms of what the fit leaves, over rms of the oscillation
};

/// Fits a constant plus Re(a exp(sigma t)) by least squares. The times may be uneven, but must
/// cover two periods. Throws ComputationError if the signal does not oscillate.
OscillationFit fit_oscillation(const Signal& signal);

struct LimitCycle {
  double period;
  double amplitude;      ///< sqrt(2) times the rms of the cos(pi y / width) part of x_s
  double u_s_deviation;  ///< the standard deviation of u_s over y and t
};

/// Measured over the whole periods that the history holds.
LimitCycle measure_limit_cycle(const FrontHistory& history);

}  // namespace detcert
