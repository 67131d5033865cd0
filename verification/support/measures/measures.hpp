#pragma once

// What several layers measure in the same way.

#include <string>
#include <vector>

#include "detcert/flow/scheme.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/support/runs/runs.hpp"

namespace detcert {

/// Those that work on cells, and can follow any shock.
inline const std::vector<std::string> schemes{"captured", "fitted"};

/// The slack of a claim whose tolerance is the library's own error estimate.
constexpr const char* estimate_under_test =
    "the tolerance is the error estimate that users get, which must hold from above";

/// The largest difference between two lists; NaN if they hold one, or differ in length.
double largest_difference(const std::vector<double>& left, const std::vector<double>& right);

/// The root nearest to sigma; NaN if there is none.
Root nearest_root(const std::vector<Root>& roots, Complex sigma);

/// The mean distance of u from the ZND profile over the 5 units behind the shock of row 0. The
/// four cells at the shock, where a captured one is smeared, are left out.
double profile_error(const Wave& wave, const Run& run);

/// A run that shows the linear mode of wavenumber ell, from a shift of 1e-8.
RunSettings linear_run(const Parameters& model, const std::string& scheme, double ell, double dx,
                       int rows);

/// The growth rate and frequency of a linear run, once its transients have fallen behind.
Complex simulated_root(const RunSettings& settings);

}  // namespace detcert
