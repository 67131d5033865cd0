#pragma once

#include "detcert/io/runs/checkpoint.hpp"

namespace detcert {

/// A checkpoint that is hashed once, however much is asked of it. Its members do the work of the
/// functions in checkpoint.hpp.
class CheckpointReader {
 public:
  /// Throws BadInput for a file that is cut or damaged.
  explicit CheckpointReader(Path path);

  [[nodiscard]] const RunSettings& settings() const { return settings_; }
  [[nodiscard]] double frame_interval() const { return frame_interval_; }
  [[nodiscard]] bool length_is_chosen() const { return length_is_chosen_; }
  /// Whether that is its own end, or one that its run has not yet reached.
  [[nodiscard]] bool can_end_at(double t_end) const;

  HistoryMark restore(Simulation& simulation, bool may_move_end) const;
  void start(Simulation& simulation) const;

 private:
  Path path_;
  RunSettings settings_;
  double frame_interval_ = 0;
  double time_ = 0;
  bool length_is_chosen_ = false;
};

}  // namespace detcert
