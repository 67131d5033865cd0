#pragma once

#include <vector>

#include "detcert/flow/scheme.hpp"
#include "detcert/flow/settings.hpp"

namespace detcert {

/// The captured scheme for the paper's Gaussian, written for reading: one loop for each stage,
/// plain doubles, the C library's erfc. It is the check on the tuned step and the baseline for its
/// speed. Its window does not move.
class PlainSolver {
 public:
  PlainSolver(const RunSettings& settings, const Field& start);

  /// Strang splitting: half a step in y at each end, and whole ones between the steps in x.
  void advance(double dt, int steps);
  [[nodiscard]] double u(int column, int row) const { return u_[column + 2][row]; }

 private:
  using Column = std::vector<double>;

  void find_heat_release(int row, double dt);
  void step_in_x(double dt);
  void step_in_y(double dt);

  Parameters model_;
  int columns_, rows_;
  double dx_, dy_;
  std::vector<double> retention_;
  std::vector<Column> u_;  ///< from right to left, with two ghost columns at each end
  std::vector<Column> f_;
  std::vector<int> shock_cell_, heated_end_;
};

}  // namespace detcert
