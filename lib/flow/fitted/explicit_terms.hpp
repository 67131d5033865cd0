#pragma once

#include "detcert/flow/fitted/column_ring.hpp"
#include "detcert/flow/fitted/front_motion.hpp"
#include "detcert/flow/parallel/execution.hpp"

namespace detcert {

/// In xi = x - s the model is
///   u_t + (u - s_t) u_xi + v_y - s_y v_xi = f,   (3.4)
///   u_y - s_y u_xi - v_xi = 0.                   (3.5)
/// With w = v + s_y u the second is w_xi = u_y, and with u_far the state far behind the first is
///   u_t = f - (u^2 / 2 - (s_t - s_y^2) u)_xi + s_y u_y + (s_y (u - u_far))_y - (w - s_y u_far)_y.
/// These are all terms but the last, by third-order WENO and the local Lax-Friedrichs flux.
class ExplicitTerms {
 public:
  static constexpr int block = 8;  ///< the most columns at a time

  /// Of `grid` only the sizes count.
  ExplicitTerms(const Field& grid, FrontMotion motion, double c_far, Isa isa);

  /// Adds the terms of `count` columns to both shares. Columns come in order from 0, and the stage
  /// holds two more, and at first its ghost ahead of the shock. `heat` is f in them, or null for 0.
  void add(ColumnRing& stage, int first, int count, const double* heat, Share one, Share other);

  /// The same for a whole flow of one row, in which vectors run along xi. Here a column is one
  /// value, and there is room for a vector past the ghosts. `heat` is not null.
  void add_row(const double* stage, int columns, const double* heat, Share one, Share other);

  struct State {
    int rows;
    double dx;
    double dy;
    double c_far;
    FrontMotion motion;
    Values back_face;   ///< c at the back face of the next column
    Values front_flux;  ///< four times the flux through its front face
    ColumnRing half_slopes;
  };

 private:
  State state_;
  Isa isa_;
};

}  // namespace detcert
