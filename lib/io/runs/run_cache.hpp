#pragma once

#include <functional>
#include <string>

#include "detcert/io/runs/requested_run.hpp"

namespace detcert {

/// A name for a run's results that changes with its settings and with the build.
std::string cache_key(const RunSettings& settings);

struct CacheOptions {
  bool recompute = false;
  /// Told the share of a run just done. On false the run is saved, and throws ComputationError.
  std::function<bool(double share)> keep_going = nullptr;
};

/// The summary of a run in a folder that is ours to manage: a finished run is kept, an unfinished
/// one goes on, and a damaged one starts again.
Json run_cached(const RunRequest& request, const Execution& execution, const Path& folder,
                const CacheOptions& options = {});

}  // namespace detcert
