#include "detcert/analysis/signals/pulsation.hpp"

#include <cmath>

#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

/// Pulses 16 apart, whose n-th has the height 1 + rise(n), at uneven times.
Pulsation of_pulses(const std::function<double(int)>& rise, double end = 1000) {
  Signal u_s;
  for (int i = 0; i < 4 * end; ++i) {
    const double t = i / 4.0 + 0.05 * std::sin(i);
    u_s.t.push_back(t);
    u_s.value.push_back(1 + rise(static_cast<int>(t / 16)) * std::pow(std::sin(pi * t / 16), 4));
  }
  return measure_pulsation(u_s);
}

TEST(Pulsation, HasItsPeriodAndDistinctMaxima) {
  const Pulsation one = of_pulses([](int) { return 0.2; });
  ASSERT_EQ(one.maxima.size(), 1);
  EXPECT_NEAR(one.maxima[0], 1.2, 1e-6);
  EXPECT_NEAR(one.period, 16, 1e-5);
  EXPECT_NEAR(one.minimum, 1, 1e-6);
  EXPECT_NEAR(one.deviation, 0.2 * std::sqrt(35.0 / 128), 1e-6);  // the mean of sin^8
  const std::vector rises{0.2, 0.1, 0.2005, 0.1};
  const Pulsation four = of_pulses([&](int n) { return rises[n % 4]; });
  ASSERT_EQ(four.maxima.size(), 4);
  EXPECT_NEAR(four.maxima[0], 1.2005, 1e-6);
  EXPECT_NEAR(four.period, 64, 1e-5);
  EXPECT_EQ(diagram_points(four), four.maxima);
  EXPECT_EQ(of_pulses([](int n) { return 0.1 + 0.05 * (n % 3); }).maxima.size(), 3);
  EXPECT_EQ(of_pulses([](int n) { return 0.2 + 3e-4 * std::sin(n * n); }).maxima.size(), 1);
  EXPECT_EQ(of_pulses([](int) { return 0; }).kind, Pulsation::Kind::steady);
}

TEST(Pulsation, IsSteadyWithinTheErrorOfACapturedShock) {
  // The front stands still, so u_s is read 0.001 too low.
  const auto regime = [](double amplitude, double end) {
    FrontHistory history;
    for (int i = 0; i < 4 * end; ++i)
      history.samples.push_back({i / 4.0, {0}, {0.999 + amplitude * std::sin(i / 4.0)}});
    return to_text(measure_captured_pulsation(history).kind);
  };
  EXPECT_EQ(regime(0.002, 200), "steady");
  EXPECT_EQ(regime(0.004, 200), "periodic");
  EXPECT_EQ(regime(0.002, 90), "periodic");
}

TEST(Pulsation, IsNotPeriodicUntilItRepeats) {
  const auto aperiodic = [](const Pulsation& found) {
    return found.kind == Pulsation::Kind::aperiodic && found.maxima.empty();
  };
  const auto sign = [](int n) { return n % 2 == 0 ? 1 : -1; };
  EXPECT_TRUE(aperiodic(of_pulses([](int n) { return 0.2 * std::exp(-n / 1000.0); })));
  EXPECT_TRUE(
      aperiodic(of_pulses([&](int n) { return 0.2 + 0.002 * sign(n) * std::exp(-n / 100.0); })));
  EXPECT_TRUE(
      aperiodic(of_pulses([&](int n) { return 0.2 + 0.05 * sign(n) + 0.002 * std::sin(n * n); })));
  EXPECT_TRUE(aperiodic(of_pulses([](int n) { return n < 55 ? 0.2 : 0; })));
  EXPECT_TRUE(aperiodic(of_pulses([](int n) { return n < 55 ? 0.2 : NAN; })));
  EXPECT_TRUE(aperiodic(of_pulses([](int) { return 0.2; }, 40)));
  EXPECT_EQ(
      diagram_points(of_pulses([](int n) { return 0.2 + 0.1 * std::sin(n * n); }, 4000)).size(),
      200);
}

}  // namespace
}  // namespace detcert
