#pragma once

#include <string>
#include <vector>

#include "cli/figures/make.hpp"
#include "regression/baseline.hpp"

namespace detcert {

// What `figures` and `bless` share.

/// Makes the figures from the reference folder's cases, showing progress.
std::vector<FinishedFigure> make_figures_in(const std::vector<std::string>& names,
                                            FigureOptions options);

/// The baseline that holds a figure's hashes: figures-QUALITY, or NAME-QUALITY for one on demand.
std::string baseline_of(const Figure& figure, const std::string& quality);

/// The hashes of their data, as the baseline of the first.
Baseline hashes_of(const std::vector<FinishedFigure>& finished, const std::string& quality);

}  // namespace detcert
