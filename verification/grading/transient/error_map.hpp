#pragma once

#include <array>

#include "verification/grading/fronts/history_file.hpp"
#include "verification/grading/verdict/grids.hpp"
#include "verification/support/runs/transient.hpp"

namespace detcert {

/// A history less its reference, at its own times and rows.
class ErrorMap {
 public:
  /// Up to the time `end`, with `shift` taken off its x_s. The history must outlive it.
  ErrorMap(const HistoryFile& history, const FrontSeries& exact, double end, double shift);

  /// The speed at which its x_s runs away from the reference's, by least squares.
  [[nodiscard]] double drift() const;
  void take_off_drift(double speed);

  /// How many cosines in t and in y its samples and rows resolve, up to those that are needed.
  [[nodiscard]] std::array<std::size_t, 2> resolved_terms() const;
  /// The parts are the amplitudes of so many cosines, of x_s and then of u_s, as shares of `size`.
  /// The mean error is that of their sum, since a captured shock sheds ripples that do not fade.
  [[nodiscard]] GradedGrid graded(std::array<std::size_t, 2> terms, double size) const;

  /// Adds pictures and plots of where the error lies to the running check.
  void draw() const;

 private:
  const HistoryFile& history_;
  std::vector<double> times_;
  std::vector<double> shares_in_time_, shares_;  ///< t over the end, and y / W
  std::vector<double> weights_;                  ///< of each point; they add up to 1
  std::array<std::vector<double>, 2> errors_;    ///< of x_s and u_s, row by row within each time
};

}  // namespace detcert
