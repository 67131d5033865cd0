#pragma once

// A transverse shock that meets the front, with f = 0. Three shocks cannot meet in this model, so
// the point where they do also sends back a centred fan. All four waves lie along lines
// x + p y = (U + p V) t through that point, which moves at (U, V). In the frame at rest
//   across a shock    mean u + p^2 = U + p V   and   [v] = p [u],
//   within the fan         u + p^2 = U + p V   and   dv = p du.
// The plane front ahead of the point has u = 1 and p = 0, so U = 1/2.

#include <algorithm>
#include <cmath>

#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/portable.hpp"
#include "verification/support/known/inert_flow.hpp"

namespace detcert {

struct FourWaves {
  static constexpr double jump = 0.2;      ///< of u across the transverse shock
  static constexpr double incident = 0.4;  ///< its p
  static constexpr double speed = (0.5 + jump / 2 + square(incident)) / incident;  ///< V

  static double in_fan(double p) { return 0.5 + p * speed - p * p; }
  [[nodiscard]] double v_in_fan(double p) const {
    const auto integral = [](double q) { return q * q * (speed / 2 - 2 * q / 3); };
    return incident * jump + integral(p) - integral(head);
  }
  [[nodiscard]] double bent_front(double p) const { return v_in_fan(p) / in_fan(p); }

  /// The p of the fan's edges. It ends where its state can lie behind a lead shock.
  double head = speed / 2 + std::sqrt(speed * speed / 4 - 0.5 - jump);
  double tail = bracketed_zero(
      [this](double p) {
        return in_fan(p) / 2 + square(bent_front(p)) - 0.5 - bent_front(p) * speed;
      },
      head, head + 0.5);

  static double meeting(double t) { return 3.5 + speed * t; }

  [[nodiscard]] InertFlow flow() const {
    return {
        [this](double x, double y, double t) {
          const double above = y - meeting(t);
          if (-x < incident * above) return 1.0;
          return in_fan(above > 0 ? std::clamp(-x / above, head, tail) : tail);
        },
        [this](double y, double t) { return bent_front(tail) * std::max(meeting(t) - y, 0.0); }};
  }
};

}  // namespace detcert
