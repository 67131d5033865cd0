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

/// A checkpoint that is hashed once, however much is asked of it.
class CheckpointReader {
 public:
  /// Throws BadInput for a file that is cut or damaged.
  explicit CheckpointReader(Path path);

  [[nodiscard]] const RunSettings& settings() const { return settings_; }
  [[nodiscard]] double frame_interval() const { return frame_interval_; }
  [[nodiscard]] bool length_is_chosen() const { return length_is_chosen_; }
  /// Whether that is its own end, or one that its run has not yet reached.
  [[nodiscard]] bool can_end_at(double t_end) const;

  /// Throws BadInput if the simulation has other settings.
  HistoryMark restore(Simulation& simulation, bool may_move_end) const;
  /// Starts a simulation of any settings from this flow, and notes its hash.
  void start(Simulation& simulation) const;

 private:
  Path path_;
  RunSettings settings_;
  double frame_interval_ = 0;
  double time_ = 0;
  bool length_is_chosen_ = false;
};

}  // namespace detcert
