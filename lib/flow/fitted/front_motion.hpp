#pragma once

#include <vector>

#include "detcert/flow/field.hpp"

namespace detcert {

/// The weights that the second difference of order 2 or 4 gives to the rows one and two away.
constexpr double near_weight(int order) { return order == 4 ? 4.0 / 3 : 1; }
constexpr double far_weight(int order) { return order == 4 ? -1.0 / 12 : 0; }

/// What the fitted shock does to each row. With u = v = 0 ahead, the jump conditions
///   s_t [u] - [u^2] / 2 + s_y [v] = 0,   (3.6)
///   s_y [u] + [v] = 0                    (3.7)
/// give s_t = u_s / 2 + s_y^2. Faces count from the wall at y = 0, where s_y = 0.
struct FrontMotion {
  /// Also sets the field's ghost column ahead of the shock, by extrapolation.
  FrontMotion(Field& field, const std::vector<double>& x_s, int y_order = 2);

  Values u_s;
  Values speed;        ///< s_t - 1/2
  Values frame_speed;  ///< s_t - s_y^2 - 1/2, which the flux in xi sees
  Values slope;        ///< s_y at the faces
  Values viscosity;    ///< at the faces: the speed that scales the dissipation in y
  Values wide_slope;   ///< s_y over two rows, centred on the rows from -1 on
  int order;           ///< of the differences in y
};

/// u just behind the shock, from the first three cells of a row.
double shock_state(const Field& field, int row);

}  // namespace detcert
