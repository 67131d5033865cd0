#pragma once

#include <vector>

#include "verification/proof/wave.hpp"

namespace detcert::proof {

/// How finely a function is enclosed. Any choice gives true enclosures; a poor one gives wide ones.
struct Resolution {
  int precision;       ///< of the arithmetic, in bits
  int series_bits;     ///< each Taylor series is cut where its remainder falls to 2^-this
  double depth;        ///< the series cover -depth <= xi <= 0, and bounds cover the tail
  double usual_sigma;  ///< the steps are best for this size, and serve up to twice it
};

/// A choice that should give values good to 2^-bits.
Resolution resolution_for(const Problem& problem, int bits, double usual_sigma);

/// A depth at which steps can end, just past the place where c falls to this value.
double depth_at(const Wave& wave, double c);

/// A Taylor step goes this share of the way to the edge of its disc.
constexpr double step_share = 0.25;

/// A stretch of xi; by default the empty one at the shock.
struct Cell {
  double length = 0;
  Ball c = 0.5;  ///< holds all of its values
  Ball delay;    ///< the integral of 1 / c
};

/// The coefficients of the linear equations at xi = start + length z, for 0 <= z <= 1.
struct Step {
  double length;  ///< negative on the way from the shock
  Cell cell;
  /// Series in z of 1 / c, of b = df/du_s + c' / 2 and of c'.
  Series inverse_c, b, slope;
  /// The three are analytic for |z| <= 1 / step_share, and there no larger than these.
  Ball most_inverse_c, most_b, most_slope;
};

/// Steps that lead from one place exactly to the other. Throws Refusal if too many are needed.
std::vector<Step> steps_between(double from, double to, const Wave& wave,
                                const Resolution& resolution, const Effort& effort);

/// The terms needed by a solution that may grow by exp(exponent) over a step's disc.
int terms_for(int series_bits, double exponent);

}  // namespace detcert::proof
