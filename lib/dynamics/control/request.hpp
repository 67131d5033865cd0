#pragma once

#include "detcert/flow/settings.hpp"

namespace detcert {

/// A problem as its user states it. An empty scheme, and a dx, dy or length of 0, are not named.
struct RunRequest {
  RunSettings settings{.scheme = "", .dx = 0, .dy = 0};
  double tolerance = 0;  ///< 0 if none is named

  [[nodiscard]] bool is_planar() const;
  /// It has a tolerance, or names no scheme or grid. A dy that leaves one row only says 1D.
  [[nodiscard]] bool is_controlled() const;
  /// The scheme of a grid that is named without one is the captured one.
  [[nodiscard]] std::string first_scheme() const;
  /// The one run of a request that is not controlled. Its length may still be open.
  [[nodiscard]] RunSettings single_run() const;

  /// A shift of the front only moves a wave of one row. This lets the amplitude disturb it.
  void kick_if_planar() {
    if (is_planar()) settings.kick = settings.amplitude;
  }

  bool operator==(const RunRequest&) const = default;
};

constexpr double usual_tolerance = 0.01;

}  // namespace detcert
