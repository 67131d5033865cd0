#pragma once

#include <map>
#include <string>
#include <vector>

#include "detcert/analysis/pattern/pattern.hpp"
#include "detcert/flow/run/simulation.hpp"

namespace detcert {

/// Numbers by their names in a summary. `maxima` and `size_quantiles` have several.
using Measures = std::map<std::string, std::vector<double>>;

/// Those that apply to it.
Measures measures_of(const FlowPattern& pattern);

/// One finished run of a controlled one.
struct TrialRun {
  /// Of a run that is done, with its front from late_start on.
  TrialRun(const Simulation& run, FrontHistory late_front, double growth);

  RunSettings settings;
  FrontHistory late;
  FlowPattern pattern;
  /// The mean square across the channel of the waves that reach the far end, times the share of
  /// their effect that can have come back from there.
  double far_waves;
};

/// How far each measure of a run may be from that of the channel without a far end, at the same t.
struct ErrorBars {
  Measures of{};
  /// The flow is irregular, so another grid gives another history. The bars are then its scatter.
  bool statistical = false;
  /// Of the measures that a finer grid or a greater length can mend, the one whose bar is the
  /// largest share of it, and that share.
  std::string worst{};
  double worst_share = 0;
  double far_end_share = 0;  ///< the far end's part in the share of the strength

  /// Adds the distance between two patterns, for the second to take the first one's place.
  void move(const FlowPattern& from, const FlowPattern& to);
};

/// Those of the finer of two runs. `growth` is the steady wave's largest growth rate.
ErrorBars error_bars(const TrialRun& coarse, const TrialRun& fine, double growth, double tolerance);

}  // namespace detcert
