#pragma once

#include <string>
#include <vector>

#include "regression/baseline.hpp"
#include "reports/figures/make.hpp"

namespace detcert {

// What `figures` and `bless` share.

/// Makes the figures, showing progress and saving the runs on Ctrl-C.
std::vector<FinishedFigure> make_figures_in(const Path& out, const std::vector<std::string>& names,
                                            const std::string& quality, bool recompute);

/// The hashes of their data, as the baseline figures-QUALITY.
Baseline hashes_of(const std::vector<FinishedFigure>& finished, const std::string& quality);

}  // namespace detcert
