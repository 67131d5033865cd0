// growth, limit-cycle and cells. Each sigma here is from the shooting in
// ci/tools/judging/solvers.py.

#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

class GradeFront : public Graded {
 protected:
  /// With the planar mode of alpha 4.5 over t, which saturates at 0.1.
  void make(const std::string& lines) const {
    numpy(R"(
t = arange(0, 400, 0.25)
def mode(t, start=1e-6, sigma=0.04287275652 + 0.44109073459j):
  linear = start * exp(sigma * t)
  return (linear / sqrt(1 + abs(linear / 0.1)**2)).real
)" + lines);
  }

  void simulate(const std::string& flags) const {
    ASSERT_TRUE(
        detcert("simulate --no-pictures --no-foil --threads 1 --dx 0.04 --length 20 " + flags)
            .ended(0));
  }

  /// Writes the history `name` from another, changed by a program of awk.
  void change(const std::string& from, const std::string& program, const std::string& name) const {
    ASSERT_TRUE(shell(fmt::format("awk -F, -v OFS=, -v CONVFMT=%.12g 'NR > 1 {{ {} }} 1' {} > {}",
                                  program, from, name))
                    .ended(0));
  }

  const std::string planar = "growth --alpha 4.5 --tolerance 1e-5 ";
};

TEST_F(GradeFront, TakesHistoriesIn1DAsPeopleWriteThem) {
  make(R"(
put('bare', t, 1 + mode(t))
put('named', 0.5 + mode(t) / 2, t, header='D time')
put('position', t, t / 2 + mode(t), header='t x_s')
put('row', t, -3, 0, 1 + mode(t))
uneven = t + 0.1 * sin(t * t)
put('uneven', uneven[::-1], 1 + mode(uneven)[::-1])
put('restart', r_[t[:300] + 0.01, t[200:]], 1 + r_[mode(t[:300] + 0.01) * (t[:300] < 50), mode(t[200:])]))");
  for (const std::string name : {"bare", "named", "position", "row", "uneven"})
    EXPECT_TRUE(judges(planar + name, "pass")) << name;
  EXPECT_TRUE(detcert("grade " + planar + "restart").ended(0, "later rows count, in place of 100"));
}

TEST_F(GradeFront, FindsTheLinearWindowOrKeepsToTheOneGiven) {
  make(R"(
put('long', t, 1 + mode(t) + 1e-3 * exp(-t / 2))
put('low', t, 1 + mode(t) / 20)
put('linearised', t, mode(t, 1e-20) * 1e20))");
  EXPECT_TRUE(judges(planar + "low", "pass"));
  EXPECT_TRUE(judges(planar + "linearised", "pass"));
  ASSERT_TRUE(detcert("grade " + planar + "long").ended(0, "Linear window"));
  EXPECT_GT(finest("Linear window")["from"].number(), 20);
  EXPECT_LT(finest("Linear window")["to"].number(), 250);
  ASSERT_TRUE(judges(planar + "long --from 60 --to 120", "pass"));
  EXPECT_EQ(finest("Linear window")["from"].number(), 60);
  EXPECT_EQ(finest("Linear window")["to"].number(), 120);
  EXPECT_TRUE(judges(planar + "long --from 320", "inconclusive"));
  EXPECT_TRUE(detcert("grade " + planar + "long --from 500").ended(2, "outside the window"));
}

TEST_F(GradeFront, CarriesTheErrorOfTheFitIntoTheVerdict) {
  make(R"(
t = t[:480]
put('rounded', t, 1 + mode(t), fmt='%.6g')
put('wrong', t, 1 + mode(t) * exp(0.004 * t), fmt='%.6g')
put('two', t, 1 + mode(t) * (1 + 0.2 * cos(3 * t)))
put('changes', t, 1 + mode(t) * exp(0.002 * maximum(t - 60, 0))))");
  EXPECT_TRUE(judges(planar + "rounded", "inconclusive", "tolerance"));
  const Json window = finest("Linear window");
  EXPECT_LT(
      std::hypot(window["re"].number() - 0.04287275652, window["im"].number() - 0.44109073459),
      window["error"].number());
  EXPECT_TRUE(judges(planar + "rounded --tolerance 1e-3", "pass"));
  EXPECT_TRUE(judges(planar + "wrong --tolerance 1e-3", "fail", "tolerance"));
  EXPECT_TRUE(judges(planar + "two --tolerance 0.1", "inconclusive", "fit"));
  EXPECT_TRUE(detcert("grade " + planar + "changes").ended(1));
}

TEST_F(GradeFront, PassesNoGrowthThatFreezesOrBlowsUp) {
  make(R"(
put('still', t, 1)
put('freezes', t, 1 + mode(minimum(t, 300)))
put('bursts', t, 1 + mode(t) + exp(t - 390))
put('spikes', t, 1 + mode(t) + 20 * (t == 350)))");
  EXPECT_TRUE(judges(planar + "still", "inconclusive", "fit"));
  for (const std::string name : {"freezes", "bursts", "spikes"})
    EXPECT_TRUE(judges(planar + name, "fail", "goes-on")) << name;
}

TEST_F(GradeFront, ReadsRowsAtNodesUnevenOrWithGhosts) {
  make(R"(
t, width = t[:400, None], pi / 0.6
rows = {'nodes': arange(9) / 8, 'ghosts': (arange(-2, 10) + 0.5) / 8, 'uneven': (arange(13) / 12)**1.3}
for name, y in rows.items():
  put(name, t, y * width, mode(t, sigma=0.069354993 + 0.744412080j) * cos(pi * y), 1))");
  for (const std::string name : {"nodes", "ghosts", "uneven"})
    EXPECT_TRUE(judges("growth --tolerance 1e-6 " + name, "pass")) << name;
  EXPECT_TRUE(shell("awk '$1 > 90 { $4 = 1e6 } 1' nodes > burst; detcert grade growth burst")
                  .ended(1, "goes-on"));
  EXPECT_TRUE(shell("head -n -2 nodes > cut; detcert grade growth cut").ended(2, "cut short"));
}

TEST_F(GradeFront, PassesTheFittedSchemesGrowthAndFailsItAtAnotherAlpha) {
  for (const int rows : {8, 16, 32}) {
    simulate(
        fmt::format("--scheme fitted --mode 1 --width 5.236 --dx {} --dy {} --amplitude 1e-7 "
                    "--t-end 300 --out g{}",
                    1.28 / rows, 5.236 / rows, rows));
  }
  EXPECT_TRUE(judges("growth g*/front.csv", "pass"));
  EXPECT_TRUE(judges("growth --alpha 4.07 g*/front.csv", "fail", "limit-growth"));
}

TEST_F(GradeFront, JudgesALimitCycleByAStoredOrAComputedReference) {
  for (const int rows : {10, 20, 40}) {
    simulate(
        fmt::format("--scheme fitted --alpha 3.5 --mode 1 --width 5 --dx {} --dy {} --t-end 600 "
                    "--amplitude 0.02 --out c{}",
                    1.2 / rows, 5.0 / rows, rows));
  }
  EXPECT_TRUE(judges("limit-cycle c*/front.csv", "pass"));
  const Json stored = finest("Reference");
  // Another window has no stored reference, though the cycle is the same.
  EXPECT_TRUE(detcert("grade limit-cycle c*/front.csv --from 399").ended(0, "computed"));
  EXPECT_NEAR(finest("Reference")["value"].number(), stored["value"].number(),
              finest("Reference")["error"].number());
  EXPECT_TRUE(judges("limit-cycle c*/front.csv --alpha 3.52", "fail", "limit-amplitude"));
  EXPECT_TRUE(judges("limit-cycle c40/front.csv --tolerance 0.01", "pass"));
  EXPECT_TRUE(judges("limit-cycle c10/front.csv --tolerance 0.01", "fail", "tolerance"));
  change("c40/front.csv", "if ($1 > 550) $3 = 0", "stops");
  EXPECT_TRUE(judges("limit-cycle stops --tolerance 0.5", "fail", "oscillates"));
  EXPECT_TRUE(detcert("grade limit-cycle c10/front.csv --to 700").ended(2, "from 500 to 700"));
  EXPECT_TRUE(detcert("grade limit-cycle c10/front.csv --alpha 3").ended(2, "no limit cycle"));
}

TEST_F(GradeFront, JudgesTheCountStrengthAndMotionOfCells) {
  simulate("--alpha 3.5 --width 5 --t-end 600 --out run");
  const std::string cells = "cells --alpha 3.5 ";
  EXPECT_TRUE(judges(cells + "run/front.csv", "pass"));
  EXPECT_TRUE(judges(cells + "run/front.csv --to 250", "inconclusive", "history"));
  const auto fails_with = [&](const std::string& program, const std::string& claim) {
    change("run/front.csv", program, "changed");
    return judges(cells + "changed", "fail", claim);
  };
  EXPECT_TRUE(fails_with("$3 = cos(1.2566 * $2) * cos(1.5 * $1)", "finest"));
  EXPECT_TRUE(fails_with("$4 = 1 + 1.3 * ($4 - 1)", "strength"));
  EXPECT_TRUE(fails_with("$3 /= 2", "relief"));
  EXPECT_TRUE(fails_with("$1 *= 1.3", "wave-speed"));
  EXPECT_TRUE(fails_with("if ($1 > 570) $3 = 0.066 * cos(0.6283 * $2)", "motion"));
  EXPECT_TRUE(fails_with("if ($1 == 100) $4 = 1e6", "goes-on"));
  change("run/front.csv", "$4 += 0.01 * sin(NR * NR)", "noisy");
  EXPECT_TRUE(judges(cells + "noisy", "inconclusive", "smooth"));
  simulate("--alpha 3.5 --width 5 --t-end 600 --dx 0.12 --dy 0.6 --out rough");
  simulate("--alpha 3.5 --width 5 --t-end 600 --dx 0.08 --dy 0.4 --out coarse");
  EXPECT_TRUE(judges(cells + "rough/front.csv coarse/front.csv", "inconclusive", "sharp"));
  // One grid may be a tenth off by its own error. Two that agree may not.
  simulate("--alpha 3.5 --width 5 --t-end 600 --dx 0.025 --dy 0.125 --out fine");
  for (const std::string name : {"run", "fine"})
    change(name + "/front.csv", "$4 = 1 + 1.1 * ($4 - 1)", "strong-" + name);
  EXPECT_TRUE(judges(cells + "strong-run", "inconclusive", "strength"));
  EXPECT_TRUE(judges(cells + "strong-run strong-fine", "fail", "strength"));
}

// The strength is t / 20000, and the windows are centred on t = 550, 500, 450 and 400. Taking an
// rms over each moves their difference by under 0.2%, which leaves 0.3% for the part of a period.
TEST_F(GradeFront, PutsTheDriftOfTheCellsIntoTheirErrorBar) {
  make(R"(
t, y = arange(0, 600.1, 0.5)[:, None], arange(0.25, 5, 0.5)
mode = cos(pi * y / 5) * cos(t)
put('drifts', t, y, 0.1 * mode, 1 + 1e-4 * t * mode))");
  ASSERT_TRUE(detcert("grade cells --alpha 3.5 --from 500 drifts").ended(1));
  const Json graded = json_of("out/grade/certificate.json");
  EXPECT_NEAR(claim_in(graded, "grade.cells/settled")["measured"].number() / (150.0 / 550), 1,
              0.005);
  EXPECT_NEAR(claim_in(graded, "grade.cells/strength")["error_bar"].number() / (150.0 / 20000), 1,
              0.005);
}

TEST_F(GradeFront, ComputesTheCellsOfAModelThatIsNotStored) {
  simulate("--alpha 3.7 --width 6 --t-end 600 --dx 0.03 --dy 0.15 --out run");
  EXPECT_TRUE(detcert("grade cells --alpha 3.7 run/front.csv").ended(0, "fitted scheme computed"));
  EXPECT_TRUE(judges("cells --alpha 3.45 run/front.csv", "fail", "strength"));
}

TEST_F(GradeFront, TakesNoFrozenPatternForAStableWave) {
  make(R"(
t, y = arange(0, 600.1, 0.5)[:, None], arange(0.25, 20, 0.5)
for name, relief in ('dies', 0.01 * exp(-t / 50)), ('stays', 0.1), ('faint', 1e-6):
  put(name, t, y, relief * cos(0.6283 * y), 1))");
  EXPECT_TRUE(judges("cells --alpha 3 dies", "pass"));
  EXPECT_TRUE(judges("cells --alpha 3 stays", "fail", "finest-flat"));
  EXPECT_TRUE(judges("cells --alpha 3 faint", "inconclusive", "decay"));
}

}  // namespace
}  // namespace detcert
