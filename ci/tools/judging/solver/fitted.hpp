#pragma once

#include "differences.hpp"

namespace judged {

/// Upwind differences of any order on nodes that are attached to the shock. The state ends with s.
/// The manufactured problem has no shock, and its nodes stand still.
class Fitted final : public Method {
 public:
  explicit Fitted(const Setup& setup);

  [[nodiscard]] Values start(const Values& front) const override;
  void find_rates(double time, const Values& state, const Values& felt, Values& rates) override;
  [[nodiscard]] std::pair<double, double> shock(const Values& state, int row) const override {
    return {state[cells_ + row], state[row]};
  }

 private:
  void integrate(Values& values);
  void add_slope(const Values& values, const std::vector<Stencil>& stencils, Values& result) const;
  void add_source(double time, const Values& felt, Values& rates) const;

  Setup setup_;
  int rows_, nodes_, cells_;
  Across first_, second_;
  Values metric_, retention_, mu_;
  /// For each node: towards the far end, away from it, and the end correction of an integral.
  std::vector<Stencil> upwind_, downwind_, correction_;
  Values u_y_, w_, w_y_, forward_, backward_, scratch_;
};

}  // namespace judged
