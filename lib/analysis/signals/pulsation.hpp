#pragma once

#include <string>
#include <vector>

#include "detcert/analysis/signals/oscillation.hpp"

namespace detcert {

/// What u_s does in the end, in a 1D flow.
struct Pulsation {
  /// Aperiodic covers chaos, a flow that has not yet settled, and a window with too few periods.
  enum class Kind { steady, periodic, aperiodic };

  Kind kind = Kind::aperiodic;
  std::vector<double> maxima{};  ///< the distinct ones, largest first; of a steady flow, u_s
  double period = 0;             ///< in which all of them pass
  double spread = 0;             ///< the most that one of them changes from period to period
  std::vector<double> peaks{};   ///< every maximum in the window, in order
  double minimum = 0;            ///< the lowest u_s of a period
  double deviation = 0;          ///< the rms of u_s - 1 over whole periods
};

std::string to_text(Pulsation::Kind kind);

/// The flow is periodic if, over the later half of the window and three periods at least, each
/// maximum repeats to 0.5% of the range of u_s, and 20 times better than under any shorter period.
/// Times may be uneven.
Pulsation measure_pulsation(const Signal& u_s);

/// The same for a front of one row whose shock is captured. The u_s that is read from it
/// depends on its place in a cell, and what that can explain is steady.
Pulsation measure_captured_pulsation(const FrontHistory& history);

/// What a bifurcation diagram shows of it: the distinct maxima, or else the last 200.
std::vector<double> diagram_points(const Pulsation& pulsation);

}  // namespace detcert
