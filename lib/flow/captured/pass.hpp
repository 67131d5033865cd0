#pragma once

#include "detcert/flow/field.hpp"
#include "detcert/flow/parallel/execution.hpp"

namespace detcert {

/// One pass over the field from right to left, in place: a step in x, then a step in y.
class GridPass {
 public:
  /// `right_state` is c beyond the right boundary; the left one is in the field's ghosts.
  GridPass(Field& field, double right_state, Isa isa);

  /// c_t + (c^2 / 2)_x = f by MUSCL-Hancock. Reconstructs the `count` columns from `first`, and so
  /// completes the columns one before them. `half_source` is dt f / 2 there, or null for none.
  void step_in_x(int first, int count, double dt, const double* half_source);

  /// c_t + phi_yy = 0 by Crank-Nicolson, from column `first` up to `end`. Column `end` must have
  /// had its step in x.
  void step_in_y(int first, int end, double dt, const std::vector<double>& retention);

  /// What each row carries from one column to the next.
  struct Carry {
    Values difference;  ///< of c across the next column's right face
    Values inflow;      ///< minus c on the right of that face, at the half step
    Values pending;     ///< the last column's new value, but for the flux through that face
    Values sum;         ///< twice the integral of c up to the next column's centre, in cells
  };

 private:
  Field& field_;
  Isa isa_;
  Carry carry_;
};

}  // namespace detcert
