#include "detcert/flow/far_end.hpp"

#include <gtest/gtest.h>

#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/run/simulation.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

double length_for(const Parameters& model, double width, const std::string& scheme = "captured") {
  return Simulation({.model = model, .scheme = scheme, .width = width, .dx = 0.1, .dy = 0.5})
      .settings()
      .length;
}

TEST(ChannelModes, HaveTheGrowthOfTheFastestThatFits) {
  const Wave wave(Parameters{});
  EXPECT_NEAR(channel_modes(wave, 10, false).growth,
              laplace_spectrum(wave, pi / 5).leading().real(), 1e-9);
  EXPECT_NEAR(channel_modes(wave, 10, true).growth, -0.00016132748, 1e-9);
  EXPECT_NEAR(channel_modes(wave, 1e4, false).growth, 0.069762, 1e-6);
  EXPECT_LT(channel_modes(wave, 1, false).growth, 0);
}

TEST(FarEnd, MovesAwayAsTheModeNearsItsCutOff) {
  // 130 delta / sqrt(omega^2 - 4 delta ell^2) for the root 0.00865 + 0.82352i at ell = 0.6 is 68.
  EXPECT_NEAR(length_for({4.05, 0.1, 1.2}, pi / 0.6), 68, 2);
  EXPECT_GT(length_for({7.6, 0.1, 2}, 2.6), 300) << "a root is about to be born";
  EXPECT_LT(length_for({6.5, 0.1, 1.7}, 2.7, "spectral"), 200);
  EXPECT_EQ(length_for({6.5, 0.1, 1.7}, 0.5), 20) << "one row has no transverse waves";
  EXPECT_EQ(length_for({4, 4, 1.7}, 0.5), 53) << "twice the reaction zone";
}

TEST(FarEnd, OfAGridForExponentsStaysUnlessItIsFarTooNear) {
  const Wave wave(Parameters{});
  const auto length = [&](double omega) {
    return length_for_exponents(wave, {0.01, {{0.6, {0.01, omega}}}}, {.length = 12});
  };
  EXPECT_EQ(length(0.74), 12);
  EXPECT_EQ(length(0.5), 53);  // 60 delta / sqrt(omega^2 - 4 delta ell^2)
}

TEST(FarEnd, IsTooShortOnlyOnceSomethingCanComeBack) {
  const auto warns = [](const Parameters& model, double t_end) {
    const Wave wave(model);
    const RunSettings run{.width = 3, .length = 20, .t_end = t_end};
    return short_length_warning(wave, channel_modes(wave, run), run, FarEnd::sponge).has_value();
  };
  EXPECT_TRUE(warns({4.05, 0.1, 1.2}, 600));
  EXPECT_FALSE(warns({4.05, 0.1, 1.2}, 40));
  EXPECT_FALSE(warns({4.8, 0.1, 1.05}, 600));
}

TEST(FarEnd, ThatWasChosenKeepsClearOfTheReaction) {
  RunSettings run{
      .model = {7}, .scheme = "fitted", .width = 1, .dx = 0.1, .dy = 1, .t_end = 1, .kick = -0.31};
  EXPECT_TRUE(fails<ReactionOutside>([&] { Simulation(run).finish(); }, "left the domain"));
  run.length = 20;
  EXPECT_NO_THROW(Simulation(run).finish());
}

double u_s_gap(const Simulation& left, const Simulation& right) {
  return std::abs(standard_deviation(left.front().u_s) - standard_deviation(right.front().u_s)) +
         std::abs(mean(left.front().u_s) - mean(right.front().u_s));
}

TEST(StartFrom, GoesOnAsTheOtherRunDoesUnderAnySchemeAndGrid) {
  const auto run = [](const std::string& scheme, double dx, double dy, double t_end) {
    return RunSettings{.scheme = scheme,
                       .width = 5,
                       .length = 24 * dy,
                       .dx = dx,
                       .dy = dy,
                       .t_end = t_end,
                       .mode = 1,
                       .amplitude = 0.1,
                       .foil = false};
  };
  for (const std::string from : {"captured", "fitted", "spectral"}) {
    Simulation first(run(from, 0.04, 0.25, 2));
    Simulation unbroken(run(from, 0.04, 0.25, 3));
    first.finish();
    unbroken.finish();
    for (const std::string to : {"captured", "fitted", "spectral"}) {
      Simulation second(run(to, 0.05, 0.3125, 1));
      second.start_from(first);
      second.finish();
      // The captured u_s is good to 3e-3 on these grids. The flow's own swing is 0.08.
      EXPECT_LT(u_s_gap(second, unbroken), 6e-3) << from << " to " << to;
    }
  }
}

TEST(StartFrom, GivesANewOverdriveItsOwnSteadyWave) {
  RunSettings settings{
      .model = {2}, .scheme = "spectral", .width = 1, .length = 20, .dx = 0.1, .dy = 1, .t_end = 8};
  const Simulation first(settings);
  settings.model.zeta = 1.3;
  Simulation second(settings);
  second.start_from(first);
  // The elements hold the steady wave to 1e-6. From the old one u_s would move by 0.01.
  EXPECT_NEAR(second.finish().samples.back().u_s[0], 1, 1e-4);
}

}  // namespace
}  // namespace detcert
