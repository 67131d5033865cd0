#pragma once

#include <array>

#include "verification/grading/axis.hpp"
#include "verification/grading/fronts/history_file.hpp"

namespace detcert {

struct CellMeasure {
  const char* name;
  double Cells::*value;
};
constexpr std::array<CellMeasure, 3> cell_measures{{{"strength", &Cells::strength},
                                                    {"relief", &Cells::relief},
                                                    {"wave-speed", &Cells::wave_speed}}};

/// A pattern is regular if it has its count for more than this share of the time.
constexpr double least_regularity = 0.95;

/// The cells in a window, and then in up to three more that each lie half a window earlier, within
/// the second half of the run.
std::vector<Cells> cells_by_window(const FrontHistory& history, Interval window);

/// The cells of another solver's history, which must outlive this, over its last window.
class Pattern {
 public:
  /// Throws BadInput if the history or its window cannot show cells.
  Pattern(const HistoryFile& file, const Submission& submission);

  [[nodiscard]] const FrontHistory& window() const { return window_; }
  [[nodiscard]] double start() const { return window_.samples.front().time; }
  [[nodiscard]] double end() const { return window_.samples.back().time; }
  /// Whether its rows and samples are close enough for the tracker not to take a swell for a wave.
  [[nodiscard]] bool is_resolved() const;
  /// How much the front's shape changes in the stillest tenth of the window, over its relief.
  [[nodiscard]] double least_motion() const;
  /// The deviation of white noise in u_s or x_s, over the pattern's own.
  [[nodiscard]] double noise_share() const;
  /// The most by which a measure differs in an earlier window.
  [[nodiscard]] double swing(double Cells::*measure) const;

  const HistoryFile* history;
  Cells cells;

 private:
  FrontHistory window_;
  std::vector<Cells> by_window_;
};

}  // namespace detcert
