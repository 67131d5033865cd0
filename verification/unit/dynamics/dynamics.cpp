#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/dynamics/bifurcation.hpp"
#include "detcert/dynamics/cell_branches.hpp"
#include "detcert/dynamics/floquet.hpp"
#include "detcert/dynamics/lyapunov.hpp"
#include "detcert/dynamics/resample.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

/// Henon's map, beside 40 components that only shrink.
Point henon(const Point& x) {
  Point next{1 - 1.4 * x[0] * x[0] + x[1], 0.3 * x[0]};
  for (std::size_t i = 2; i < x.size(); ++i) next.push_back(x[i] / static_cast<double>(10 * i));
  return next;
}

TEST(Krylov, FindsAnUnstableFixedPointAndItsMultipliers) {
  const double x = (std::sqrt(0.49 + 5.6) - 0.7) / 2.8;
  const Point found = fixed_point(henon, Point(42, 0.5), 1e-12).value_or(Point(42));
  EXPECT_NEAR(found[0], x, 1e-11);
  const auto multipliers = leading_multipliers(henon, found, Point(42, 1), 2, 1e-8, 5);
  const double root = std::sqrt(square(1.4 * x) + 0.3);
  EXPECT_NEAR(multipliers[0].value.real(), -1.4 * x - root, 1e-6);
  EXPECT_NEAR(multipliers[1].value.real(), -1.4 * x + root, 1e-6);
}

TEST(UsualGrid, HasADyThatFollowsDx) {
  const RunSettings fitted{.scheme = "fitted", .width = 10};
  const RunSettings spectral{.scheme = "spectral", .width = 10};
  EXPECT_DOUBLE_EQ(lyapunov_dy(fitted, 0.02), 3.2 * 0.02);
  EXPECT_NEAR(lyapunov_dy(spectral, 0.05), 2 * 0.05, 0.01);
  EXPECT_NEAR(floquet_dy(fitted, 2, 0.02), 4 * 0.02, 0.002);
  EXPECT_NEAR(floquet_dy(spectral, 2, 0.05), 3 * 0.05, 0.015);
}

TEST(Krylov, SaysWhenThereIsNoFixedPointAndPassesOnOtherErrors) {
  const auto apart = [](const Point& x) { return Point{x[0] + 1 + x[0] * x[0]}; };
  EXPECT_FALSE(fixed_point(apart, {3}, 1e-9));
  EXPECT_FALSE(fixed_point([](const Point& x) { return Point{x[0], NAN}; }, {3, 3}, 1e-9));
  EXPECT_FALSE(
      fixed_point([](const Point&) -> Point { throw ComputationError("lost"); }, {3}, 1e-9));
  EXPECT_TRUE(fails<BadInput>(
      [] { fixed_point([](const Point&) -> Point { throw BadInput("mine"); }, {3}, 1e-9); },
      "mine"));
}

TEST(Krylov, GivesTheResidualOfAMultiplierThatHasNotConverged) {
  const auto shift = [](Point x) {
    std::rotate(x.begin(), x.begin() + 1, x.end());
    return x;
  };
  Point start(200);
  start[0] = 1;
  start[1] = 0.5;
  EXPECT_GT(leading_multipliers(shift, Point(200), start, 1, 1e-8, 0).front().residual, 0.01);
}

/// Coarse, medium, fine and longer, each with one exponent.
Floquet floquet_of(const std::vector<double>& rates) {
  std::vector<Floquet::Grid> grids;
  for (const double dx : {0.1, 0.07, 0.05, 0.1})
    grids.push_back({{.dx = dx}, 8 + dx * dx, {{{rates[grids.size()], 0.3}}}});
  return judge_floquet(grids, 1);
}

TEST(Floquet, DecidesOnlyWhatEveryGridAndLengthAllows) {
  EXPECT_EQ(floquet_of({0.0140, 0.0135, 0.0133, 0.0141}).verdict, Floquet::Verdict::unstable);
  EXPECT_EQ(floquet_of({-0.0072, -0.0054, -0.0046, -0.003}).verdict, Floquet::Verdict::stable);
  EXPECT_EQ(floquet_of({0.004, 0.002, 0.001, 0.004}).verdict, Floquet::Verdict::undecided);
  EXPECT_EQ(floquet_of({0.002, 0.002, 0.002, -0.001}).verdict, Floquet::Verdict::undecided);
  EXPECT_EQ(floquet_of({-0.004, -0.002, -0.001, -0.004}).verdict, Floquet::Verdict::undecided);
  EXPECT_EQ(floquet_of({-0.004, -0.004, -0.004, 0.001}).verdict, Floquet::Verdict::undecided);
  EXPECT_EQ(floquet_of({-2e-4, -2e-4, -2e-4, -2e-4}).verdict, Floquet::Verdict::undecided);
  EXPECT_EQ(floquet_of({-0.004, -0.004, NAN, -0.004}).verdict, Floquet::Verdict::undecided);
  EXPECT_FALSE(floquet_of({-0.0072, -0.0054, -0.0046, -0.003}).exponents[0].converged);
  EXPECT_NEAR(floquet_of({0.0140, 0.0135, 0.0133, 0.0141}).exponents[0].error, 0.0008, 1e-12);
}

std::string verdict_of(const std::vector<double>& values, double error = 2e-4, double late = 1,
                       double swing = 0.3, double t_end = 4800) {
  std::vector<LyapunovRun> runs;
  runs.reserve(values.size());
  for (const double value : values)
    runs.push_back({{.t_end = t_end}, {{value, error}}, late * value, swing});
  return to_text(judge_lyapunov(runs).verdict);
}

TEST(Lyapunov, DecidesOnlyWhatEveryRunAllows) {
  const std::vector chaos{0.010, 0.011, 0.012, 0.009};
  const std::vector none{1e-4, -1e-4, 0.0, 0.0};
  EXPECT_EQ(verdict_of(chaos), "chaotic");
  EXPECT_EQ(verdict_of(none), "regular");
  EXPECT_EQ(verdict_of({-0.01, -0.01, -0.01, -0.01}, 0, 1, 0), "steady");
  EXPECT_EQ(verdict_of({0.01, 0.01, 0.01, 0}), "undecided") << "one seed is regular";
  EXPECT_EQ(verdict_of({0.004, 0.004, 0.01, 0.01}), "undecided") << "it falls with the grid";
  EXPECT_EQ(verdict_of(chaos, 0.005), "undecided") << "it scatters";
  EXPECT_EQ(verdict_of(chaos, 2e-4, 0.1), "undecided") << "it was a transient";
  EXPECT_EQ(verdict_of({0.003, 0.003, 0.003, 0.003}), "undecided") << "it may be leaving an orbit";
  EXPECT_EQ(verdict_of(chaos, 2e-4, 1, 0), "undecided") << "an unstable wave at rest";
  EXPECT_EQ(verdict_of(none, 0.002), "undecided") << "weak chaos could hide in the bar";
  EXPECT_EQ(verdict_of(none, 0, 1, 0.3, 480), "undecided") << "or in so short a run";
  EXPECT_EQ(verdict_of({-0.01, -0.01, -0.01, -0.01}), "undecided") << "it is still settling";
  EXPECT_EQ(verdict_of({0.01, 0.01, 0.01, NAN}), "undecided");
}

RunSettings one_row(double alpha, double dx) {
  return {.model = {alpha, 0.1, 1, "gaussian-fixed"}, .width = 1, .length = 5, .dx = dx, .dy = 1};
}

TEST(Lyapunov, DoesNotDependOnTheThreads) {
  RunSettings grid = one_row(5.1, 0.13);
  grid.t_end = 240;
  const Forcing forcing = make_forcing(grid.model);
  double done = 0;
  const Lyapunov alone = lyapunov(grid, forcing, 2, {1, [&](double share) { done += share; }});
  EXPECT_NEAR(done, 1, 1e-12);
  EXPECT_EQ(alone.exponents[1].value, lyapunov(grid, forcing, 2, {2}).exponents[1].value);
  grid.dx = 0.15;
  EXPECT_TRUE(fails<BadInput>([&] { lyapunov(grid, forcing, 1); }, "use dx <= 0.133"));
}

TEST(DefaultGrids, LeaveRoomForTheCoarserOnesUnderAnyForcing) {
  for (const Parameters& model :
       {Parameters{}, {.beta = 0.01}, {.beta = 1}, {.forcing = "arrhenius"}}) {
    const Forcing forcing = make_forcing(model);
    for (const double width : {0.5, 3.0, 7.3, 25.0, 80.0}) {
      EXPECT_NO_THROW(validate(coarsened(lyapunov_grid(width, forcing), 1.5, forcing), forcing));
      EXPECT_NO_THROW(validate(coarsened(floquet_grid(width, 1, forcing), 2, forcing), forcing));
    }
  }
}

TEST(Orbit, OfOneRowDoublesWhereItsExponentSaysSo) {
  const Doubling first = doubling_cascade(one_row(4.75, 0.2), 1).front();
  const RunSettings past = one_row(first.alpha + 0.1, 0.1);
  const Floquet found = floquet(past, make_forcing(past.model), 1, 1);
  EXPECT_EQ(found.verdict, Floquet::Verdict::unstable);
  EXPECT_NEAR(found.exponents[0].sigma.imag() * found.period.value, pi, 1e-12);
  EXPECT_NEAR(found.exponents[0].sigma.real(), 0.1 * first.slope, 0.03 * first.slope);
}

TEST(Orbit, OfTwoPulsesIsNotOneOfThemTwice) {
  const RunSettings grid = one_row(4.5, 0.2);
  EXPECT_TRUE(fails<ComputationError>([&] { find_orbit(grid, make_forcing(grid.model), 2); },
                                      "fewer pulses"));
}

TEST(Orbit, IsTheSameWhenFollowedAndWhenRepeated) {
  const Forcing forcing = make_forcing({.alpha = 3.8});
  RunSettings grid{.width = 5, .length = 6, .dx = 0.2, .dy = 0.65};
  const Orbit five = find_orbit(grid, forcing);
  grid.width = 5.7;
  EXPECT_NEAR(widen_orbit(five, grid, forcing).value_or(five).period,
              find_orbit(grid, forcing).period, 1e-4);
  const Orbit three = repeated(five, 3);
  FlowMap flow(three.grid, forcing);
  EXPECT_LT(norm(plus(period_map(three, flow)(three.point), -1, three.point)), 1e-5);
  EXPECT_TRUE(fails<BadInput>([&] { flow.after(five.point, 1); }, "another grid"));
}

TEST(Resample, GivesTheStartOfOneSpectralGridOnAnother) {
  const Forcing forcing = make_forcing({});
  const RunSettings from{.scheme = "spectral",
                         .width = 5,
                         .length = 8,
                         .dx = 0.05,
                         .dy = 0.5,
                         .mode = 2,
                         .amplitude = 0.1,
                         .kick = 0.05};
  RunSettings to = from;
  to.length = 12;
  to.dx = 0.08;
  to.dy = 0.35;
  const Point start = FlowMap(from, forcing).start();
  // The start is smooth, and elements of 0.3 hold its Gaussians to the sixth order.
  EXPECT_LT(largest(plus(resampled(start, from, to), -1, FlowMap(to, forcing).start())), 1e-5);
  EXPECT_EQ(resampled(start, from, from), start);
  to.scheme = "fitted";
  EXPECT_TRUE(fails<BadInput>([&] { resampled(start, from, to); }, "one scheme to another"));
}

TEST(CellBranches, AreSoughtPastTheOnsetAndShowTheDoubling) {
  int ticks = 0;
  const std::vector<CellFate> fates =
      follow_cell_branches({.alpha = 4.5}, {4, 10}, {HUGE_VAL, 3.3},
                           {.length = 6, .dx = 0.2, .finer_dx = 0.15}, [&] { ++ticks; });
  EXPECT_EQ(ticks, 2);
  EXPECT_EQ(fates.at(0).kind, CellFate::Kind::not_found);
  // Cells of size 10 double from alpha = 4.07 on, which two waves show and one cannot.
  EXPECT_EQ(fates.at(1).kind, CellFate::Kind::doubles);
  EXPECT_EQ(fates.at(1).waves, 2);
}

TEST(Orbit, IsNotFoundWhereTheWaveIsStable) {
  const RunSettings grid{.width = 5, .length = 6, .dx = 0.2, .dy = 0.65};
  EXPECT_TRUE(fails<ComputationError>([&] { find_orbit(grid, make_forcing({.alpha = 2.5})); },
                                      "no periodic pattern was found: a disturbance dies away"));
}

}  // namespace
}  // namespace detcert
