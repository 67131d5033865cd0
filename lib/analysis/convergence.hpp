#pragma once

#include <vector>

namespace detcert {

/// A value, or an error, on a grid of spacing h.
struct GridValue {
  double h;
  double value;
};

/// The order at which an error e falls from one grid to another: log(e_1 / e_2) / log(h_1 / h_2).
double observed_order(GridValue coarse, GridValue fine);

struct Extrapolation {
  /// Whether the differences between the grids keep their sign and shrink as some positive order
  /// would have them. If not, the order is NaN and the value is the finest grid's.
  bool monotone;
  double order;
  double value;  ///< at h = 0
  /// Roache's grid convergence index: an error bar on the finest grid's value, which also covers
  /// the extrapolated one.
  double gci;
};

/// Richardson extrapolation: fits value(h) = value(0) + C h^order to the three finest grids, in any
/// order and with any ratios. The index is 1.25 |value(0) - value(finest)|. No
/// more than `formal_order` is trusted for the value and its error bar. If any grid's value is
/// not finite, all results are NaN.
Extrapolation extrapolate(std::vector<GridValue> grids, double formal_order);

}  // namespace detcert
