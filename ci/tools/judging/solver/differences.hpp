#pragma once

#include "setup.hpp"

namespace judged {

/// A finite difference on the points from `first` to `last`, with a spacing of 1.
struct Stencil {
  Stencil(int first_point, int last_point, int derivative);

  int first;
  Values weights;
};

/// A central difference in y, with mirrors at the walls.
class Across {
 public:
  Across(const Setup& setup, int derivative);

  /// Of one column.
  void apply(const double* values, double* result) const;
  /// What a second difference does to the cosine of this mode.
  [[nodiscard]] double symbol(int mode) const;

 private:
  int rows_;
  Stencil stencil_;
  mutable Values padded_;
};

}  // namespace judged
