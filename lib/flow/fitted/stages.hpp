#pragma once

#include <array>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include "detcert/flow/fitted/explicit_terms.hpp"
#include "detcert/flow/heat/heat_release.hpp"
#include "detcert/flow/scheme.hpp"

namespace detcert {

/// What the steps of one run share.
struct FittedProblem {
  double c_far;                   ///< c beyond the left boundary
  std::vector<double> retention;  ///< of v, for each column
  int y_order;
  HeatRelease heat_release;
};

/// One step of the third-order implicit-explicit pair (2,3,3) of Ascher, Ruuth and Spiteri (1997).
/// With the explicit terms E and the implicit one I, its stages are
///   Y0 = c,
///   Y1 = c + dt (gamma E(Y0) + gamma I(Y1)),
///   Y2 = c + dt ((gamma - 1) E(Y0) + 2 (1 - gamma) E(Y1) + (1 - 2 gamma) I(Y1) + gamma I(Y2)),
/// and it ends at c + dt (E(Y1) + I(Y1) + E(Y2) + I(Y2)) / 2. This class holds the weights, and all
/// that depends on the front alone. The caller holds the stages' fields.
class Stages {
 public:
  static constexpr double gamma = (3 + std::numbers::sqrt3) / 6;

  Stages(FlowState& state, FittedProblem& problem, Isa isa);

  /// Chooses the step towards `until` from Y0 and a bound on |c|, and moves the state's time on.
  void begin(ColumnView first_stage, double fastest, double until);

  struct Terms {
    ExplicitTerms flow;
    Source heat;
  };

  /// For each stage in turn, once its first three columns are complete. Sets its ghost, and adds
  /// its front's speed to the later fronts.
  Terms start(int k, ColumnView stage);

  /// Of E(Yk), in the next stage and in the one after. The step's end comes after Y2.
  [[nodiscard]] std::pair<double, double> explicit_weights(int k) const;
  [[nodiscard]] double dt() const { return dt_; }
  [[nodiscard]] const std::vector<double>& x_s(int k) const { return x_s_[k]; }

 private:
  FrontMotion motion_of(int k, ColumnView stage);
  [[nodiscard]] double longest_step(const FrontMotion& motion, double fastest) const;

  FlowState& state_;
  FittedProblem& problem_;
  Isa isa_;
  Field head_;  ///< a stage's first three columns
  double time_ = 0;
  double dt_ = 0;
  std::array<std::vector<double>, 3> x_s_;
  std::optional<FrontMotion> first_motion_;
};

}  // namespace detcert
