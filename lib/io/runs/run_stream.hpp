#pragma once

// Private to the library: the files that grow during a run, and their checkpoints.

#include "detcert/io/runs/run_folder.hpp"

namespace detcert {

/// The history takes its real name only once it is whole.
constexpr const char* growing_front = "front.csv.part";
/// The checkpoint of the last sample, kept when the run ends off its samples.
constexpr const char* sample_checkpoint = "checkpoint-sample.nc";

/// Under the name that it has now.
Path history_path(const Path& folder);

/// Throws BadInput if frames are `wanted`, at another interval than the run was begun with.
void require_same_frames(double stored, double wanted);

/// Throws BadInput unless the disk has room for the run with its frames.
void require_room(const Simulation& simulation, const Path& folder, double frame_interval);

/// Runs to the end, from the folder's checkpoint if it has one. Returns the history's SHA-256.
std::string stream_run(Simulation& simulation, const Path& folder, const FolderOptions& options);

}  // namespace detcert
