#include <cmath>
#include <utility>

#include "detcert/model/arrhenius.hpp"
#include "detcert/model/asymptotic.hpp"
#include "detcert/model/dimensional.hpp"
#include "detcert/model/manufactured.hpp"
#include "detcert/model/wave.hpp"
#include "detcert/numerics/portable.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

TEST(Parameters, NameTheCauseOfBadInput) {
  const std::vector<std::pair<Parameters, std::string>> cases{
      {{.zeta = 0.9}, "no travelling wave"},
      {{.beta = 0}, "beta > 0"},
      {{NAN}, "alpha"},
      {{.forcing = "gauss"}, "use gaussian"},
      {{4, 2, 1.05, "arrhenius"}, "beta"}};
  for (const auto& bad : cases)
    EXPECT_TRUE(fails<BadInput>([&] { make_forcing(bad.first); }, bad.second));
}

TEST(Wave, HasOneProfileInClosedFormAndByIntegration) {
  for (const char* forcing : {"gaussian", "gaussian-fixed", "arrhenius"}) {
    const Wave wave(Parameters{.forcing = forcing});
    const std::vector<double> u = integrate_wave(wave.forcing(), {0.5, -1e9, -1});
    EXPECT_EQ(u[0], 0);
    EXPECT_NEAR(u[1], 0.5 + wave.delta(), 1e-10);
    EXPECT_NEAR(u[2], wave.u(-1), 1e-10);
    EXPECT_NEAR(wave.coefficients(-1).slope * wave.coefficients(-1).c, wave.f(-1), 1e-13);
  }
}

TEST(CustomForcing, IsScaledToItsOverdrive) {
  const Forcing forcing =
      custom_forcing([](double xi, double u_s) { return 7 * u_s * std::exp(xi); }, 2);
  EXPECT_NEAR(forcing.remaining(-1, 1), std::exp(-1) / 32, 1e-14);
  EXPECT_NEAR(forcing.sensitivity(-1), std::exp(-1) / 32, 1e-10);
}

TEST(CustomForcing, RefusesAShapeThatMakesNoWave) {
  EXPECT_THROW(custom_forcing([](double, double) { return 1.0; }, 1.1), BadInput);
  EXPECT_THROW(custom_forcing([](double xi, double) { return -std::exp(xi); }, 1.1), BadInput);
  EXPECT_THROW(custom_forcing([](double, double) { return std::nan(""); }, 1.1), BadInput);
  EXPECT_THROW(custom_forcing([](double xi, double) { return std::exp(xi); }, 0.9), BadInput);
}

TEST(Wave, NamesAForcingThatIsNotFinite) {
  Forcing forcing = make_forcing({});
  forcing.sensitivity = [](double) { return NAN; };
  EXPECT_TRUE(fails<ComputationError>([&] { const Wave wave(forcing); }, "the forcing is nan"));
}

TEST(Arrhenius, IsAFirstOrderReactionWithoutActivationEnergy) {
  EXPECT_NEAR(half_reaction_depth(0), std::log(2), 1e-14);
  const AsymptoticModel model{.theta_q = 0};
  for (const Temperature temperature :
       {Temperature::exact, Temperature::uniform, Temperature::nonuniform}) {
    EXPECT_NEAR(asymptotic_wave(model, temperature, {-half_reaction_length(model)})[0].lambda, 0.5,
                1e-12);
  }
  EXPECT_NEAR(arrhenius_forcing(model).remaining(-2, 1), 1 / (32 * square(model.zeta)), 1e-13);
}

TEST(Rescaling, DividesTheWidthByTheSquareOfTheInductionLength) {
  const DimensionalModel model{.k = 2, .beta = 0.4};
  const auto [parameters, units] = rescale(model);
  EXPECT_DOUBLE_EQ(parameters.beta, 0.1);
  EXPECT_NEAR(model.rate(-2, units.u) * units.t / units.u, make_forcing(parameters).rate(-1, 1),
              1e-15);
}

TEST(Manufactured, HasCellMeansNearItsPointValues) {
  EXPECT_NEAR(manufactured(1, 0, 0).u, 0.25 - std::exp(-1), 1e-15);
  EXPECT_NEAR(manufactured_mean(0.3, 1, 2, 1e-3, 1e-3).source, manufactured(0.3, 1, 2).source,
              1e-6);  // dx^2
}

}  // namespace
}  // namespace detcert
