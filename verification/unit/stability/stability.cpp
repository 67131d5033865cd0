#include <cmath>

#include "detcert/stability/growth.hpp"
#include "detcert/stability/neutral.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

// From reference/exact/precise-eigenvalues.csv.
constexpr Complex known_root{0.0693549929884770, 0.7444120802623602};

/// A function that is 1/2 at infinity and has just these roots.
Dispersion with_roots(const std::vector<Complex>& roots) {
  return [=](Complex sigma, Accuracy) {
    Complex value = 0.5;
    for (const Complex root : roots) value *= (sigma - root) / (sigma + 1.0);
    return DispersionValue{value, 1e-15};
  };
}

TEST(Spectrum, FindsRealRootsAndCloseComplexOnes) {
  const Spectrum spectrum = find_spectrum(
      with_roots({0.7, 0.2, {0.6, 2.1}, {0.6, -2.1}, {0.59, 2.11}, {0.59, -2.11}, -0.3}),
      {8, 2, 0});
  EXPECT_EQ(spectrum.count, 6);
  const std::vector<Complex> expected{0.7, {0.6, 2.1}, {0.59, 2.11}, 0.2};
  ASSERT_EQ(spectrum.roots.size(), expected.size());
  for (std::size_t i = 0; i < expected.size(); ++i)
    EXPECT_LE(std::abs(spectrum.roots[i].sigma - expected[i]), spectrum.roots[i].error);
}

TEST(Spectrum, IsAnErrorIfTheRootsCannotAccountForTheCount) {
  const Dispersion exact = with_roots({{0.6, 2.1}, {0.6, -2.1}});
  const Dispersion misleading = [&](Complex sigma, Accuracy accuracy) {
    return accuracy == Accuracy::survey ? exact(sigma, accuracy)
                                        : DispersionValue{std::exp(sigma), 0};
  };
  EXPECT_THROW(find_spectrum(misleading, {8, 2, 0}), ComputationError);
  EXPECT_THROW(find_spectrum(
                   [](Complex, Accuracy) {
                     return DispersionValue{NAN, 0};
                   },
                   {8, 2, 0}),
               ComputationError);
}

TEST(Spectrum, HasTheKnownRootByEveryRoute) {
  const Wave wave(Parameters{});
  EXPECT_LT(std::abs(laplace_spectrum(wave, 0.6).leading() - known_root), 1e-12);
  EXPECT_LT(std::abs(laplace_spectrum(wave, 0.6, {Integrator::cvode}).leading() - known_root),
            1e-10);
  EXPECT_LT(std::abs(normal_mode_spectrum(wave, 0.6).leading() - known_root), 1e-9);
  EXPECT_NEAR(planar_spectrum(Wave(Parameters{12})).leading().real(), 0.895219491795331, 1e-12);
}

TEST(Spectrum, ReachesChapmanJouguet) {
  const Wave wave(Parameters{.zeta = 1});
  EXPECT_LT(std::abs(laplace_spectrum(wave, 0).leading() - planar_spectrum(wave).leading()), 1e-10);
}

TEST(Spectrum, OfAStableWaveHasNoLeadingRoot) {
  const Wave wave(Parameters{});
  EXPECT_TRUE(fails<ComputationError>(
      [&] { static_cast<void>(laplace_spectrum(wave, 2).leading()); }, "stable"));
  EXPECT_THROW(laplace_spectrum(wave, -1), BadInput);
}

TEST(ModeShape, MeetsTheJumpConditions) {
  const std::vector<ModeShape> shape =
      mode_shape(Wave(Parameters{}), 0.6, known_root, {0, -1, -30});
  EXPECT_LT(std::abs(shape[0].u - 2.0 * known_root), 1e-8);
  EXPECT_LT(std::abs(shape[0].phi + 1.0), 1e-8);
  EXPECT_LT(std::abs(shape[2].u), std::abs(shape[1].u));
}

TEST(Growth, FollowsTheRootThroughTheAxisAndFindsItsPeak) {
  const GrowthCurve curve = growth_curve(Wave(Parameters{}), linear_range(0, 1.2, 3));
  EXPECT_LT(std::abs(curve.points[1].root.value().sigma - known_root), 1e-10);
  EXPECT_LT(curve.points[2].root.value().sigma.real(), 0);
  EXPECT_NEAR(curve.most_unstable.ell, 0.5642, 5e-5);
  EXPECT_THROW(growth_curve(Wave(Parameters{}), {1, 0.5}), BadInput);
}

TEST(Neutral, FindsTheKnownOnsets) {
  EXPECT_NEAR(find_onset({}, 0).value().alpha, 4.051624, 5e-7);
  EXPECT_NEAR(find_first_onset({}).value().alpha, 3.266786, 5e-7);
  EXPECT_FALSE(find_onset({}, 0, 4));
}

}  // namespace
}  // namespace detcert
