#include <cmath>

#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/chebyshev.hpp"
#include "detcert/numerics/ode.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/numerics/portable.hpp"
#include "detcert/numerics/random.hpp"
#include "detcert/numerics/range.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

class Integrators : public testing::TestWithParam<std::string> {
 protected:
  static OdeState solve(const OdeSystem& system, double to, const OdeSettings& settings = {}) {
    return (GetParam() == "odeint" ? integrate_odeint : integrate_cvode)(system, {1, 0, 0, 0}, 0,
                                                                         to, settings);
  }
  static OdeState rotation(double /*x*/, const OdeState& y) { return {-y[1], y[0], 0, 0}; }
};
INSTANTIATE_TEST_SUITE_P(Both, Integrators, testing::Values("odeint", "cvode"),
                         [](const auto& test) { return test.param; });

TEST_P(Integrators, FollowARotation) {
  for (const bool stiff : {false, true}) {
    EXPECT_NEAR(solve(rotation, 3, {.stiff = stiff})[1], std::sin(3), 1e-9);  // 1000 steps of 1e-12
  }
}

TEST_P(Integrators, RefuseToGoBackwards) { EXPECT_ANY_THROW(solve(rotation, -1)); }

TEST_P(Integrators, StopAtANaN) {
  EXPECT_THROW(solve([](double x, const OdeState&) { return OdeState{std::sqrt(1 - x)}; }, 2),
               ComputationError);
}

TEST_P(Integrators, StopWhenTheBudgetIsSpent) {
  EXPECT_THROW(solve(rotation, 100, {.max_steps = 50}), ComputationError);
}

TEST(Portable, AgreesWithTheCLibraryToRounding) {
  const Complex z{-0.7, 1.9};
  EXPECT_NEAR(portable::erfc(1.3), std::erfc(1.3), 1e-16);
  EXPECT_NEAR(portable::pow(1.3, -4.05), std::pow(1.3, -4.05), 1e-15);
  EXPECT_LT(std::abs(portable::exp(z) - std::exp(z)), 1e-15);
  EXPECT_LT(std::abs(portable::log(z) - std::log(z)), 1e-15);
  EXPECT_LT(std::abs(portable::sqrt(z) - std::sqrt(z)), 1e-15);
  EXPECT_LT(std::abs(portable::divide(2, z) - 2.0 / z), 1e-15);
}

TEST(Calculus, IntegratesAndFindsZerosAndMinima) {
  const auto cosine = [](double x) { return std::cos(x); };
  EXPECT_NEAR(integrate(cosine, 0, 2, 2), std::sin(2), 1e-15);
  EXPECT_NEAR(bracketed_zero(cosine, 0, 2), pi / 2, 1e-15);
  EXPECT_NEAR(bracketed_minimum(cosine, 2, 4), pi, 1e-6);  // the root of rounding error
}

TEST(Chebyshev, HoldsASmoothFunctionToRounding) {
  const ChebyshevTable table([](double x) { return std::exp(x); }, -1, 1, 8);
  EXPECT_NEAR(table(0.123), std::exp(0.123), 1e-14);
  EXPECT_LT(table.truncation(), 1e-14);
}

TEST(Parallel, KeepsTheOrderAndPassesOnTheFirstError) {
  EXPECT_EQ(parallel_map(std::vector{1, 2, 3}, [](int i) { return i * i; }),
            (std::vector{1, 4, 9}));
  const auto task = [](std::size_t i) {
    if (i >= 3) throw BadInput(std::to_string(i));
  };
  EXPECT_TRUE(fails<BadInput>([&] { parallel_for(9, task, 3); }, "3"));
}

TEST(Crew, RunsLoopAfterLoopAndSurvivesAnError) {
  Crew crew(3);
  std::vector<int> counts(7);
  for (int loop = 0; loop < 500; ++loop)
    crew.run(counts.size(), [&](std::size_t i) { ++counts[i]; });
  EXPECT_TRUE(fails<BadInput>(
      [&] { crew.run(9, [](std::size_t i) { throw BadInput(std::to_string(i)); }); }, "0"));
  crew.run(counts.size(), [&](std::size_t i) { ++counts[i]; });
  EXPECT_EQ(counts, std::vector(7, 501));
}

TEST(Random, HasTheStandardsTenThousandthValue) {
  Random random(5489);
  for (int i = 1; i < 10000; ++i) random.uniform(0, 1);
  EXPECT_EQ(random.uniform(0, 0x1p53), static_cast<double>(9981545732273789042ULL >> 11));
}

TEST(Ranges, ExcludeNaN) {
  EXPECT_TRUE(fails<BadInput>([] { require_range("alpha", NAN, 0, 1); }, "alpha"));
}

TEST(Range, HasRoundNumbers) {
  const std::vector<double> range = linear_range(-0.05, 1.4, 30);
  for (int i = 0; i < 30; ++i) EXPECT_EQ(range.at(i), (i - 1) / 20.0);
  EXPECT_EQ(linear_range(0, 1, 4)[1], 1.0 / 3);
}

}  // namespace
}  // namespace detcert
