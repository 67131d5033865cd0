#include <cmath>

#include "detcert/flow/run/simulation.hpp"
#include "detcert/flow/spectral/cosine_transform.hpp"
#include "detcert/flow/spectral/elements.hpp"
#include "detcert/flow/spectral/runge_kutta.hpp"
#include "detcert/io/runs/resolution.hpp"
#include "detcert/numerics/random.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

TEST(CosineTransform, EqualsThePlainSumsForAnyNumberOfRows) {
  for (const int rows : {1, 2, 3, 4, 5, 6, 7, 8, 9, 12, 16, 25, 30, 43, 49, 64, 154}) {
    const CosineTransform transform(rows, 3);
    Field modes(2 * CosineTransform::group, rows, 1, 3.0 / rows);
    Field values = modes, slopes = modes, again = modes;
    Random random(rows);
    for (int i = 0; i < modes.columns; ++i) {
      for (int m = 0; m < rows; ++m) modes.column(i)[m] = random.uniform(-1, 1);
    }
    transform.to_rows(modes, values, slopes, {2});
    transform.to_modes(values, again, {2});
    for (int i = 0; i < modes.columns; ++i) {
      for (int j = 0; j < modes.pitch(); ++j) {
        double value = 0, slope = 0;
        for (int m = 0; m < rows && j < rows; ++m) {
          value += modes.column(i)[m] * std::cos(m * pi / 3 * modes.y(j));
          slope -= modes.column(i)[m] * m * pi / 3 * std::sin(m * pi / 3 * modes.y(j));
        }
        // The plain sums round their angles, of up to pi times the rows.
        const double tolerance = 2e-15 * rows * rows;
        ASSERT_NEAR(values.column(i)[j], value, tolerance) << rows;
        ASSERT_NEAR(slopes.column(i)[j], slope, tolerance * rows) << rows;
        ASSERT_NEAR(again.column(i)[j], modes.column(i)[j], tolerance) << rows;
      }
    }
  }
}

TEST(Elements, IntegrateDegreeFourteenExactly) {
  double integral = 0;
  for (const GaussPoint& point : gauss_points())
    integral += 4 * point.projection[0] * std::pow(point.z, 14);
  EXPECT_NEAR(integral, 2.0 / 15, 1e-14);
}

TEST(Elements, EndBetweenTwoLengthsAndTwoAndAHalf) {
  for (const double length : {1.0, 5.0, 20.0, 1000.0}) {
    const std::vector<double> faces = element_faces({.length = length, .dx = 0.2});
    EXPECT_DOUBLE_EQ(faces.at(1), 1.2);
    EXPECT_GE(faces.back(), 2 * length);
    EXPECT_LE(faces.back(), 2.5 * length);
  }
}

TEST(RungeKutta, BothPartsShareTheirTimesAndIntegrateQuartics) {
  double integral = 0;
  for (int i = 1; i < ark::stages; ++i) {
    double time = 0, implicit_time = ark::diagonal;
    for (int j = 0; j < i; ++j) {
      time += ark::explicit_weights[i][j];
      implicit_time += ark::implicit_weights[i][j];
    }
    EXPECT_NEAR(time, implicit_time, 1e-14);
    integral += (ark::explicit_weights.back()[i] + ark::final_weight(i)) * std::pow(time, 4);
  }
  EXPECT_NEAR(integral, 0.2, 1e-14);
}

TEST(Spectral, KeepsAPlanarFlowPlanarToTheBit) {
  RunSettings settings = small_run("spectral");
  settings.amplitude = 0;
  settings.kick = 0.1;
  const Front front = Simulation(settings).finish().samples.back();
  for (const double u_s : front.u_s) EXPECT_EQ(u_s, front.u_s[0]);
  EXPECT_GT(std::abs(front.u_s[0] - 1), 0.01);
}

TEST(Spectral, RefusesAModeThatItWouldDamp) {
  RunSettings settings = small_run("spectral");
  settings.mode = 6;
  EXPECT_TRUE(fails<BadInput>([&] { Simulation{settings}; }, "use a smaller mode or dy"));
}

TEST(Spectral, WarnsOfACoarseFrontAndStopsAtOneThatRings) {
  RunSettings settings = small_run("spectral");
  Simulation fine(settings);
  fine.finish();
  EXPECT_FALSE(resolution_warning(fine.state));
  settings.amplitude = 0.45;
  Simulation coarse(settings);
  coarse.finish();
  EXPECT_NE(resolution_warning(coarse.state).value().find("smaller dy"), std::string::npos);
  settings.mode = 3;
  EXPECT_TRUE(fails<ComputationError>([&] { Simulation(settings).finish(); }, "--scheme fitted"));
}

}  // namespace
}  // namespace detcert
