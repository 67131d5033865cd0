#pragma once

#include <array>
#include <functional>

#include "detcert/flow/run/simulation.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// When a run is looked at: in the last panel of the paper's foils (240 < x_l < 360), over the
/// times of its snapshots, and after both.
enum class Period { foil, snapshots, beyond };

struct TimeSpan {
  double from, to;
};
inline constexpr std::array<TimeSpan, 3> period_times{{{440, 680}, {800, 1000}, {1000, 1500}}};

/// The pattern in one period.
struct Stage {
  double size = 0;       ///< the width over the mean count
  double strength = 0;   ///< the rms of u_s across the channel
  double departure = 0;  ///< the standard deviation of u_s over y and t
  double aperiodicity = 0;
  double shortest_induction = 0;  ///< over that of the ZND wave
  double steepest = 0;            ///< the largest change of u_s over 0.5 in y, over its whole range
  double decay = 0;  ///< the rms of u_y 8 to 11 behind the shock, over that 0 to 3 behind
  /// A wave's greatest strength along its track over its least, with the waves weighted by their
  /// time in the period.
  double strength_range = 0;
};

/// What the ledger needs of one run.
struct Observation {
  double onset = 0;       ///< when the rms of u_s across the channel first passes 0.03
  double first_size = 0;  ///< the median of single cells, in the 40 time units from the onset
  std::array<Stage, period_times.size()> stages{};
};

/// A run, simulated or made up, one sample at a time.
struct Flow {
  std::function<Front()> next;
  std::function<const Field&()> field;  ///< at the last sample
};

/// Takes samples up to the end of the last period.
Observation observe(const Flow& flow, double width, double alpha);
Observation observe(const RunSettings& settings);

/// 1 less the best correlation of u_s with itself 5 to 50 time units later: 0 for a periodic flow.
double aperiodicity(const FrontHistory& window);

Json to_json(const Observation& observation);
Observation observation_from(const Json& object);

}  // namespace detcert
