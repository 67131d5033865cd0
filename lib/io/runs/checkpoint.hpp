#pragma once

#include "detcert/flow/run/simulation.hpp"
#include "detcert/io/files/files.hpp"
#include "detcert/io/runs/frames_file.hpp"

namespace detcert {

/// The part of the front history that belongs to a checkpoint.
struct HistoryMark {
  std::uintmax_t bytes = 0;
  std::string sha256;
  FramesMark frames{};
};

/// A netCDF-4 file with its own SHA-256 appended, so that damage shows before HDF5 reads it.
void write_checkpoint(const Path& path, const Simulation& simulation, const HistoryMark& mark);

/// All throw BadInput for a file that is cut or damaged; restoring also for other settings.
RunSettings checkpoint_settings(const Path& path);
double checkpoint_frame_interval(const Path& path);
HistoryMark restore_checkpoint(const Path& path, Simulation& simulation);
/// The same for a simulation that may end at any time after the checkpoint's state.
HistoryMark extend_checkpoint(const Path& path, Simulation& simulation);
/// Starts the simulation from the flow in a checkpoint of other parameters, and notes its hash.
void start_from_checkpoint(const Path& path, Simulation& simulation);

}  // namespace detcert
