#include "detcert/flow/fitted/step.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>

#include "detcert/flow/fitted/explicit_terms.hpp"
#include "detcert/flow/fitted/implicit_term.hpp"
#include "detcert/flow/simd/largest.hpp"
#include "detcert/flow/wavefront.hpp"

namespace detcert {
namespace {

constexpr double gamma = (3 + std::numbers::sqrt3) / 6;

/// The stages' fronts and explicit terms. A step starts them in turn, and all before the next step.
class Stages {
 public:
  Stages(FlowState& state, FittedProblem& problem, Isa isa)
      : state_(state),
        problem_(problem),
        isa_(isa),
        head_(3, state.field.rows, state.field.dx, state.field.dy) {}

  /// Chooses the step, given a bound on |c|, and moves the time on.
  void begin(ColumnView stage, double fastest, double until) {
    time_ = state_.time;
    x_s = {state_.x_s, state_.x_s, state_.x_s};
    first_motion_ = motion_of(stage, 0);
    const double steps_left = std::ceil((until - time_) / longest_step(*first_motion_, fastest));
    state_.time = steps_left > 1 ? time_ + (until - time_) / steps_left : until;
    dt = state_.time - time_;
    ++state_.steps;
  }

  /// What E of stage k adds to each of the two after it. After the last comes the new state.
  [[nodiscard]] std::pair<double, double> weights(int k) const {
    if (k == 0) return {gamma * dt, (gamma - 1) * dt};
    return k == 1 ? std::pair{2 * (1 - gamma) * dt, dt / 2} : std::pair{dt / 2, 0.0};
  }

  struct Terms {
    ExplicitTerms flow;
    Source heat;
  };

  /// Reads stage k's first three columns, sets its ghost, and moves the fronts that follow from it.
  Terms start(int k, ColumnView stage) {
    FrontMotion motion = k == 0 ? std::move(*first_motion_) : motion_of(stage, k);
    const auto front = [&](int later) -> auto& { return later < 3 ? x_s[later] : state_.x_s; };
    const auto [one, other] = weights(k);
    for (int j = 0; j < head_.rows; ++j) {
      front(k + 1)[j] += one * motion.speed[j];
      front(k + 2)[j] += other * motion.speed[j];
    }
    ShockLine shock(head_);
    shock.u_s = motion.u_s;
    return {{head_, std::move(motion), problem_.c_far, isa_},
            problem_.heat_release.source(head_, shock, 1)};
  }

  double dt = 0;
  std::array<std::vector<double>, 3> x_s;

 private:
  FrontMotion motion_of(ColumnView stage, int k) {
    for (int i = 0; i < 3; ++i) std::copy_n(stage[i], head_.rows, head_.column(i));
    FrontMotion motion(head_, x_s[k], problem_.y_order);
    std::copy_n(head_.column(-1), head_.rows, stage[-1]);
    for (int j = 0; j < head_.rows; ++j) require_shock(head_, j, time_, x_s[k][j], motion.u_s[j]);
    return motion;
  }

  /// The explicit part is stable up to a Courant number of 1.6 in xi, and 0.9 in y beside the
  /// implicit part. At fourth order the shortest waves in y count up to 1.5 times as much.
  [[nodiscard]] double longest_step(const FrontMotion& motion, double fastest) const {
    const auto [slowest_frame, fastest_frame] = std::ranges::minmax(motion.frame_speed);
    const double in_xi = fastest + std::max(-slowest_frame, fastest_frame);
    const double in_y = head_.rows == 1 ? 0 : std::ranges::max(motion.viscosity) + 0.7;
    return 1 / (in_xi / (1.3 * head_.dx) + (motion.order == 4 ? 1.5 : 1) * in_y / (1.2 * head_.dy));
  }

  FlowState& state_;
  FittedProblem& problem_;
  Isa isa_;
  Field head_;
  double time_ = 0;
  std::optional<FrontMotion> first_motion_;
};

/// The steps from one time to another.
struct Span {
  FlowState& state;
  FittedProblem& problem;
  double until;
  Isa isa;
  double fastest;  ///< the largest |c| at the start
  /// A step cannot wait for the whole of the one before. It looks at |c| anew only in these first
  /// columns, where the heat release and the shock make it grow.
  int watched;
  double final_fastest = 0;
};

class FittedStep final : public Pass {
 public:
  explicit FittedStep(Span& span)
      : span_(span), field_(span.state.field), stages_(span.state, span.problem, span.isa) {}

  int advance(int ready, Values& heat) override {
    if (loaded_ == 0 && !begin(ready)) return 0;
    heat.resize(block * field_.pitch());
    const int ghosts = ready == field_.columns ? 2 : 0;
    // In the last rounds the later stages catch up.
    for (const int end = ready + 3 * ghosts; round_ < end;) {
      round_ = std::min(round_ + block, end);
      for (; loaded_ < std::min(round_, ready + ghosts); ++loaded_) {
        for (int k = 0; k < (loaded_ < field_.columns ? 1 : 3); ++k)
          rings_[k].assign(loaded_, field_.column(loaded_));
      }
      for (int k = 0; k < 3; ++k)
        advance_stage(k, std::min(round_ - 2 * (k + 1), field_.columns), heat);
    }
    return done_[2];
  }

 private:
  static constexpr int block = ExplicitTerms::block;  // with the stages' lags it fits a ring of two

  bool begin(int ready) {
    if (ready < span_.watched) return false;
    const double fastest = largest_magnitude(span_.isa, field_, 0, span_.watched);
    if (!(fastest < 2 * strongest_shock)) throw blow_up(field_, span_.state.time, span_.watched);
    for (int k = 0; k < 3; ++k) rings_.emplace_back(field_.rows, 2 * block);
    stages_.begin(view_of(field_), std::max(fastest, span_.fastest), span_.until);
    rings_[0].assign(-1, field_.column(-1));
    last_ = span_.state.time >= span_.until;
    return true;
  }

  /// Stage k's columns are complete two beyond `end`. Adds its E, which lets the next be solved.
  void advance_stage(int k, int end, Values& heat) {
    const int first = done_[k];
    const int count = end - first;
    if (count <= 0) return;
    const FittedProblem& problem = span_.problem;
    const auto columns = [&](int later) {
      return later < 3 ? rings_[later].view() : view_of(field_);
    };
    if (first == 0) {
      terms_[k] = stages_.start(k, columns(k));
      if (k < 2)
        implicit_[k].emplace(field_, stages_.x_s[k + 1], problem.c_far, gamma * stages_.dt,
                             problem.retention, problem.y_order, span_.isa);
    }
    const auto [one, other] = stages_.weights(k);
    const bool heated = terms_[k]->heat(first, count, heat.data());
    terms_[k]->flow.add(rings_[k], first, count, heated ? heat.data() : nullptr,
                        {columns(k + 1), one, columns(k == 0 ? 0 : k + 1)},
                        {columns(k + 2), other, columns(k == 0 ? 0 : k + 2)});
    // The change that a solve makes is gamma dt I.
    if (k < 2)
      implicit_[k]->solve(columns(k + 1), first, count, {columns(3), 0.5 / gamma},
                          {columns(2), k == 0 ? (1 - 2 * gamma) / gamma : 0});
    if (k == 2 && last_)
      span_.final_fastest =
          std::max(span_.final_fastest, largest_magnitude(span_.isa, field_, first, end));
    done_[k] = end;
  }

  Span& span_;
  Field& field_;
  Stages stages_;
  std::vector<ColumnRing> rings_;  ///< c as it was, Y2 and Y3
  std::array<std::optional<Stages::Terms>, 3> terms_;
  std::array<std::optional<ImplicitTerm>, 2> implicit_;
  int round_ = 0;
  int loaded_ = 0;
  std::array<int, 3> done_{};
  bool last_ = false;
};

/// With one row there is no implicit term, and each stage is held whole, without padding.
void step_single_row(FlowState& state, FittedProblem& problem, double until, Isa isa) {
  Field& field = state.field;
  constexpr int margin = 8;
  std::array<Values, 3> rows;  // c, Y2 and Y3
  rows[0].resize(margin + padded(field.columns) + 2 * margin);
  const auto row = [&](int k) { return ColumnView{rows[k % 3].data() + margin, 1}; };
  for (int i = 0; i < field.columns + 2; ++i) *row(0)[i] = *field.column(i);
  Values heat(rows[0].size());
  Values padded_heat(margin * field.pitch());
  Stages stages(state, problem, isa);
  while (state.time < until) {
    const double fastest = largest_magnitude(isa, row(0)[0], row(0)[field.columns]);
    if (!(fastest < 2 * strongest_shock)) break;
    stages.begin(row(0), fastest, until);
    rows[1] = rows[2] = rows[0];
    for (int k = 0; k < 3; ++k) {
      Stages::Terms terms = stages.start(k, row(k));
      std::ranges::fill(heat, 0);
      for (int i = 0; i < field.columns; i += margin) {
        if (!terms.heat(i, margin, padded_heat.data())) continue;
        for (int n = 0; n < margin; ++n) heat[i + n] = padded_heat[n * field.pitch()];
      }
      const auto [one, other] = stages.weights(k);
      terms.flow.add_row(row(k)[0], field.columns, heat.data(), {row(k + 1), one},
                         {row(k + 2), other});
    }
  }
  for (int i = 0; i < field.columns; ++i) *field.column(i) = *row(0)[i];
}

}  // namespace

void require_shock(const Field& field, int row, double time, double x_s, double u_s) {
  if (u_s > weakest_shock && u_s < strongest_shock) return;
  throw breakdown("the lead shock was lost", time, x_s, field.y(row));
}

void take_fitted_steps(FlowState& state, FittedProblem& problem, double until,
                       const Execution& execution) {
  const Field& field = state.field;
  const auto bounded = [&](double fastest) {
    if (!(fastest < 2 * strongest_shock)) throw blow_up(field, state.time);
    return fastest;
  };
  if (field.rows == 1) {
    step_single_row(state, problem, until, execution.isa);
    bounded(largest_magnitude(execution.isa, field, 0, field.columns));
    return;
  }
  Span span{state,
            problem,
            until,
            execution.isa,
            bounded(largest_magnitude(execution.isa, field, 0, field.columns)),
            std::min(static_cast<int>(std::ceil(2 / field.dx)), field.columns)};
  // A step under way holds some 75 columns, so the lag bounds the memory. A single thread does one
  // step after the other.
  const int width = std::max(64, field.columns / (4 * execution.threads));
  run_wavefront(
      execution.threads == 1 ? Tiling{field.columns, field.columns, field.columns}
                             : Tiling{field.columns, width, 32},
      [&] { return state.time < until ? std::make_unique<FittedStep>(span) : nullptr; }, execution);
  bounded(span.final_fastest);
}

}  // namespace detcert
