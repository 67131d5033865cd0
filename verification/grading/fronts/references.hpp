#pragma once

// What the nonlinear problems are judged against where nothing is stored: the fitted scheme.

#include "verification/grading/axis.hpp"
#include "verification/grading/grade.hpp"

namespace detcert {

/// The limit cycle from mode 1, in the order of cycle_measures, extrapolated from three grids.
/// Throws BadInput if the flow has not settled on one in the window.
std::vector<Target> compute_limit_cycle(const Parameters& model, double width, double length,
                                        Interval window);

/// The period of the 1D pulsation and its maxima, largest first, extrapolated from three grids.
/// Throws BadInput unless they all settle on the same periodic one.
std::vector<Target> compute_pulsation(const Parameters& model);

struct CellReference {
  Target count;  ///< with an error bar it is the mean count of an irregular pattern
  Target strength, relief, wave_speed;
  double t_end;
};

/// The stored values, with the relief and the speed of the waves from a run of the stored case.
CellReference stored_cells(const StoredCells& stored);

/// From two grids or, if they show no one regular pattern, from several seeds. The front starts at
/// `start`, in even rows, or at the usual broadband shifts if that is empty.
CellReference compute_cells(const Parameters& model, double width, double t_end,
                            const std::vector<double>& start);

}  // namespace detcert
