#pragma once

// Where orbits double their period as alpha rises, each on one grid.

#include <vector>

#include "detcert/dynamics/orbit.hpp"

namespace detcert {

/// The multiplier of an orbit that lies furthest from 1. It is the one that passes -1 in a period
/// doubling, and stands clear of those of the waves far behind, which crowd the unit circle.
Complex doubling_multiplier(const Orbit& orbit, const Forcing& forcing);

struct Doubling {
  double alpha;
  Orbit orbit;   ///< the one that loses its stability there, before it was repeated
  double slope;  ///< of the real part of its exponent, against alpha
};

/// Follows an orbit from its own alpha to where, repeated `times` side by side, it has the
/// multiplier -1. `stride` is the first step in alpha, and limits the others. The forcing is that
/// of its model. Throws ComputationError if the orbit is lost, or the multiplier is not real.
Doubling find_doubling(Orbit orbit, int times, double stride);

/// The first doublings of the pulsations on a grid of one row, whose model has an alpha at which
/// they have one pulse to a period.
std::vector<Doubling> doubling_cascade(RunSettings grid, int count);

}  // namespace detcert
