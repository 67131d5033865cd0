#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "detcert/io/files/files.hpp"
#include "regression/ledger/observation.hpp"

namespace detcert {

/// The alpha and zeta of each of the paper's cellular flows.
inline const std::vector<std::pair<double, double>> paper_cases{
    {3.5, 1.05}, {4.05, 1.05}, {4.05, 1.1}, {4.1, 1.05}, {4.3, 1.05}, {4.5, 1.05}, {4.8, 1.05}};

/// The runs of every model under one choice of what the paper leaves unstated.
struct Condition {
  std::string scheme;
  double width;
  std::map<std::pair<double, double>, Observation> runs{};  ///< by alpha and zeta

  [[nodiscard]] const Observation& at(double alpha, double zeta = 1.05) const {
    return runs.at({alpha, zeta});
  }
};

/// Both schemes from the seeds 1 to 3, in the widths 10, 20, 40 and 80.
using Ensemble = std::vector<Condition>;

struct EnsembleOptions {
  /// A folder in which each run's observation is kept, by its inputs and the build.
  std::optional<Path> cache{};
  /// Told the share of the work that a run has just finished. It is called from any thread.
  std::function<void(double)> progress = nullptr;
  double length = 20;
};

Ensemble run_ensemble(const EnsembleOptions& options = {});

}  // namespace detcert
