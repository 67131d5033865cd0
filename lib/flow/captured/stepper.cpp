#include "detcert/flow/captured/stepper.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>

#include "detcert/flow/captured/pass.hpp"
#include "detcert/flow/parallel/wavefront.hpp"
#include "detcert/flow/simd/largest.hpp"

namespace detcert {
namespace {

constexpr int block = 8;  // columns that a pass does at a time

struct Steps {
  Field& field;
  const CapturedProblem& problem;
  double time;
  double dt;
  int count;
  Isa isa;
  double speed = 0;
};

/// Pass 0 is half a step in y. Pass n is step n in x and, in y, the halves on either side of its
/// end.
class CapturedPass final : public Pass {
 public:
  CapturedPass(Steps& steps, int number) : steps_(steps), number_(number) {}

  int advance(int ready, Values& half_source) override {
    Field& field = steps_.field;
    if (ready < std::min(block, field.columns) || !(pass_ || start(ready))) return done_;
    half_source.resize(block * field.pitch());
    const bool last = number_ == steps_.count;
    // To reconstruct a column takes the next. After the last column comes a ghost.
    for (const int limit = ready == field.columns ? ready + 1 : ready - 1; next_ < limit;) {
      const int end = std::min(next_ + block, limit);
      if (number_ > 0) {
        const bool heated = source_ && source_(next_, end - next_, half_source.data());
        pass_->step_in_x(next_, end - next_, steps_.dt, heated ? half_source.data() : nullptr);
      }
      const int complete = end > field.columns ? field.columns : end - 2;
      pass_->step_in_y(done_, complete, number_ == 0 || last ? steps_.dt / 2 : steps_.dt,
                       steps_.problem.retention);
      if (last)
        steps_.speed =
            std::max(steps_.speed, largest_magnitude(steps_.isa, field, done_, complete));
      next_ = end;
      done_ = complete;
    }
    return done_;
  }

 private:
  bool start(int ready) {
    const CapturedProblem& problem = steps_.problem;
    if (number_ > 0 && problem.half_source) {
      if (problem.columns_read && ready < std::min(problem.columns_read(), steps_.field.columns))
        return false;
      source_ = problem.half_source(steps_.time + (number_ - 1) * steps_.dt, steps_.dt);
    }
    pass_.emplace(steps_.field, problem.right_state, steps_.isa);
    return true;
  }

  Steps& steps_;
  int number_;
  int next_ = 0;  ///< the first column not yet reconstructed
  int done_ = 0;
  Source source_;
  std::optional<GridPass> pass_;
};

}  // namespace

// The Courant number 0.7 leaves the speed room to grow before it is next measured. The compact
// operator in y needs dt dx / (4 dy^2) well below 1/8, where the explicit term of a cut cell turns
// unstable.
double captured_time_step(const Field& field, double speed) {
  const double in_y = field.rows == 1 ? HUGE_VAL : field.dy * field.dy / (3 * field.dx);
  return std::min(field.dx * std::min(1.0, 0.7 / speed), in_y);
}

double take_captured_steps(Field& field, const CapturedProblem& problem, double time, double dt,
                           int steps, const Execution& execution) {
  Steps shared{.field = field,
               .problem = problem,
               .time = time,
               .dt = dt,
               .count = steps,
               .isa = execution.isa};
  // A tile of 1 MB stays in cache. In a narrow one, too much of what a pass carries from column to
  // column would cross between the cores. But each thread should have several tiles.
  const int fits = static_cast<int>(1000000 / (sizeof(double) * field.pitch()));
  const int enough = execution.threads == 1 ? fits : field.columns / (4 * execution.threads);
  const int width = block * std::max(4, std::min(fits, enough) / block + 1);
  // A pass reads 3 columns beyond those that it completes. One under way holds as much as 11
  // columns, or 36 with a table, so many passes must keep further apart.
  const int lag = steps < field.columns / 30 ? 3 : 30;
  int number = 0;
  run_wavefront(
      {field.columns, width, lag},
      [&] { return number <= steps ? std::make_unique<CapturedPass>(shared, number++) : nullptr; },
      execution);
  return shared.speed;
}

}  // namespace detcert
