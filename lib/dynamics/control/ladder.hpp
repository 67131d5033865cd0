#pragma once

#include "detcert/dynamics/control/request.hpp"
#include "detcert/flow/scheme.hpp"
#include "detcert/stability/channel.hpp"

namespace detcert {

/// The ever finer grids of a controlled run. The first is what the request names, or else the
/// coarsest that is of use. Their lengths are the model's, whatever the request names.
class GridLadder {
 public:
  GridLadder(const RunRequest& request, const Wave& wave, const ChannelModes& modes);

  [[nodiscard]] RunSettings rung() const;

  /// Throws BadInput unless the request makes sense, and its first rung is within the limits.
  void require_valid() const;

  void refine() { ++level_; }
  /// Lets the next rungs be far longer, as long as something can come back from their far end.
  void reach_further() { reach_ *= 3; }
  /// Gives up far_dx, or else doubles the least length. False if that is as long as it may be.
  bool make_room_for_reaction();
  /// Starts again under a scheme that follows stronger shocks. False if the request names its
  /// scheme, or there is no other.
  bool change_scheme();

 private:
  [[nodiscard]] int rows(double coarsest_dy, double ratio) const;

  const RunRequest& request_;
  const Wave& wave_;
  const ChannelModes& modes_;
  SchemeKind scheme_;
  int level_ = 0;
  double reach_ = 1;
  double least_length_;
  bool deep_reaction_ = false;
};

}  // namespace detcert
