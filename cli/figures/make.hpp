#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "reports/figures/figure.hpp"

namespace detcert {

struct FigureOptions {
  Path cases{};  ///< reference/cases/figures
  Path out;
  bool draft = false;      ///< grids 2.5 times as coarse as the case files say
  bool recompute = false;  ///< ignore the runs in the cache
  bool overwrite = false;  ///< replace files in the way that are not ours
  /// Told the share of the work just done, from any thread.
  std::function<void(double)> progress = [](double) {};
};

struct FinishedFigure {
  const Figure* figure;
  Json inputs;
  std::vector<std::pair<std::string, std::string>> data_sha256;  ///< by file name
  bool drawn;
  std::string scheme{};  ///< of its runs, if it has any
};

/// Computes and draws each figure into OUT/NAME, with a manifest. Runs are kept in OUT/runs by
/// their inputs and the build; they are shared, use all cores, and go on from their checkpoints.
std::vector<FinishedFigure> make_figures(const std::vector<const Figure*>& wanted,
                                         const FigureOptions& options);

}  // namespace detcert
