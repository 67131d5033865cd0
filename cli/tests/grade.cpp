#include <fmt/core.h>

#include "cli/tests/sandbox.hpp"

namespace detcert {
namespace {

class Grade : public Sandbox {
 protected:
  /// Writes N.csv for each N: the ZND wave on N cells, plus an error in awk's syntax.
  void write_znd(const std::string& error, const std::string& flags = "--cells") const {
    ASSERT_TRUE(shell(fmt::format(R"(for n in 20 30 70; do detcert exact znd --x -5:0:$n {} |
        awk -F, -v n=$n 'NR > 1 {{ h = 5 / n; printf "%.17g %.17g\n", $1, $2 + {} }}' > $n.csv; done)",
                                  flags, error))
                    .ended(0));
  }
};

TEST_F(Grade, FindsTheOrderOnUnevenGridsInAnyOrder) {
  write_znd("0.01 * h * h");
  const Finished run = detcert("grade znd 30.csv 70.csv 20.csv --json");
  ASSERT_TRUE(run.ended(0));
  EXPECT_NEAR(run.json()["tables"]["Errors"].array().back()["order"].number(), 2, 1e-6);
  EXPECT_TRUE(holds("out/grade/junit.xml", "grade.znd/order"));
  EXPECT_TRUE(detcert("grade znd *.csv --order 3").ended(1, "FAILED grade.znd/order"));
}

TEST_F(Grade, TellsCellAveragesFromPointValues) {
  write_znd("0.01 * h ^ 4", "--values average");
  EXPECT_TRUE(detcert("grade znd *.csv --order 4").ended(0, "cell averages"));
  EXPECT_TRUE(detcert("grade znd *.csv --order 4 --values point").ended(1));
}

TEST_F(Grade, FailsASolverThatConvergesNeatlyToTheWrongAnswer) {
  write_znd("0.01 * h * h + 2e-4");
  EXPECT_TRUE(detcert("grade znd *.csv").ended(1, "FAILED grade.znd/limit-amplitude"));
}

TEST_F(Grade, DoesNotPassTooFewGridsOrErraticOnes) {
  write_znd("(n == 70 ? 1e-6 : 1e-3) * h");
  EXPECT_TRUE(detcert("grade znd 20.csv 70.csv").ended(1, "too few grids"));
  EXPECT_TRUE(detcert("grade znd *.csv").ended(1, "outside the asymptotic range"));
  EXPECT_TRUE(detcert("grade znd 70.csv --tolerance 1e-6").ended(0));
  EXPECT_TRUE(detcert("grade znd 20.csv --tolerance 1e-6").ended(1));
}

TEST_F(Grade, DoesNotPassErraticGridsBecauseTheFinestIsRight) {
  write_znd("(n == 70 ? 0 : n == 30 ? 1e-2 : 1e-3)");
  EXPECT_TRUE(detcert("grade znd *.csv").ended(1, "outside the asymptotic range"));
  write_znd("(n == 70 ? 0 : 0.01 * h)");
  EXPECT_TRUE(detcert("grade znd *.csv").ended(1, "FAILED grade.znd/approach"));
  EXPECT_TRUE(detcert("grade znd *.csv --order 1").ended(0));
  write_znd("0");
  EXPECT_TRUE(detcert("grade znd *.csv").ended(0));
}

TEST_F(Grade, GivesMessyFilesTheSameGradeAndKeepsTheirNamesText) {
  write_znd("0.01 * h * h");
  const Json clean = detcert("grade znd 70.csv --tolerance 1 --json").json();
  const Finished messy = shell(
      R"((echo 'My run'; echo 'U;X'; tac 70.csv | awk '{ print $2 ";" $1 "\r" }' | tr . ,) | iconv -t UTF-16 > '<i>&.txt'; detcert grade znd '<i>&.txt' --tolerance 1 --json)");
  EXPECT_EQ(messy.json()["tables"]["Errors"].array()[0]["l2"].number(),
            clean["tables"]["Errors"].array()[0]["l2"].number());
  EXPECT_FALSE(holds("out/grade/index.html", "<i>"));
}

TEST_F(Grade, RefusesFilesThatCannotBeGraded) {
  write_znd("h");
  EXPECT_TRUE(shell("head -n 9 70.csv > cut; detcert grade znd cut").ended(2, "must cover"));
  EXPECT_TRUE(
      shell("cat 20.csv 20.csv > twice; detcert grade znd twice").ended(2, "appears twice"));
  EXPECT_TRUE(detcert("grade znd 20.csv 20.csv 30.csv").ended(2, "same spacing"));
  EXPECT_TRUE(shell("echo '1 ****' >> 20.csv; detcert grade znd 20.csv").ended(2, "20.csv:21"));
  EXPECT_FALSE(exists(folder / "out/grade/certificate.json"));
}

TEST_F(Grade, PassesTheWorkedExampleAndFailsItWithABug) {
  const std::string build_and_grade =
      "gfortran -O2 solver.f90 -o solver && for n in 60 120 240; do ./solver $n > $n.dat; done && "
      "detcert grade manufactured *.dat";
  EXPECT_TRUE(shell(R"(cp "$SOURCE/docs/examples/own-solver/solver.f90" . && )" + build_and_grade)
                  .ended(0, "verdict: pass"));
  EXPECT_TRUE(shell("sed -i 's|behind - dx/2|behind - dx|' solver.f90 && " + build_and_grade)
                  .ended(1, "FAILED grade.manufactured/order"));
}

TEST_F(Grade, HintsAtThePrintedSign) {
  EXPECT_TRUE(
      detcert("grade eigenvalues " + file("right", "ell,re,im\n0.6,0.069355,-0.744412\n").string())
          .ended(0));
  EXPECT_TRUE(detcert("grade eigenvalues " + file("printed", "0.6 0.094599 0.734490\n").string())
                  .ended(1, "printed sign"));
  EXPECT_TRUE(detcert("grade eigenvalues --beta 0.01 " +
                      file("second", "0.6 0.22102369 0.71447972\n").string())
                  .ended(1, "is missing"));
}

TEST_F(Grade, JudgesFrontHistories) {
  const std::string run = "detcert simulate --no-pictures --no-foil --mode 1 ";
  ASSERT_TRUE(shell("for n in 8 16 32; do " + run +
                    "--scheme fitted --width 5.236 --dx $((128 / n))e-2 --dy $((523600 / n))e-5 "
                    "--amplitude 1e-7 --out g$n; " +
                    run +
                    "--alpha 3.5 --width 5 --length 12 --dx $((48 / n))e-2 --dy $((500000 / n))e-5 "
                    "--t-end 600 --amplitude 0.02 --out c$n; done")
                  .ended(0));
  EXPECT_TRUE(detcert("grade growth g*/front.csv").ended(0));
  EXPECT_TRUE(detcert("grade growth --alpha 4.1 g*/front.csv").ended(1));
  EXPECT_TRUE(detcert("grade limit-cycle c*/front.csv --tolerance 0.02").ended(0));
  EXPECT_TRUE(detcert("grade limit-cycle c8/front.csv --tolerance 0.02").ended(1));
  EXPECT_TRUE(detcert("grade limit-cycle g8/front.csv").ended(2, "needs 5 and 600"));
  EXPECT_TRUE(detcert("grade cells --alpha 3.5 c*/front.csv").ended(0));
  EXPECT_TRUE(shell("awk -F, -v OFS=, 'NR > 1 { $3 = cos(1.2566 * $2) * cos(1.5 * $1) } 1' "
                    "c8/front.csv > one; "
                    "detcert grade cells --alpha 3.5 one")
                  .ended(1, "measured 1, expected 0.5"));
  EXPECT_TRUE(detcert("grade cells c8/front.csv").ended(2, "no stored case"));
}

TEST_F(Grade, TakesNoFrozenPatternForAStableWave) {
  const auto graded = [&](const std::string& relief) {
    return shell(
        R"(awk 'BEGIN { for (t = 0; t <= 100; t++) for (y = 0.5; y < 20; y++) print t, y, )" +
        relief + R"( * cos(0.6283 * y), 1 }' > front; detcert grade cells --alpha 3 front)");
  };
  EXPECT_TRUE(graded("1e-6").ended(0));
  EXPECT_TRUE(graded("0.1").ended(1, "is flat"));
}

using Exact = Sandbox;

TEST_F(Exact, WritesAnEigenfunctionThatMeetsTheJumpConditions) {
  const Json json = detcert("exact eigenfunction --amplitude 1e-3 --json --points " +
                            file("points", "x y\n0.001 0\n0 2.617993877991494\n1 0\n").string())
                        .json();
  EXPECT_NEAR(json["u"].array()[0].number(), 1 + 2e-3 * 0.069354992988477, 1e-10);
  EXPECT_NEAR(json["v"].array()[1].number(), 0.6e-3, 1e-10);
  EXPECT_EQ(json["u"].array()[2].number(), 0);
  EXPECT_TRUE(detcert("exact --list").ended(0, "t,y,x_s,u_s"));
}

TEST_F(Exact, WritesWhatGradeTakesAsExact) {
  EXPECT_TRUE(shell("detcert exact manufactured --t 1 --x -6:6:30 --y 0:3.14159:8 --values average "
                    "--out m && detcert grade manufactured m --tolerance 1e-14")
                  .ended(0, "cell averages"));
}

}  // namespace
}  // namespace detcert
