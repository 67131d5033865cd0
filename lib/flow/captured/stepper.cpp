#include "detcert/flow/captured/stepper.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <memory>
#include <thread>

#include "detcert/flow/captured/pass.hpp"
#include "detcert/flow/simd/largest.hpp"
#include "detcert/numerics/parallel.hpp"

namespace detcert {
namespace {

constexpr int block = 8;  // columns that a pass does at a time

/// How many columns a pass has completed. Each has a cache line to itself.
struct alignas(64) Progress {
  std::atomic<int> columns = 0;
};

/// Pass 0 is half a step in y. Pass n is step n in x and, in y, the halves on either side of its
/// end.
struct Wavefront {
  Field& field;
  const CapturedProblem& problem;
  double time;
  double dt;
  int steps;
  Isa isa;
  std::vector<Progress> progress;
  std::atomic<bool> abandoned = false;
  double speed = 0;
};

class ScheduledPass {
 public:
  ScheduledPass(Wavefront& shared, int number) : shared_(shared), number_(number) {}

  [[nodiscard]] bool finished() const { return done_ == shared_.field.columns; }

  /// Does one block, unless the pass before is not yet far enough ahead.
  bool advance(double* half_source) {
    Field& field = shared_.field;
    const int end = std::min(next_ + block, field.columns + 1);
    if (finished() || !ready(end + 1) || !(pass_ || start())) return false;
    if (number_ > 0) {
      const bool heated = source_ && source_(next_, end - next_, half_source);
      pass_->step_in_x(next_, end - next_, shared_.dt, heated ? half_source : nullptr);
    }
    const int complete = end > field.columns ? field.columns : end - 2;
    const bool last = number_ == shared_.steps;
    pass_->step_in_y(done_, complete, number_ == 0 || last ? shared_.dt / 2 : shared_.dt,
                     shared_.problem.retention);
    if (last)
      shared_.speed =
          std::max(shared_.speed, largest_magnitude(shared_.isa, field, done_, complete));
    next_ = end;
    done_ = complete;
    shared_.progress[number_].columns.store(done_, std::memory_order_release);
    return true;
  }

 private:
  [[nodiscard]] bool ready(int end) const {
    return number_ == 0 || shared_.progress[number_ - 1].columns.load(std::memory_order_acquire) >=
                               std::min(end, shared_.field.columns);
  }

  bool start() {
    const CapturedProblem& problem = shared_.problem;
    if (number_ > 0 && problem.half_source) {
      if (problem.columns_read && !ready(problem.columns_read())) return false;
      source_ = problem.half_source(shared_.time + (number_ - 1) * shared_.dt, shared_.dt);
    }
    pass_ = std::make_unique<GridPass>(shared_.field, problem.right_state, shared_.isa);
    return true;
  }

  Wavefront& shared_;
  int number_;
  int next_ = 0;  ///< the first column not yet reconstructed
  int done_ = 0;
  Source source_;
  std::unique_ptr<GridPass> pass_;
};

/// Runs the passes from `first` up to `end` on one thread, each close behind the one before.
void run_together(Wavefront& shared, int first, int end) {
  std::vector<ScheduledPass> passes;
  for (int number = first; number < end; ++number) passes.emplace_back(shared, number);
  Values half_source(block * shared.field.pitch());
  try {
    while (!passes.back().finished()) {
      if (!passes.front().advance(half_source.data())) {
        if (shared.abandoned) return;
        std::this_thread::yield();
      }
      for (std::size_t i = 1; i < passes.size(); ++i) {
        while (passes[i].advance(half_source.data())) {
        }
      }
    }
  } catch (...) {
    shared.abandoned = true;
    throw;
  }
}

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
  const int passes = steps + 1;
  Wavefront wavefront{
      field, problem, time, dt, steps, execution.isa, std::vector<Progress>(passes)};
  // A pass works on about 12 columns at once, and a thread's passes should share 600 kB of L2
  // cache.
  const int together =
      std::max(4, static_cast<int>(600000 / (12 * sizeof(double) * field.pitch())));
  const int rounds = (passes - 1) / (together * execution.threads) + 1;
  const int groups = std::min(passes, rounds * execution.threads);
  const auto boundary = [&](std::size_t group) {
    return static_cast<int>((group * passes + groups - 1) / groups);
  };
  parallel_for(
      groups,
      [&](std::size_t group) { run_together(wavefront, boundary(group), boundary(group + 1)); },
      execution.threads);
  return wavefront.speed;
}

}  // namespace detcert
