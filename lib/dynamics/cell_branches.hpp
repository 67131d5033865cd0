#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "detcert/dynamics/orbit.hpp"

namespace detcert {

/// What becomes of regular cells of one size, in channels of 1, 2 and 4 waves.
struct CellFate {
  /// The numbers are stored in the data of the stability map.
  enum class Kind { not_found, stable, doubles, unstable_in_a_row, unstable_alone, undecided };

  Kind kind = Kind::not_found;
  double period = NAN;
  double waves = NAN;  ///< in the first channel in which it is unstable, or else in the widest
  Complex sigma = NAN;
};

struct BranchGrids {
  double length;
  double dx;
  std::optional<double> finer_dx;  ///< which must confirm any fate but that of a fast instability
};

/// Follows every branch of regular cells through ascending sizes. Each size gets the fate of the
/// branch that stays stable in the widest channel, or is the least unstable. `onsets` has the alpha
/// at which the planar wave turns unstable to each size, and `tick` is called after each.
std::vector<CellFate> follow_cell_branches(const Parameters& model,
                                           const std::vector<double>& sizes,
                                           const std::vector<double>& onsets,
                                           const BranchGrids& grids, const Tick& tick);

}  // namespace detcert
