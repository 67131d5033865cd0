#pragma once

#include <functional>
#include <string>
#include <vector>

#include "detcert/analysis/cells/cells.hpp"
#include "detcert/analysis/signals/pulsation.hpp"
#include "detcert/flow/run/simulation.hpp"
#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

struct FolderOptions {
  bool resume = false;     ///< go on from the folder's checkpoint, if it has one
  bool overwrite = false;  ///< replace a run that the folder holds
  double checkpoint_seconds = 20;
  /// Called after each sample. On false the run is checkpointed and stops with a ComputationError.
  std::function<bool()> keep_going = nullptr;
  /// Called before summary.json marks the run as finished, to add files of one's own.
  std::function<void()> before_summary = nullptr;
  /// The names of those files within the folder, so that they go with a run that is overwritten.
  std::vector<Path> own_files{};
  /// Told when there is nothing to resume, or the folder cannot be locked.
  Warn warn = nullptr;
  /// With `resume`, the simulation may end at any time that the folder's run has not yet reached.
  bool extend = false;
  /// The time between the frames of frames.nc, or 0 for none. A resumed run keeps those that it
  /// has.
  double frame_interval = 0;
};

/// Runs to the end, streaming front.csv, and writes fields.nc, the tracks of the waves and
/// summary.json, which it returns. However it is interrupted or extended, resuming gives the same
/// bytes as an unbroken run.
Json run_in_folder(Simulation& simulation, const Path& folder, const FolderOptions& options = {});

Path checkpoint_path(const Path& folder);

/// Of the first row of a finished run, over the second half of its time.
Pulsation pulsation_in(const Path& folder, const RunSettings& settings);

}  // namespace detcert
