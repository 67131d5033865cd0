#include "detcert/flow/fitted/steps.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/flow/fitted/implicit_term.hpp"
#include "detcert/flow/parallel/wavefront.hpp"
#include "detcert/flow/simd/largest.hpp"

namespace detcert {
namespace {

/// The steps from one time to another.
struct Span {
  FlowState& state;
  FittedProblem& problem;
  double until;
  Isa isa;
  double fastest;  ///< the largest |c| at the start
  /// A step cannot wait for the whole of the one before. It measures |c| anew only in these first
  /// columns, where the shock and the heat release make it grow.
  int watched;
  double final_fastest = 0;
};

class FittedPass final : public Pass {
 public:
  explicit FittedPass(Span& span)
      : span_(span), field_(span.state.field), stages_(span.state, span.problem, span.isa) {}

  int advance(int ready, Values& heat) override {
    if (ready < span_.watched) return done_[2];
    if (rings_.empty()) begin();
    heat.resize(block * field_.pitch());
    const bool to_the_end = ready == field_.columns;
    // Past the last column come two ghosts, and then the later stages catch up.
    for (const int end = to_the_end ? ready + 3 * lag : ready; edge_ < end;) {
      const int before = std::exchange(edge_, std::min(edge_ + block, end));
      for (int i = before; i < std::min(edge_, field_.columns + 2); ++i) {
        for (int k = 0; k < (i < field_.columns ? 1 : 3); ++k)
          rings_[k].assign(i, field_.column(i));
      }
      for (int k = 0; k < 3; ++k)
        advance_stage(k, std::min(edge_ - (k + 1) * lag, field_.columns), heat);
    }
    return done_[2];
  }

 private:
  static constexpr int block = ExplicitTerms::block;
  static constexpr int lag = 2;  // the columns that E reads beyond its own

  void begin() {
    const double fastest = largest_magnitude(span_.isa, field_, 0, span_.watched);
    if (!is_bounded(fastest)) throw blow_up(field_, span_.state.time, span_.watched);
    stages_.begin(view_of(field_), std::max(fastest, span_.fastest), span_.until);
    last_ = span_.state.time >= span_.until;
    static_assert(block + 3 * lag < 2 * block, "a ring also holds the ghost ahead of the shock");
    for (int k = 0; k < 3; ++k) rings_.emplace_back(field_.rows, 2 * block);
    rings_[0].assign(-1, field_.column(-1));
  }

  /// Adds E(Yk) up to column `end` to what follows from it, and solves for the next stage there.
  void advance_stage(int k, int end, Values& heat) {
    constexpr double gamma = Stages::gamma;
    const int first = done_[k];
    const int count = end - first;
    if (count <= 0) return;
    const FittedProblem& problem = span_.problem;
    const auto stage = [&](int n) { return n < 3 ? rings_[n].view() : view_of(field_); };
    if (first == 0) terms_[k] = stages_.start(k, stage(k));
    if (first == 0 && k < 2) {
      implicit_[k].emplace(field_, stages_.x_s(k + 1), problem.c_far, gamma * stages_.dt(),
                           problem.retention, problem.y_order, span_.isa);
    }
    // Y1 and Y2 begin as Y0.
    const auto share = [&](int n, double weight) {
      return Share{stage(n), weight, stage(k == 0 ? 0 : n)};
    };
    const auto [one, other] = stages_.explicit_weights(k);
    const bool heated = terms_[k]->heat(first, count, heat.data());
    terms_[k]->flow.add(rings_[k], first, count, heated ? heat.data() : nullptr, share(k + 1, one),
                        share(k + 2, other));
    if (k < 2) {
      // The change that a solve makes is gamma dt I.
      implicit_[k]->solve(stage(k + 1), first, count, {view_of(field_), 0.5 / gamma},
                          {stage(2), k == 0 ? (1 - 2 * gamma) / gamma : 0});
    } else if (last_) {
      span_.final_fastest =
          std::max(span_.final_fastest, largest_magnitude(span_.isa, field_, first, end));
    }
    done_[k] = end;
  }

  Span& span_;
  Field& field_;
  Stages stages_;
  std::vector<ColumnRing> rings_;  ///< Y0, Y1 and Y2
  std::array<std::optional<Stages::Terms>, 3> terms_;
  std::array<std::optional<ImplicitTerm>, 2> implicit_;
  int edge_ = 0;  ///< the first column not yet taken into Y0
  std::array<int, 3> done_{};
  bool last_ = false;
};

}  // namespace

void take_fitted_steps(FlowState& state, FittedProblem& problem, double until,
                       const Execution& execution) {
  const Field& field = state.field;
  const int columns = field.columns;
  const int watched = std::min(static_cast<int>(std::ceil(2 / field.dx)), columns);
  Span span{
      state,  problem, until, execution.isa, largest_magnitude(execution.isa, field, 0, columns),
      watched};
  if (!is_bounded(span.fastest)) throw blow_up(field, state.time);
  // A step under way holds as much as 90 columns, or 190 with a table, so the lag bounds the
  // memory. A single thread does one step after the other.
  const int lag = execution.threads == 1 ? columns : problem.heat_release.tabulated() ? 80 : 32;
  const Tiling tiling{columns, std::max({64, lag, columns / (4 * execution.threads)}), lag};
  run_wavefront(
      tiling, [&] { return state.time < until ? std::make_unique<FittedPass>(span) : nullptr; },
      execution);
  if (!is_bounded(span.final_fastest)) throw blow_up(field, state.time);
}

}  // namespace detcert
