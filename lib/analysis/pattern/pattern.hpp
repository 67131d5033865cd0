#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "detcert/analysis/cells/cells.hpp"

namespace detcert {

enum class Regime {
  steady,
  decaying,   ///< towards the steady wave
  growing,    ///< away from it
  unsettled,  ///< none of the others, or too short a run to tell
  periodic,
  aperiodic,
};
std::string to_text(Regime regime);

/// What a run's front does at its end. A measure that does not apply is NaN.
struct FlowPattern {
  Regime regime = Regime::unsettled;
  double from = 0;  ///< the window of the measures; whole periods, if there is a period
  double to = 0;
  Cells cells{};
  double period = NAN;           ///< after which the whole front repeats
  double front_speed = NAN;      ///< its mean, in the lab frame
  double pulsation = NAN;        ///< of a flat front, if over its strength: the rms of u_s in time
  std::vector<double> maxima{};  ///< of a periodic planar flow: the distinct ones, largest first
  double maxima_spread = NAN;    ///< the most that one of them changes from period to period
};

/// The time from which measure_pattern needs the front.
double late_start(double t_end, int rows);

/// `growth` is the steady wave's largest growth rate in this channel. Only it can tell a ripple
/// that dies slowly from cells that have settled, or a flow at rest from one that has yet to grow.
FlowPattern measure_pattern(const FrontHistory& late, double growth, bool captured);

/// The measures of a front, taken as those of a run on another grid were. Two runs that are all but
/// settled may lie on both sides of a verdict.
FlowPattern measure_like(const FrontHistory& late, const FlowPattern& other);

/// The measures of any stretch of a front, with no verdict on its regime.
FlowPattern measure_window(const FrontHistory& window);

}  // namespace detcert
