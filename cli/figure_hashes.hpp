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

/// The baseline that holds a figure's hashes: figures-QUALITY, or NAME-QUALITY for one on demand.
std::string baseline_of(const Figure& figure, const std::string& quality);

/// The hashes of their data, as the baseline of the first.
Baseline hashes_of(const std::vector<FinishedFigure>& finished, const std::string& quality);

}  // namespace detcert
