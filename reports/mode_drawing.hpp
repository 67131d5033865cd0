#pragma once

#include "detcert/stability/normal_modes.hpp"
#include "reports/drawing.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

/// xi, then the real and imaginary parts of u, v and phi. u goes with cos(ell y), v with sin(ell
/// y).
Table mode_table(double ell, const std::vector<double>& xi, const std::vector<ModeShape>& shape);

/// Such a table as curves, and over one wavelength in y. It writes the table as mode.csv.
Drawing mode_drawing(const Parameters& model, double ell, Complex sigma, const Table& mode);

}  // namespace detcert
