#pragma once

#include "verification/grading/fronts/history_file.hpp"

namespace detcert {

/// As count_cells, but the strength and the relief fade in and out over a quarter of the window.
/// Without that, the part of a period at its end moves them by up to 0.5%.
Cells tapered_cells(const FrontHistory& window);

/// The cells of another solver's history, which must outlive this, over its last window.
class Pattern {
 public:
  /// Throws BadInput if the history or its window cannot show cells.
  Pattern(const HistoryFile& file, const Submission& submission, CellCounter counter);

  [[nodiscard]] double start() const { return window_.samples.front().time; }
  [[nodiscard]] double end() const { return window_.samples.back().time; }
  /// Whether its rows and samples are close enough for the tracker not to take a swell for a wave.
  [[nodiscard]] bool is_resolved() const;
  /// How much the front's shape changes in the stillest tenth of the window, over its relief.
  [[nodiscard]] double least_motion() const;
  /// The deviation of white noise in u_s or x_s, over the pattern's own.
  [[nodiscard]] double noise_share() const;

  const HistoryFile* history;
  Cells cells;

 private:
  FrontHistory window_;
};

}  // namespace detcert
