#include <cmath>

#include "detcert/analysis/cells/cells.hpp"
#include "detcert/analysis/cells/tracks.hpp"
#include "detcert/analysis/convergence.hpp"
#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

FrontHistory standing_wave(int mode, double growth) {
  FrontHistory history{10, {}};
  for (int sample = 0; sample < 400; ++sample) {
    Front front{0.1 * sample, {}, {}};
    for (int j = 0; j < 24; ++j) {
      front.x_s.push_back(0.1 * std::cos(mode * pi * (j + 0.5) / 24) *
                          std::exp(growth * front.time) * std::cos(front.time));
      front.u_s.push_back(1 + front.x_s.back());
    }
    history.samples.push_back(front);
  }
  return history;
}

TEST(Cells, AreHalfTheWallMode) {
  EXPECT_EQ(count_cells(standing_wave(3, 0)).count, 1.5);
  EXPECT_EQ(count_cells(standing_wave(0, 0)).count, 0);
  for (const double end : {0.15, 0.25, 0.35})  // three samples are the fewest with an acceleration
    EXPECT_EQ(count_cells(standing_wave(3, 0).between(0, end)).count, 1.5) << end;
  EXPECT_EQ(cell_window_start(1000), 800);
  EXPECT_EQ(cell_window_start(100), 50);
}

TEST(Tracks, RunUnbrokenThroughTheStretchesOfALongRun) {
  WaveTracker tracker(10);
  EXPECT_TRUE(tracker.tracks().census.empty());
  for (int sample = 0; sample <= 1300; ++sample) {
    Front front{0.5 * sample, {}, {}};
    for (int j = 0; j < 16; ++j)
      front.x_s.push_back(0.1 * std::cos(2 * pi * (j + 0.5) / 16) * std::cos(0.7 * front.time));
    tracker.add(front);
  }
  const Tracks tracks = tracker.tracks();
  ASSERT_EQ(tracks.waves.size(), 2);
  EXPECT_EQ(tracks.waves[1].front().time, 0);
  EXPECT_EQ(tracks.waves[1].back().time, 650);
  EXPECT_NEAR(tracks.speed, 0.7 / (pi / 5), 1e-3);  // half a row at each end
}

TEST(Tracks, AreDrawnOverTheCurvatureOfTheFront) {
  EXPECT_EQ(front_curvature({0, {0, 0, 1, 3}, {}}, 2), (std::vector<double>{0, 4, 4, -8}));
}

TEST(Cells, NeedAFiniteWindow) {
  FrontHistory history = standing_wave(2, 0);
  EXPECT_THROW(count_cells(history.between(50, 60)), BadInput);
  history.samples[7].x_s[3] = NAN;
  EXPECT_THROW(count_cells(history), BadInput);
}

TEST(Oscillation, GivesBackItsExponentAndCycle) {
  for (const int mode : {0, 2}) {
    EXPECT_LT(std::abs(fit_oscillation(mode_signal(standing_wave(mode, 0.05), mode)).sigma -
                       Complex{0.05, 1}),
              1e-9);
  }
  EXPECT_NEAR(measure_limit_cycle(standing_wave(1, 0)).amplitude, 0.1, 1e-5);  // dt^3 / 100
}

TEST(Oscillation, IsNotFoundInTooShortASignal) {
  EXPECT_THROW(fit_oscillation(mode_signal(standing_wave(1, 0).between(0, 2), 1)),
               ComputationError);
  EXPECT_THROW(measure_limit_cycle(standing_wave(1, 0).between(0, 2)), ComputationError);
}

TEST(Extrapolation, NeedsThreeGridsThatConverge) {
  EXPECT_NEAR(extrapolate({{3, 10}, {2, 5}, {1, 2}}, 2).value, 1, 1e-12);
  EXPECT_NEAR(observed_order({3, 9}, {2, 4}), 2, 1e-14);
  EXPECT_FALSE(extrapolate({{3, 10}, {2, 5}, {1, 6}}, 2).monotone);
  EXPECT_THROW(extrapolate({{2, 5}, {1, 2}}, 2), BadInput);
  EXPECT_THROW(extrapolate({{2, 5}, {2, 5}, {1, 2}}, 2), BadInput);
}

TEST(Extrapolation, GivesNothingWithAValueThatIsNotFinite) {
  for (const double bad : {double{NAN}, HUGE_VAL}) {
    for (std::size_t i = 0; i < 4; ++i) {
      std::vector<GridValue> grids{{4, 17}, {3, 10}, {2, 5}, {1, 2}};
      grids[i].value = bad;
      EXPECT_TRUE(std::isnan(extrapolate(grids, 2).gci) && std::isnan(extrapolate(grids, 2).value));
      grids[i] = {bad, 1};
      EXPECT_THROW(extrapolate(grids, 2), BadInput);
    }
  }
}

TEST(Statistics, HaveQuantiles) {
  const std::vector<double> shuffled{7, 1, 9, 4, 0, 10, 3, 6, 2, 8, 5};
  for (const double share : {0.0, 0.5, 0.9, 1.0}) EXPECT_EQ(quantile(shuffled, share), 10 * share);
  EXPECT_TRUE(std::isnan(quantile({1, 2, NAN}, 0)));
}

TEST(Statistics, LetNoNaNSlipBy) {
  EXPECT_EQ(largest(std::vector{1.0, -3.0}), 3);
  EXPECT_TRUE(std::isnan(largest(std::vector<double>{1, NAN, 2})));
  EXPECT_TRUE(std::isnan(largest({})));
}

}  // namespace
}  // namespace detcert
