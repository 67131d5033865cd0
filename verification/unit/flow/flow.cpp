#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/flow/run/simulation.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

class Schemes : public testing::TestWithParam<std::string> {
 protected:
  static std::string hash_of(const RunSettings& settings, const Execution& execution = {}) {
    Simulation simulation(settings, execution);
    simulation.finish();
    return state_sha256(simulation.state);
  }
};
INSTANTIATE_TEST_SUITE_P(All, Schemes, testing::Values("captured", "fitted", "spectral"),
                         [](const auto& test) { return test.param; });

TEST_P(Schemes, GiveTheSameBitsHoweverTheyRun) {
  RunSettings settings = small_run(GetParam());
  settings.mode.reset();
  for (const Isa isa : available_isas())
    EXPECT_EQ(hash_of(settings, {3, isa_named(isa_name(isa))}), hash_of(settings));
  RunSettings other = settings;
  ++other.seed;
  EXPECT_NE(hash_of(other), hash_of(settings));
}

TEST_P(Schemes, TreatAGaussianOfTheUsersLikeTheirOwn) {
  const RunSettings settings = small_run(GetParam());
  Forcing plain = make_forcing(settings.model);
  plain.gaussian.reset();
  // The Hermite series of the built-in one errs by (dx / 0.63)^6 / 2688 = 6e-9 of f.
  EXPECT_NEAR(Simulation(settings, plain).finish().samples.back().u_s[0],
              Simulation(settings).finish().samples.back().u_s[0], 1e-8);
}

TEST_P(Schemes, SampleEvenlyAndEndOnTime) {
  RunSettings settings = small_run(GetParam());
  settings.t_end = 0.6;
  std::vector<double> times;
  for (const Front& front : Simulation(settings).finish().between(0.2, 1).samples)
    times.push_back(front.time);
  EXPECT_EQ(times, (std::vector{0.25, 0.5, 0.6}));
}

TEST_P(Schemes, StopWithTheTimeAndPlaceOfABlowUp) {
  Simulation simulation(small_run(GetParam()));
  simulation.state.field.column(55)[3] = NAN;
  EXPECT_TRUE(fails<ComputationError>([&] { simulation.finish(); }, "at t = "));
}

TEST_P(Schemes, StopWhenTheShockIsLost) {
  Simulation simulation(small_run(GetParam()));
  // Of the spectral scheme's columns only the first is a mean.
  Field& field = simulation.state.field;
  field.fill(0, GetParam() == "spectral" ? 1 : field.columns, -0.4);
  EXPECT_TRUE(fails<ComputationError>([&] { simulation.finish(); }, "shock was lost at t = 0"));
}

TEST_P(Schemes, StopWhenTheHeatLeavesTheDomainAtAnyOverdrive) {
  for (const double zeta : {1.05, 4.0, 100.0}) {
    RunSettings settings = small_run(GetParam());
    settings.model.zeta = zeta;
    Simulation simulation(settings);
    // The induction length behind u_s = 0.6 is 7.9, and the domain's is 6.
    Field& field = simulation.state.field;
    for (int i = 0; i < field.columns; ++i) {
      for (int j = 0; j < field.rows; ++j) field.column(i)[j] = std::min(field.column(i)[j], 0.1);
    }
    EXPECT_TRUE(fails<ComputationError>([&] { simulation.advance(); }, "reaction zone left"))
        << zeta;
  }
}

TEST_P(Schemes, NameAForcingThatIsNotFiniteAsTheCause) {
  const auto run_with_nan_under = [](double least) {
    const auto shape = [=](double xi, double u_s) {
      return u_s < least ? NAN : std::exp(-4 * (xi + 1) * (xi + 1));
    };
    return Simulation(small_run(GetParam()), custom_forcing(shape, 1.05)).finish();
  };
  EXPECT_TRUE(fails<BadInput>([&] { run_with_nan_under(1); }, "the forcing is nan"));
  EXPECT_TRUE(fails<ComputationError>([&] { run_with_nan_under(0.995); }, "the forcing is nan"));
  // What the flow never reaches does no harm, however near it is.
  const FrontHistory clean = run_with_nan_under(0);
  double weakest = 1;
  for (const Front& front : clean.samples) weakest = std::min(weakest, std::ranges::min(front.u_s));
  EXPECT_NEAR(run_with_nan_under(weakest - 0.001).samples.back().u_s[0],
              clean.samples.back().u_s[0], 1e-12);
}

TEST_P(Schemes, ExposeTheFoilForTheTimeBetweenSamples) {
  Simulation simulation(small_run(GetParam()));
  Foil expected = simulation.foil;
  simulation.advance();
  const Field& field = simulation.cartesian();
  expose(expected, field, field.columns - 24, 0.25, 0.25, Execution{1, Isa::scalar});
  EXPECT_EQ(simulation.foil.values, expected.values);
  EXPECT_GT(std::ranges::max(expected.values), 0);
}

TEST(Captured, KeepsADriftingFrontInItsWindow) {
  for (const double zeta : {0.9, 3.0}) {
    const RunSettings settings{.model = {0, 0.1, 1.3},
                               .width = 1,
                               .length = 6,
                               .dx = 0.1,
                               .dy = 1,
                               .t_end = 80,
                               .amplitude = 0};
    Forcing forcing = make_forcing(settings.model);
    forcing.gaussian->zeta = zeta;
    Simulation simulation(settings, forcing);
    const double x_s = simulation.finish().samples.back().x_s[0];
    EXPECT_GT(std::abs(x_s), 2.1);
    EXPECT_NEAR(simulation.state.field.right - x_s, 2.1, 0.7);
  }
}

TEST(Settings, NameTheCauseOfBadInput) {
  const std::vector<std::pair<RunSettings, std::string>> cases{
      {{.dx = 0.5}, "too coarse"},
      {{.length = 2}, "cuts the reaction zone"},
      {{.scheme = "weno"}, "captured, fitted or spectral"},
      {{.width = 1e4, .dx = 1e-3, .dy = 1e-3}, "past the limit"},
      {{.t_end = -1}, "t_end"},
      {{.y_order = 4}, "4 with the fitted scheme"},
      {{.scheme = "fitted", .y_order = 3}, "y_order = 3"},
      {{.seed = -1}, "negative"},
      {{.mode = 500}, "cannot be drawn"},
      {{.amplitude = NAN}, "amplitude"}};
  for (const auto& bad : cases)
    EXPECT_TRUE(fails<BadInput>([&] { const Simulation simulation(bad.first); }, bad.second));
  EXPECT_TRUE(fails<BadInput>([] { isa_named("mmx"); }, "scalar"));
}

}  // namespace
}  // namespace detcert
