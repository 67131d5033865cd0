#include "detcert/dynamics/sharpness.hpp"

#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

TEST(Sharpness, DoublesAtAKinkAndAJump) {
  Sharpness coarse, fine;
  coarse.add({0, {0, 0, 1, 2}, {1, 1, 1.5, 1.5}}, 1);
  fine.add({0, {0, 0, 0.5, 1}, {1, 1, 1.5, 1.5}}, 0.5);
  EXPECT_EQ(fine.curvature, 2);
  EXPECT_EQ(fine.steepness, 1);
  EXPECT_EQ(growth_at_front(coarse, fine), 2);
  coarse.behind = {1, 1, 1};
  fine.behind = {1.1, 2, 2};
  EXPECT_EQ(shock_depth(coarse, fine), 1);
}

TEST(Sharpness, FindsNoShockInAFaintWave) {
  const RunSettings flow = small_run("spectral");
  const Sharpness coarse = measure_sharpness(on_sharpness_grid(flow, 1));
  const Sharpness fine = measure_sharpness(on_sharpness_grid(flow, 2));
  EXPECT_NEAR(growth_at_front(coarse, fine), 1, 0.01);  // (ell dy)^2 / 2
  EXPECT_GT(fine.behind.at(1), 0);
  EXPECT_FALSE(shock_depth(coarse, fine));
}

}  // namespace
}  // namespace detcert
