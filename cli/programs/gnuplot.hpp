#pragma once

#include "reports/drawing.hpp"

namespace detcert {

constexpr const char* gnuplot_missing =
    "gnuplot was not found, so the data and scripts were written but no pictures; install it (on "
    "Debian: apt-get install gnuplot-nox)";

/// Into the draft of a result, writes the data and NAME.gp, and draws NAME.png or NAME.pdf for each
/// format. Returns false if there is no gnuplot, and throws ComputationError if it fails.
bool draw(const Drawing& drawing, const Path& folder, const std::vector<std::string>& formats);

/// Draws each in its usual format, and returns warnings: a failure of gnuplot must not cost the
/// user a result. One of the disk, or a stop, still throws.
std::vector<std::string> draw_or_complain(const std::vector<Drawing>& drawings, const Path& folder,
                                          int threads = 1);

}  // namespace detcert
