// What limit-cycle and cells may say of real solvers with real bugs, and of patterns that drift.

#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

class GradeAttractor : public Graded {
 protected:
  static std::string cycle(const std::string& options) {
    return "grade limit-cycle --grids 8,12,16 --run 'judged_solver alpha=3.5 length=20 stretch=1.5 "
           "bend=0.02 end=600 courant=1 cells=$((8 * {n})) rows={n} " +
           options + '\'';
  }

  static std::string cells(const std::string& options) {
    return "cells --alpha 3.5 --grids 12 --run 'judged_solver order=4 alpha=3.5 length=20 "
           "stretch=2 bend=0.02 end=600 cells=96 rows={n} " +
           options + '\'';
  }

  void simulate(const std::string& flags) const {
    ASSERT_TRUE(
        detcert("simulate --no-pictures --no-foil --threads 1 --dx 0.04 --length 20 --out run " +
                flags)
            .ended(0));
  }
};

TEST_F(GradeAttractor, PassesNoLimitCycleWhoseErrorHasStoppedFalling) {
  const Finished stalled = detcert(cycle("order=5 jump=1.1"));
  EXPECT_TRUE(stalled.ended(1, "FAILED grade.limit-cycle/jump"));
  EXPECT_EQ(stalled.out.find("--grids"), std::string::npos);
  EXPECT_EQ(stalled.out.find("far end"), std::string::npos);
  // Samples too sparse for the jump condition leave the stall itself.
  const Finished sparse = shell(
      "for n in 8 12 16; do awk -F, 'NR == 1 || $1 / 1.25 == int($1 / 1.25)' "
      "out/grade/solver-runs/$n/result > $n.csv; done; detcert grade limit-cycle 8.csv 12.csv "
      "16.csv");
  EXPECT_TRUE(sparse.ended(1, "verdict: inconclusive"));
  EXPECT_TRUE(sparse.ended(1, "grade.limit-cycle/limit-amplitude"));
  EXPECT_EQ(sparse.out.find("as fine as"), std::string::npos);
}

TEST_F(GradeAttractor, NamesTheFarEndForPlainOutflowButNotForAWrongAlpha) {
  const Finished outflow = detcert(cycle("order=3 sponge=0"));
  EXPECT_TRUE(outflow.ended(1, "look at the far end"));
  EXPECT_EQ(outflow.out.find("--grids"), std::string::npos);
  const Finished wrong = detcert(cycle("order=3 alpha=3.55"));
  EXPECT_TRUE(wrong.ended(1, "verdict: fail"));
  EXPECT_EQ(wrong.out.find("far end"), std::string::npos);
}

TEST_F(GradeAttractor, PassesTheCycleOfTheUnboundedChannel) {
  EXPECT_TRUE(
      judges("limit-cycle --grids 8,12,16 --run 'detcert simulate --scheme spectral --alpha 3.5 "
             "--width 5 --mode 1 --amplitude 0.02 --t-end 600 --dx $((1440 / {n}))e-3 --dy $((5040 "
             "/ {n}))e-3 --no-pictures --no-foil --threads 1 --out {out}'",
             "pass"));
}

TEST_F(GradeAttractor, FindsTheJumpConditionInTheCells) {
  EXPECT_TRUE(judges(cells(""), "pass"));
  EXPECT_TRUE(judges(cells("jump=1.1"), "inconclusive", "jump"));
  EXPECT_TRUE(judges(cells("jump=-1"), "fail", "jump"));
}

TEST_F(GradeAttractor, PassesNoCellsThatLoseHalfOfTheSlantedFlux) {
  // The error of this grid cancels the little that the bug does to the strength.
  EXPECT_TRUE(judges(cells("slant=0.5 order=3 cells=160"), "inconclusive", "balance"));
}

TEST_F(GradeAttractor, BalancesTheFluxInAnyFrameAndWithAHeatThatVaries) {
  const std::string model = "--alpha 3.7 --forcing gaussian-fixed ";
  simulate(model + "--width 5 --scheme fitted --dx 0.06 --dy 0.2 --t-end 600");
  for (const char* frame : {"0", "0.5", "0.48", "-0.5"}) {
    ASSERT_TRUE(shell(std::string("awk -F, -v OFS=, -v CONVFMT=%.12g 'NR > 1 { $3 += $1 * ") +
                      frame + " } 1' run/front.csv > moved")
                    .ended(0));
    EXPECT_TRUE(judges("cells " + model + "moved", "pass")) << frame;
  }
}

TEST_F(GradeAttractor, PassesEqualWavesThatHaveNotYetDrawnTogether) {
  simulate("--alpha 4.1 --mode 4 --t-end 1000");
  EXPECT_TRUE(judges("cells --alpha 4.1 run/front.csv", "pass"));
  EXPECT_TRUE(shell("awk -F, -v OFS=, 'NR > 1 && $1 < 790 { $3 *= 0.8 } 1' run/front.csv > drifts; "
                    "detcert grade cells --alpha 4.1 drifts")
                  .ended(1, "to decide, run on to t = 2000"));
}

TEST_F(GradeAttractor, PassesTheDoubledCellThoughItsReliefSwings) {
  simulate("--alpha 4.5 --width 10 --t-end 1600");
  EXPECT_TRUE(judges("cells --alpha 4.5 run/front.csv", "pass"));
}

TEST_F(GradeAttractor, NamesTheLengthWhereTheUsualOneMovesTheCells) {
  simulate("--alpha 4.05 --zeta 1.2 --width 13 --t-end 1000");
  EXPECT_TRUE(detcert("grade cells --zeta 1.2 run/front.csv")
                  .ended(1, "to decide, see that the length is 40"));
}

TEST_F(GradeAttractor, PassesNoIrregularPatternAndNamesOneThatShouldBe) {
  simulate("--alpha 4.8 --t-end 1000");
  EXPECT_TRUE(judges("cells --alpha 4.8 run/front.csv", "inconclusive", "excludes"));
  EXPECT_TRUE(holds("out/grade/index.html", "grade `transient`"));
  simulate("--alpha 4.5 --mode 2 --t-end 1000 --overwrite");
  EXPECT_TRUE(detcert("grade cells --alpha 4.8 run/front.csv").ended(1, "this pattern is regular"));
}

TEST_F(GradeAttractor, FailsNoOtherCountWhoseStartItCannotSee) {
  simulate("--alpha 3.5 --mode 3 --t-end 600");
  EXPECT_TRUE(shell("awk -F, 'NR == 1 || $1 > 300' run/front.csv > late; detcert grade cells "
                    "--alpha 3.5 late")
                  .ended(1, "to decide, write the front from t = 0"));
}

}  // namespace
}  // namespace detcert
