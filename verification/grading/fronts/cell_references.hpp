#pragma once

#include "verification/grading/grade.hpp"

namespace detcert {

/// The length in which the problem is stated, unless its model needs more.
constexpr double usual_cells_length = 20;

/// Each error bar covers how the pattern drifts or swings from one window to the next.
struct CellReference {
  Target count;  ///< with an error bar it is the mean count of an irregular pattern
  Target strength, relief, wave_speed;
  double t_end;
  double length = 0;  ///< that a solver needs
};

// Each gives one reference, or two where two regular patterns have the same count.

/// The stored values, with the relief and the speed of the waves from a run of the stored case.
std::vector<CellReference> stored_cells(const StoredCells& stored, const ReferenceStore& store);

/// From two grids or, if they show no one regular pattern, from several seeds. The front starts at
/// `start`, in even rows, or at the usual broadband shifts if that is empty.
std::vector<CellReference> compute_cells(const Submission& submission, double width, double t_end,
                                         const std::vector<double>& start);

}  // namespace detcert
