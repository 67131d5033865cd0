#pragma once

#include "differences.hpp"

namespace judged {

/// Godunov's scheme of first order, on even cells in the frame that moves at 1/2. It has no sponge,
/// and of the factors only flux, v_y, heat and follows.
class Captured final : public Method {
 public:
  explicit Captured(const Setup& setup);

  [[nodiscard]] Values start(const Values& front) const override;
  void find_rates(double time, const Values& state, const Values& felt, Values& rates) override;
  [[nodiscard]] std::pair<double, double> shock(const Values& state, int row) const override;

 private:
  Setup setup_;
  int rows_, columns_;
  double dx_;
  int smeared_;  ///< the cells on each side of the shock
  Across second_;
};

}  // namespace judged
