#pragma once

#include <string>

#include "detcert/numerics/random.hpp"
#include "detcert/stability/neutral.hpp"

namespace detcert {

/// A model at the alpha at which its wave turns unstable, and the ell at which it does.
struct ModelAtOnset {
  Parameters model;
  double ell;
};

/// With zeta from 1 to 2, and beta from `least_beta` to 0.5 evenly in its logarithm. A model that
/// is stable up to alpha = 30, or that turns unstable in 1D first, is drawn again. The forcing
/// "formula" is the Gaussian as a user would type it.
ModelAtOnset draw_model_at_onset(Random& random, const std::string& forcing,
                                 double least_beta = 0.02);

double log_uniform(Random& random, double low, double high);

}  // namespace detcert
