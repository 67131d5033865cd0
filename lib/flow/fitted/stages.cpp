#include "detcert/flow/fitted/stages.hpp"

#include <algorithm>
#include <cmath>

namespace detcert {

Stages::Stages(FlowState& state, FittedProblem& problem, Isa isa)
    : state_(state),
      problem_(problem),
      isa_(isa),
      head_(3, state.field.rows, state.field.dx, state.field.dy) {}

void Stages::begin(ColumnView first_stage, double fastest, double until) {
  time_ = state_.time;
  x_s_.fill(state_.x_s);
  first_motion_ = motion_of(0, first_stage);
  const double steps_left = std::ceil((until - time_) / longest_step(*first_motion_, fastest));
  state_.time = steps_left > 1 ? time_ + (until - time_) / steps_left : until;
  dt_ = state_.time - time_;
  ++state_.steps;
}

std::pair<double, double> Stages::explicit_weights(int k) const {
  if (k == 0) return {gamma * dt_, (gamma - 1) * dt_};
  if (k == 1) return {2 * (1 - gamma) * dt_, dt_ / 2};
  return {dt_ / 2, 0};
}

Stages::Terms Stages::start(int k, ColumnView stage) {
  FrontMotion motion = k == 0 ? std::move(*first_motion_) : motion_of(k, stage);
  const auto front = [&](int later) -> auto& { return later < 3 ? x_s_[later] : state_.x_s; };
  const auto [one, other] = explicit_weights(k);
  for (int j = 0; j < head_.rows; ++j) {
    front(k + 1)[j] += one * motion.speed[j];
    front(k + 2)[j] += other * motion.speed[j];
  }
  ShockLine shock(head_);
  shock.u_s = motion.u_s;
  return {{head_, std::move(motion), problem_.c_far, isa_},
          problem_.heat_release.source(head_, shock, 1)};
}

FrontMotion Stages::motion_of(int k, ColumnView stage) {
  for (int i = 0; i < head_.columns; ++i) std::copy_n(stage[i], head_.rows, head_.column(i));
  FrontMotion motion(head_, x_s_[k], problem_.y_order);
  std::copy_n(head_.column(-1), head_.rows, stage[-1]);
  for (int j = 0; j < head_.rows; ++j) require_shock(motion.u_s[j], time_, x_s_[k][j], head_.y(j));
  return motion;
}

// A strong shock behind the front leaves little to spare: a step 12% longer blows up there.
// The explicit part is stable up to a Courant number of 1.6 in xi, and 0.9 in y beside the implicit
// part. At fourth order the shortest waves in y count up to 1.5 times as much.
double Stages::longest_step(const FrontMotion& motion, double fastest) const {
  const auto [slowest_frame, fastest_frame] = std::ranges::minmax(motion.frame_speed);
  const double in_xi = fastest + std::max(-slowest_frame, fastest_frame);
  const double in_y = head_.rows == 1 ? 0 : std::ranges::max(motion.viscosity) + 0.7;
  return 1 / (in_xi / (1.3 * head_.dx) + (motion.order == 4 ? 1.5 : 1) * in_y / (1.2 * head_.dy));
}

}  // namespace detcert
