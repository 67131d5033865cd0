#pragma once

#include <optional>

#include "detcert/dynamics/flow_map.hpp"

namespace detcert {

/// A flow that repeats, stable or not, at the moment when its signal crosses zero upwards.
struct Orbit {
  RunSettings grid;
  /// The transverse waves across the channel; with one row, the pulses in a period. With none it
  /// is the steady wave, and any period will do.
  int waves = 1;
  Point point{};
  double period = 0;
  double step = 0;  ///< of the map that it solves
};

/// Called each time that the flow is taken round an orbit, to show progress.
using Tick = std::function<void()>;

/// The orbit with one wave in the grid's width, which is its own mirror image half a period later;
/// or with none; or with one row and any number of pulses. Where a run does not lead Newton's
/// method to it, it is followed from the width of the fastest linear mode. Throws ComputationError,
/// with the reason, if none is found.
Orbit find_orbit(const RunSettings& grid, const Forcing& forcing, int waves = 1,
                 const Tick& tick = nullptr);

/// The same orbit on another grid, in another width or under another forcing, if that is near.
std::optional<Orbit> follow_orbit(const Orbit& orbit, const RunSettings& grid,
                                  const Forcing& forcing, const Tick& tick = nullptr);
/// The same in any width, by steps. Nothing if the branch ends or turns back on the way.
std::optional<Orbit> widen_orbit(Orbit orbit, const RunSettings& grid, const Forcing& forcing,
                                 const Tick& tick = nullptr);

/// Mirror images of an orbit side by side, in a channel so many times as wide.
Orbit repeated(const Orbit& orbit, int times);

/// The flow over one period, from crossing to crossing, which takes the shift in time out of its
/// spectrum. The map holds on to `flow`, and sets its step.
PointMap period_map(const Orbit& orbit, FlowMap& flow);

}  // namespace detcert
