#include <algorithm>
#include <cmath>
#include <numbers>

#include "detcert/flow/fitted/explicit_terms.hpp"
#include "detcert/flow/fitted/implicit_term.hpp"
#include "detcert/flow/heat/heat_release.hpp"
#include "detcert/flow/parallel/wavefront.hpp"
#include "detcert/flow/run/simulation.hpp"
#include "detcert/numerics/random.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

/// Adds 1 to each column, and notes whether the pass before had been there and two beyond.
class CountingPass final : public Pass {
 public:
  CountingPass(std::vector<int>& counts, int number, int failing)
      : counts_(counts), number_(number), failing_(failing) {}

  int advance(int ready, Values& /*scratch*/) override {
    const int size = static_cast<int>(counts_.size());
    if (ready < 20) return 0;
    if (number_ == failing_) throw ComputationError("pass " + std::to_string(number_));
    for (; done_ < (ready == size ? size : ready - 2); ++done_)
      counts_[done_] += counts_[std::min(done_ + 2, size - 1)] == number_ ? 1 : 1000;
    return done_;
  }

 private:
  std::vector<int>& counts_;
  int number_;
  int failing_;
  int done_ = 0;
};

std::vector<int> count_passes(int passes, const Tiling& tiling, int threads, int failing = -1) {
  std::vector<int> counts(tiling.columns);
  int number = 0;
  run_wavefront(tiling,
                [&] {
                  return number < passes ? std::make_unique<CountingPass>(counts, number++, failing)
                                         : nullptr;
                },
                {threads});
  return counts;
}

TEST(Wavefront, TakesEachColumnThroughEachPassInOrder) {
  for (const int threads : {1, 2, 5}) {
    for (const Tiling& tiling : {Tiling{100, 7, 2}, {100, 100, 100}, {100, 30, 0}, {20, 3, 9}}) {
      for (const int passes : {0, 1, 300})
        EXPECT_EQ(count_passes(passes, tiling, threads), std::vector(tiling.columns, passes));
    }
    EXPECT_TRUE(fails<ComputationError>(
        [&] {
          count_passes(50, {100, 7, 2}, threads, 31);
        },
        "pass 31"));
  }
}

TEST(ImplicitTerm, SolvesItsEquationForAnyShapeOfCell) {
  Random random(1);
  for (const int order : {2, 4}) {
    for (const int rows : {2, 3, 8, 9, 43}) {
      for (const double r : {1e-9, 0.02, 1.0 / 12, 0.5, 300.0}) {
        Field field(1, rows, 1, 1);
        for (int j = 0; j < rows; ++j) field.column(0)[j] = random.uniform(-1, 1);
        const Field before = field;
        Field change(1, rows, 1, 1);
        const std::vector retention{1.0};
        ImplicitTerm(field, std::vector(rows, 0.0), 0, 2 * r, retention, order, Execution{}.isa)
            .solve(view_of(field), 0, 1, {view_of(change), 1}, {view_of(change), 0});
        const auto d2 = [&](const Field& of, int j) {
          const double* const c = of.column(0);
          return c[std::max(j - 1, 0)] - 2 * c[j] + c[std::min(j + 1, rows - 1)];
        };
        for (int j = 0; j < rows; ++j) {
          // Each power of q left out is under 1e-12, and the right side is under 4 r.
          EXPECT_NEAR(change.column(0)[j] + (order == 4 ? d2(change, j) / 12 : 0),
                      r * (d2(before, j) + d2(change, j)), 4e-12 * 4 * r)
              << rows << ' ' << r;
        }
      }
    }
  }
}

TEST(FittedStep, HasTheBitsOfItsStagesTakenOverWholeFields) {
  RunSettings settings = small_run("fitted");
  settings.t_end = settings.sample_interval = 0.05;
  Simulation simulation(settings);
  FlowState state = simulation.state;
  FlowState second = state;
  FlowState third = state;
  const Wave& wave = simulation.wave();
  const Isa isa = Execution{}.isa;
  const auto add = [&](FlowState& at, FlowState& one, double one_weight, FlowState& other,
                       double other_weight) {
    const FrontMotion motion(at.field, at.x_s);
    ShockLine shock(at.field);
    shock.u_s = motion.u_s;
    const Source source = heat_release(wave.forcing(), at.field, shock, 1, isa);
    ExplicitTerms terms(at.field, motion, wave.delta(), isa);
    ColumnRing stage(at.field.rows, 4);
    Values heat(at.field.pitch());
    for (int i = -1; i < 2; ++i) stage.assign(i, at.field.column(i));
    for (int i = 0; i < at.field.columns; ++i) {
      stage.assign(i + 2, at.field.column(i + 2));
      terms.add(stage, i, 1, source(i, 1, heat.data()) ? heat.data() : nullptr,
                {view_of(one.field), one_weight}, {view_of(other.field), other_weight});
    }
    for (int j = 0; j < at.field.rows; ++j) {
      one.x_s[j] += one_weight * motion.speed[j];
      other.x_s[j] += other_weight * motion.speed[j];
    }
  };
  const double dt = settings.t_end;
  constexpr double gamma = (3 + std::numbers::sqrt3) / 6;
  const std::vector<double> retention = sponge_retention(settings, settings.columns());
  const auto solve = [&](FlowState& at, FlowState& later, double weight) {
    ImplicitTerm(at.field, at.x_s, wave.delta(), gamma * dt, retention, 2, isa)
        .solve(view_of(at.field), 0, at.field.columns, {view_of(later.field), weight},
               {view_of(state.field), 0.5 / gamma});
  };
  add(state, second, gamma * dt, third, (gamma - 1) * dt);
  solve(second, third, (1 - 2 * gamma) / gamma);
  add(second, third, 2 * (1 - gamma) * dt, state, dt / 2);
  solve(third, second, 0);
  add(third, second, 0, state, dt / 2);

  simulation.finish();
  ASSERT_EQ(simulation.state.steps, 1);
  EXPECT_EQ(simulation.state.x_s, state.x_s);
  EXPECT_EQ(simulation.state.field.values, state.field.values);
}

TEST(FittedStep, NoticesABlowUpInItsLastStepFarFromTheShock) {
  for (const double dy : {0.5, 5.0}) {
    RunSettings settings = small_run("fitted");
    settings.dy = dy;
    settings.t_end = settings.sample_interval = 0.05;
    Simulation simulation(settings);
    simulation.state.field.column(settings.columns())[0] = NAN;
    EXPECT_TRUE(fails<ComputationError>([&] { simulation.finish(); }, "blew up")) << dy;
  }
}

TEST(HeatTable, EndsOnANoisyForcing) {
  Forcing noisy = make_forcing({});
  noisy.rate = [exact = noisy.rate](double xi, double u_s) {
    return static_cast<float>(exact(xi, u_s));
  };
  const Field field(100, 1, 0.1, 1);
  noisy.gaussian.reset();
  Values out(field.columns * field.pitch());
  ASSERT_TRUE(heat_release(noisy, field, ShockLine(field), field.dx, Execution{}.isa)(
      0, field.columns, out.data()));
  double heat = 0;
  for (const double cell : out) heat += cell;
  EXPECT_NEAR(heat, noisy.remaining(0, 1), 6e-8 * heat);  // the rounding of a float
}

}  // namespace
}  // namespace detcert
