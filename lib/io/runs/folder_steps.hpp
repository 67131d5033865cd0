#pragma once

// Private to the library: the steps of run_in_folder, for a caller that holds the folder's lock.

#include "detcert/io/runs/run_folder.hpp"
#include "detcert/io/runs/summary.hpp"

namespace detcert {

// What a controlled run keeps beside the files of its result.
constexpr const char* request_file = "controlled.json";
constexpr const char* origin_file = "start-from.nc";
constexpr const char* trials_folder = "trials.part";

/// Empties the folder if it is to be overwritten, and throws BadInput if a run is in the way. True
/// if its run is to go on.
bool claim_run_folder(const Path& folder, const RunSettings& settings,
                      const FolderOptions& options);

/// Removes the files of one run, the summary first.
void remove_run(const Path& folder, const std::vector<Path>& own_files = {});
void remove_trials(const Path& folder);

/// Runs to the end, from the folder's checkpoint if it has one, and writes all the results.
Json complete_run(Simulation& simulation, const Path& folder, const FolderOptions& options,
                  const ChannelModes& modes, const ControlRecord& record = {});

}  // namespace detcert
