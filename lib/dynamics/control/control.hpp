#pragma once

#include <functional>
#include <optional>

#include "detcert/dynamics/control/error_bars.hpp"
#include "detcert/dynamics/control/request.hpp"
#include "detcert/stability/channel.hpp"

namespace detcert {

/// One run that a controlled run began.
struct GridAttempt {
  RunSettings settings;
  std::optional<FlowPattern> pattern{};
  std::string failure{};  ///< if it has no pattern
};

struct Controlled {
  std::vector<GridAttempt> attempts{};
  std::size_t best = 0;  ///< the attempt that is the result
  double tolerance = usual_tolerance;
  /// None if only one run reached the end.
  std::optional<ErrorBars> errors{};
  std::string shortfall{};  ///< why the tolerance was not met, if it was not
};

/// How the runs are made. No choice here changes the result, but for that of the start.
struct Runner {
  std::function<Simulation(const RunSettings&)> start = [](const RunSettings& settings) {
    return Simulation(settings);
  };
  /// Takes the attempt of this number to its end, and returns its front from a time on.
  std::function<FrontHistory(Simulation&, std::size_t number, double from)> finish =
      [](Simulation& run, std::size_t /*number*/, double from) { return run.finish(from); };
};

/// Refines until the error bars are within the tolerance, are statistical, or stop paying. Throws
/// the last Breakdown if no run reaches the end.
Controlled control(const RunRequest& request, const Wave& wave, const ChannelModes& modes,
                   const Runner& runner = {});

}  // namespace detcert
