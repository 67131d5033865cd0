#pragma once

#include <string>
#include <vector>

#include "detcert/analysis/cells/cells.hpp"
#include "detcert/flow/run/simulation.hpp"

namespace detcert {

struct Run {
  FrontHistory history;
  FlowState state;
  Foil foil;

  /// The part of the history in which cells are counted.
  [[nodiscard]] FrontHistory window() const;
  [[nodiscard]] Cells cells() const { return count_cells(window()); }
  /// Of the text of front.csv.
  [[nodiscard]] std::string front_sha256() const;
};

Run compute_run(const RunSettings& settings, const Execution& execution = {});

/// The share of a dx for the default forcing that resolves this model's as well, up to 1.
double dx_share(const Parameters& model);

/// A run from each of the next `count` seeds.
std::vector<RunSettings> other_seeds(const RunSettings& settings, int count);

/// Checks share their runs: each is computed once in a process, and new ones on all cores.
std::vector<const Run*> shared_runs(const std::vector<RunSettings>& settings);
const Run& shared_run(const RunSettings& settings);

}  // namespace detcert
