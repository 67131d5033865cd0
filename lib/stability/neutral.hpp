#pragma once

#include <optional>
#include <string>

#include "detcert/model/forcing.hpp"

namespace detcert {

/// Where a root first crosses the imaginary axis as alpha grows.
struct Onset {
  double alpha = 0;
  double ell = 0;
  double frequency = 0;
  double error = 0;  ///< of alpha
};

/// The onset at one ell, or nothing if the wave is stable up to alpha = `cap`. The model's own
/// alpha is ignored. The argument principle confirms that no root is unstable just below the
/// onset or, without one, at the cap and at a half and a quarter of it.
std::optional<Onset> find_onset(const Parameters& model, double ell, double cap = 100);

/// The lowest onset over all ell.
std::optional<Onset> find_first_onset(const Parameters& model);

/// Which alphas these two try of a formula. Of a named forcing they cover all.
std::string onset_scan_text();

}  // namespace detcert
