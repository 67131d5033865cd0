#include "detcert/analysis/pattern/pattern.hpp"

#include <gtest/gtest.h>

#include <functional>

#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

constexpr double made_period = 8.3;
using Amplitude = std::function<double(double t)>;

/// Wall mode 2 in a width of 10, and mode 1 at a share of its frequency, on a front that gains
/// 0.003 on the frame.
FlowPattern pattern_of(double growth, const Amplitude& cells, const Amplitude& beside = nullptr,
                       double frequency_share = 0.5, double t_end = 1000) {
  constexpr int rows = 24;
  FrontHistory late{10, {}};
  for (int sample = 0; sample <= 2 * t_end; ++sample) {
    const double t = t_end / 2 + sample / 4.0;
    Front& front = late.samples.emplace_back(Front{t, {}, {}});
    const double phase = 2 * pi * t / made_period;
    for (int j = 0; j < rows; ++j) {
      const double y = pi * (j + 0.5) / rows;
      const auto wave = [&](double (*of)(double)) {
        return cells(t) * of(phase) * std::cos(2 * y) +
               (beside ? beside(t) * of(frequency_share * phase) * std::cos(y) : 0);
      };
      front.x_s.push_back(0.003 * t + wave(portable::sin));
      front.u_s.push_back(1 + wave(portable::cos));
    }
  }
  return measure_pattern(late, growth, false);
}

Amplitude changing(double at_end, double rate) {
  return [=](double t) { return at_end * std::exp(rate * (t - 1000)); };
}

TEST(Regime, OfAPeriodicFrontIsMeasuredOverWholePeriods) {
  for (const double t_end : {1000.0, 1001.25, 1003.5}) {
    const FlowPattern pattern = pattern_of(0.05, changing(0.1, 0), nullptr, 0, t_end);
    ASSERT_EQ(pattern.regime, Regime::periodic);
    // The interpolation between samples errs by (0.25 omega)^5 over one sample of 800.
    EXPECT_NEAR(pattern.period, made_period, 1e-6);
    EXPECT_NEAR(pattern.cells.strength, 0.05, 1e-7);
    EXPECT_NEAR(pattern.cells.relief, 0.05, 1e-7);
    EXPECT_NEAR(pattern.front_speed, 0.503, 1e-12);
    EXPECT_EQ(pattern.cells.count, 1);
  }
}

TEST(Regime, HasADoubledPeriodOnlyIfThatLasts) {
  EXPECT_NEAR(pattern_of(0.05, changing(0.1, 0), changing(0.004, 0)).period, 2 * made_period, 1e-5);
  EXPECT_EQ(pattern_of(0.05, changing(0.1, 0), changing(0.002, -0.0015)).regime, Regime::unsettled);
  EXPECT_NEAR(pattern_of(0.05, changing(0.1, 0), changing(1e-5, -0.01)).period, made_period, 1e-4);
}

TEST(Regime, OfASlowChangeIsThatOfTheExactRoot) {
  const FlowPattern dying = pattern_of(-1e-5, changing(0.02, -1e-5));
  EXPECT_EQ(dying.regime, Regime::decaying);
  EXPECT_EQ(dying.cells.count, 0);
  EXPECT_EQ(pattern_of(2e-5, changing(0.002, 2e-5)).regime, Regime::growing);
  EXPECT_EQ(pattern_of(0.05, changing(0.002, -0.01)).regime, Regime::unsettled);
}

TEST(Regime, AtRestIsSteadyOnlyIfTheWaveIsStable) {
  EXPECT_EQ(pattern_of(-0.05, changing(0, 0)).regime, Regime::steady);
  EXPECT_EQ(pattern_of(0.05, changing(0, 0)).regime, Regime::unsettled);
}

TEST(Regime, OfAStableWaveCanStillHaveCells) {
  EXPECT_EQ(pattern_of(-0.003, changing(0.1, 0)).regime, Regime::periodic);
  EXPECT_EQ(pattern_of(-0.003, changing(0.005, 0.002)).regime, Regime::growing);
}

TEST(Regime, IsAperiodicOnlyAfterTheModesHaveHadTimeToCompete) {
  const auto regime = [](double growth) {
    const Amplitude wandering = [](double t) { return 0.08 * std::sin(t * t / 9000); };
    return pattern_of(growth, changing(0.1, 0), wandering, 0.618).regime;
  };
  EXPECT_EQ(regime(0.1), Regime::aperiodic);
  EXPECT_EQ(regime(0.03), Regime::unsettled);
}

}  // namespace
}  // namespace detcert
