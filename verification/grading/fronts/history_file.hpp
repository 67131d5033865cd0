#pragma once

#include "verification/grading/axis.hpp"
#include "verification/grading/grade.hpp"
#include "verification/grading/reading.hpp"
#include "verification/grading/rounding.hpp"

namespace detcert {

/// Most measures of a front need it at the centres of even rows, to which it is then interpolated.
enum class RowPlaces { even_centres, as_written };

/// Another solver's front. One row is a 1D history, of width 0.
struct HistoryFile {
  Reading reading;
  FrontHistory front;  ///< a column that the file lacks is 0
  Rounding x_s_rounding, u_s_rounding;
  bool has_x_s = false, has_u_s = false;
  bool u_s_is_speed = false;  ///< by the name of its column
  double spacing = 1;         ///< of the rows
  std::vector<double> y{};    ///< of the rows as they were written, without ghosts
  std::vector<Interval> gaps{};

  [[nodiscard]] std::size_t rows() const { return front.samples.front().x_s.size(); }
  [[nodiscard]] std::vector<double> shares() const;  ///< y / W
  [[nodiscard]] double start() const { return front.samples.front().time; }
  [[nodiscard]] double end() const { return front.samples.back().time; }
  /// The samples between two times. Throws BadInput if there is a gap among them.
  [[nodiscard]] FrontHistory window(double from, double to) const;
  /// Whether, up to a time, the front jumps from one sample to the next by more than any shock of
  /// the model can, and by more than `allowed`.
  [[nodiscard]] bool blows_up(double until, double allowed = 0) const;
};

/// The submission's files from coarse to fine, which must all be of one channel. It records what
/// was read as what, and gives the warnings to the judgement.
std::vector<HistoryFile> read_histories(const Submission& submission, Judgement& judgement,
                                        RowPlaces places = RowPlaces::even_centres);

void claim_no_blow_up(const HistoryFile& history, const Submission& submission);

/// Throws BadInput unless the history has several rows, and both x_s and u_s.
void require_whole_front(const HistoryFile& history, const std::string& problem);

}  // namespace detcert
