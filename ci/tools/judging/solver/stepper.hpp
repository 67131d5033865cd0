#pragma once

#include "differences.hpp"

namespace judged {

/// Euler's step, linearly implicit in v_y, and extrapolated to the order. That keeps its order
/// though the implicit part has only the trapezoidal rule.
class Stepper {
 public:
  Stepper(const Setup& setup, Method& method);

  void step(double time, double dt, Values& state);

 private:
  void solve(double dt, Values& change) const;

  Setup setup_;
  Method& method_;
  int rows_;
  Values symbols_, to_modes_, to_rows_, retention_;
};

}  // namespace judged
