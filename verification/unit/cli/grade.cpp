// The verdict on fields and eigenvalues, and the flags.

#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

using Grade = Graded;

TEST_F(Grade, FindsTheOrderOnUnevenGridsInAnyOrder) {
  write_znd("0.01 * h * h");
  const Finished run = detcert("grade znd 30.csv 70.csv 20.csv --json");
  ASSERT_TRUE(run.ended(0));
  EXPECT_NEAR(finest("Errors")["order"].number(), 2, 1e-6);
  EXPECT_LT(run.json()["sharpness"].number(), 1e-4);
  EXPECT_TRUE(holds("out/grade/junit.xml", "grade.znd/order"));
  EXPECT_TRUE(holds("out/grade/index.html", "Pass: right to 0.00"));
  EXPECT_TRUE(judges("znd *.csv --order 3", "fail", "order"));
}

TEST_F(Grade, TellsCellAveragesFromPointValues) {
  write_znd("0.01 * h ^ 4", "--values average");
  EXPECT_TRUE(detcert("grade znd *.csv --order 4").ended(0, "cell averages"));
  EXPECT_TRUE(judges("znd *.csv --order 4 --values point", "fail", "order"));
}

TEST_F(Grade, FailsASolverThatConvergesNeatlyToTheWrongAnswer) {
  write_znd("0.01 * h * h + 2e-4");
  EXPECT_TRUE(judges("znd *.csv", "fail", "limit-amplitude"));
  // So far under the grids' own errors that their orders are still 2.
  write_znd("0.5 * h * h + 1e-3 * sin(4 * $1) * exp($1)");
  EXPECT_TRUE(judges("znd *.csv", "inconclusive", "limit-shape"));
}

TEST_F(Grade, IsInconclusiveOnTooFewGridsAndNamesTheNextRun) {
  write_znd("(n == 70 ? 1e-6 : 1e-3) * h");
  EXPECT_TRUE(
      detcert("grade znd 20.csv 70.csv")
          .ended(1, "to decide, add a run 2 times as fine as 70.csv, at a spacing of 0.0357"));
  EXPECT_EQ(json_of("out/grade/certificate.json")["verdict"].text(), "inconclusive");
  EXPECT_TRUE(holds("out/grade/junit.xml", R"(type="inconclusive")"));
  EXPECT_TRUE(judges("znd 70.csv --tolerance 1e-6", "pass"));
  EXPECT_TRUE(judges("znd 20.csv --tolerance 1e-6", "fail", "tolerance"));
}

TEST_F(Grade, BelievesNoOrderThatComesOfABlowUpOrAnAccident) {
  write_znd("(n == 70 ? $2 : (30 * h) ^ 10)");
  EXPECT_TRUE(judges("znd *.csv", "fail", "small"));
  write_znd("(5 * h) ^ 6");
  EXPECT_TRUE(judges("znd *.csv", "inconclusive", "bounded"));
  write_znd("(2 * h) ^ 10");
  EXPECT_TRUE(judges("znd *.csv", "inconclusive", "believable"));
  EXPECT_TRUE(judges("znd *.csv --order 10", "pass"));
  write_znd("(n == 70 ? 1e-6 : 1e-4) * h");
  EXPECT_TRUE(judges("znd *.csv", "inconclusive", "asymptotic-range"));
}

TEST_F(Grade, DoesNotPassErraticGridsBecauseTheFinestIsRight) {
  write_znd("(n == 70 ? 0 : n == 30 ? 1e-2 : 1e-3)");
  EXPECT_TRUE(judges("znd *.csv", "inconclusive", "approach"));
  write_znd("(n == 70 ? 0 : 0.01 * h)");
  EXPECT_TRUE(judges("znd *.csv", "inconclusive", "approach"));
  EXPECT_TRUE(judges("znd *.csv --order 1", "pass"));
  // An error that passes through zero just on the finest grid.
  write_znd("0.1 * (h - 5 / 70) * exp($1)");
  EXPECT_TRUE(judges("znd *.csv --order 1", "inconclusive", "limit-amplitude"));
  write_znd("0");
  EXPECT_TRUE(judges("znd *.csv", "pass"));
}

TEST_F(Grade, CallsABluntErrorBarInconclusive) {
  write_znd("0.1 * h * (1 + h)");
  EXPECT_TRUE(judges("znd *.csv --order 1", "inconclusive", "sharp"));
}

TEST_F(Grade, PassesASmallErrorThatIsRoughFromPointToPoint) {
  write_znd("0.01 * h * h * sin(NR * NR)");
  EXPECT_TRUE(judges("znd *.csv", "pass"));
}

TEST_F(Grade, FailsAFewPointsThatStayWrong) {
  write_znd("0.05 * h * h + (NR == n / 2 ? 0.03 : 0)");
  EXPECT_TRUE(judges("znd *.csv --order 1", "fail", "worst"));
}

TEST_F(Grade, FailsAPointAheadOfACapturedShockButNotOneInIt) {
  write_znd("0.01 * h * h + 0.03 * ($1 > 0 && $1 < h)", "--cells", 2, "70 140 280");
  EXPECT_TRUE(judges("znd *.csv --order 1", "pass"));
  write_znd("0.01 * h * h + 0.03 * ($1 > 1 && $1 < 1 + h)", "--cells", 2, "70 140 280");
  EXPECT_TRUE(judges("znd *.csv --order 1", "fail", "worst"));
}

TEST_F(Grade, AllowsForTheDigitsOfAFile) {
  write_znd("0.01 * h ^ 5");
  const auto printed = [&](const std::string& format) {
    return shell(
        fmt::format(R"(for n in 20 30 70; do awk '{{ printf "{0} {0}\n", $1, $2 }}' $n.csv \
                                > $n.dat; done; detcert grade znd *.dat --order 5)",
                    format));
  };
  EXPECT_TRUE(printed("%.6g").ended(0));
  EXPECT_TRUE(printed("%.2f").ended(1, "verdict: inconclusive"));
  write_znd("0.01 * h ^ 5 + 1e-7");
  EXPECT_TRUE(judges("znd *.csv --order 5", "inconclusive", "order"));
}

TEST_F(Grade, WeighsEachPointByItsShareOfTheDomain) {
  // Wrong by 0.01 on a sixth of the domain, where hardly any of the points are.
  numpy(R"(
x = r_[linspace(-6, -0.5, 23)[:-1], linspace(-0.5, 0.5, 401), linspace(0.5, 6, 23)[1:]]
x, y = meshgrid(x, linspace(0, pi, 9))
put('lined', x, y, 0.25 + wave(x, y) + 0.01 * (x > 4.1))
inside = (abs(x) < 6) & (y > 0) & (y < pi)
x = x + 1e-4 * inside * sin(77 * y + x)
put('scattered', x, y, 0.25 + wave(x, y) + 0.01 * (x > 4.1)))");
  for (const std::string name : {"lined", "scattered"}) {
    ASSERT_TRUE(judges("manufactured --tolerance 1 " + name, "pass"));
    EXPECT_NEAR(finest("Errors")["l1"].number(), 0.01 * 1.875 / 12, 1e-6) << name;
  }
}

TEST_F(Grade, TakesTheSpacingOfScatteredPointsFromTheirNumber) {
  numpy(R"(
for n in 8, 12, 18:
  x, y = meshgrid(linspace(-6, 6, 6 * n + 1), linspace(0, pi, n + 1))
  x, y = x + (abs(x) < 6) * sin(99 * y + 70 * x) / n / 2, y + sin(y) * sin(50 * x) / n / 2
  u = 0.25 + wave(x, y) + exp(-x * x) * cos(2 * y) / n**2
  put(f'{n}.right', x, y, u)
  put(f'{n}.wrong', x, y, u + 0.005 * wave(x, y))
put('diagonal', linspace(-6, 6, 50), linspace(0, pi, 50), 0.25)
put('holed', *(c[hypot(x - 3, y - 1.5) > 1] for c in (x, y, u)))
put('short', *(c[x < 5.5] for c in (x, y, u))))");
  EXPECT_TRUE(judges("manufactured *.right", "pass"));
  EXPECT_NEAR(finest("Errors")["spacing"].number(), std::sqrt(12 * pi / (6 * 18 * 18)), 1e-12);
  EXPECT_TRUE(detcert("grade manufactured *.wrong").ended(1, "manufactured/limit-amplitude"));
  for (const std::string name : {"holed", "short", "diagonal"})
    EXPECT_TRUE(detcert("grade manufactured " + name).ended(2, "must cover")) << name;
}

TEST_F(Grade, DoesNotDoubleTheOrderOfAGridRefinedOneWay) {
  numpy(R"(
for n in 60, 120, 240:
  x, y = meshgrid(linspace(-6, 6, n + 1), linspace(0, pi, 9))
  put(f'{n}.dat', x, y, 0.25 + wave(x, y) * (1 + 1 / n)))");
  EXPECT_TRUE(judges("manufactured *.dat", "fail", "order"));
  EXPECT_NEAR(finest("Errors")["order"].number(), 1, 0.01);
}

TEST_F(Grade, FindsTheFacesOfAStretchedGridOrAsksForThem) {
  // The means come from Gauss's rule on point values, and not from the grader's averages.
  numpy(R"(
for kind, grow in ('exp', expm1), ('sinh', sinh):
  for n in 20, 40, 80:
    place = lambda s: -grow(2 * s) * 4 / grow(2)
    faces = place(arange(n + 1) / n)
    middle, dx = (faces[1:] + faces[:-1]) / 2, -diff(faces)
    nodes, weights = polynomial.legendre.leggauss(8)
    put('points', middle[:, None] + dx[:, None] * nodes / 2)
    os.system('detcert exact znd --points points --out values')
    u = loadtxt('values', delimiter=',', skiprows=1)[:, 1].reshape(n, 8) @ weights / 2 + 1 / n**4
    put(f'{n}.middle', middle, u)
    put(f'{n}.sized', dx, u, middle, header='dx u x')
    put(f'{n}.{kind}', place((arange(n) + 0.5) / n), u))");
  EXPECT_TRUE(detcert("grade znd *.middle --order 4").ended(0, "cell averages"));
  EXPECT_TRUE(detcert("grade znd *.sized --order 4").ended(0, "cell averages"));
  // The mapped centres of these two are no midpoints, but only the first show it.
  EXPECT_TRUE(detcert("grade znd *.exp --order 4 --values average").ended(2, "faces"));
  EXPECT_TRUE(judges("znd *.sinh --order 4 --values average", "inconclusive", "order"));
}

TEST_F(Grade, LeavesOutGhostsAndSaysSo) {
  write_znd("0.01 * h * h");
  ASSERT_TRUE(judges("znd *.csv", "pass"));
  const double clean = finest("Errors")["l1"].number();
  ASSERT_TRUE(shell(R"(for n in 20 30 70; do awk -v n=$n 'BEGIN { for (g = 0.5; g < 2; g++)
      printf "%.17g 9\n%.17g 9\n", 5 / n * g, -5 - 5 / n * g }' >> $n.csv; done)")
                  .ended(0));
  EXPECT_TRUE(detcert("grade znd *.csv").ended(0, "4 points outside the domain"));
  EXPECT_NEAR(finest("Errors")["l1"].number(), clean, 1e-12);
  EXPECT_TRUE(judges("znd 70.csv --tolerance 1e-4", "pass"));
  numpy(R"(
x, y = meshgrid((arange(-2, 32) + 0.5) * 0.4 - 6, (arange(-1, 9) + 0.5) * pi / 8)
put('plane', x, y, where((abs(x) < 6) & (y > 0) & (y < pi), 0.25 + wave(x, y), 0)))");
  EXPECT_TRUE(detcert("grade manufactured plane --tolerance 1e-12").ended(0, "100 points outside"));
}

TEST_F(Grade, TakesANodeThatMissesTheShockByRoundingAsOnIt) {
  write_znd("0", "");
  EXPECT_TRUE(shell("sed -i '$s/^0 /3e-15 /' 70.csv; detcert grade znd 70.csv --tolerance 1e-12")
                  .ended(0, "70 even points"));
}

TEST_F(Grade, RefusesFilesThatDoNotCoverOneWholeDomain) {
  write_znd("h");
  EXPECT_TRUE(shell("head -n 9 70.csv > cut; detcert grade znd cut").ended(2, "must cover"));
  EXPECT_TRUE(shell("sed 30,50d 70.csv > hole; detcert grade znd hole").ended(2, "no point from"));
  EXPECT_TRUE(shell("tail -n 30 70.csv > near; detcert grade znd 20.csv 30.csv near")
                  .ended(2, "the same domain"));
  EXPECT_TRUE(detcert("grade znd 20.csv 20.csv 30.csv").ended(2, "same spacing"));
  ASSERT_TRUE(detcert("exact manufactured --x -6:6:30 --y 0:3.14159:8 --cells --out m").ended(0));
  EXPECT_TRUE(shell("head -n -3 m > cut; detcert grade manufactured cut").ended(2, "middle of a"));
  EXPECT_TRUE(shell("head -n -8 m > cut; detcert grade manufactured cut").ended(2, "must cover"));
  EXPECT_FALSE(exists(folder / "out/grade/certificate.json"));
}

TEST_F(Grade, RefusesFlagsThatDoNotApply) {
  for (const std::string line :
       {"znd f --t 1", "znd f --from 1", "manufactured f --alpha 3", "growth f --values point",
        "cells f --order 2", "eigenvalues f --to 3", "growth f --length 9", "znd f --grids 1,2"})
    EXPECT_TRUE(detcert("grade " + line).ended(2, "does not apply")) << line;
}

TEST_F(Grade, FindsTheRootNearEachEigenvalueOrSaysThatThereIsNone) {
  const auto rows = [&](const std::string& text) {
    return "eigenvalues " + file("e", text).string();
  };
  const std::string right = "0.6 0.069355 -0.744412\n";
  EXPECT_TRUE(judges(rows(right), "pass"));
  EXPECT_TRUE(judges(rows("0.6 0.0694 0.7444\n"), "inconclusive", "tolerance"));
  EXPECT_TRUE(judges(rows("0.6 0.094599 0.734490\n"), "fail", "printed-sign"));
  EXPECT_TRUE(detcert("grade " + rows("0.6 0.22102369 0.71447972\n") + " --beta 0.01")
                  .ended(1, "is missing"));
  EXPECT_TRUE(judges(rows(right + "0.6 -9 80\n"), "inconclusive", "graded"));
  EXPECT_TRUE(holds("out/grade/index.html", "not graded"));
  EXPECT_TRUE(detcert("grade " + rows("4 0.5 1\n")).ended(1, "verdict: fail"));
  EXPECT_TRUE(detcert("grade " + rows("4 -0.01 40\n")).ended(1, "not graded"));
  EXPECT_TRUE(
      judges(rows(right) + ' ' + file("far", "0.6 5 5\n").string(), "inconclusive", "others"));
  // The second mode is stable at this beta. Both are from the shooting in
  // ci/tools/judging/solvers.py.
  const std::string leading = "0.6 0.187238165 0.721636301\n";
  EXPECT_TRUE(judges(rows(leading + "0.6 -0.082845438 3.942277508\n") + " --beta 0.025", "pass"));
  EXPECT_TRUE(judges(rows(leading + "0.6 -0.13 3.94\n") + " --beta 0.025", "fail", "tolerance"));
}

TEST_F(Grade, PassesNoRootThatComesTwiceAndNamesThoseThatAreMissing) {
  const auto grade = [&](const std::string& text) {
    return detcert("grade eigenvalues --beta 0.01 " + file("e", text).string());
  };
  const std::string leader = "0.6 0.57766362874 3.83133616925\n";
  EXPECT_TRUE(grade(leader).ended(0, "an unstable root is missing: 0.221024+0.714480i"));
  EXPECT_TRUE(grade(leader + leader).ended(1, "comes twice"));
  EXPECT_TRUE(grade(leader + "0.6 0.577663629 3.831336169\n").ended(1, "comes twice"));
  const Finished whole = grade(leader + '-' + leader +
                               "0.6 0.57766362874 -3.83133616925\n0.6 0.22102369 0.71447972\n");
  EXPECT_TRUE(whole.ended(0));
  EXPECT_EQ(whole.out.find("missing"), std::string::npos);
}

TEST_F(Grade, PutsTheVerdictFirstAndTheFilesLastAndAsksNothingOfAFailure) {
  write_znd("0.01 + 0.01 * h * h");
  const std::string text = detcert("grade znd 20.csv 30.csv 70.csv").out;
  EXPECT_TRUE(text.starts_with("verdict: fail"));
  EXPECT_GT(text.find("Files\n"), text.find("Richardson extrapolation\n"));
  for (const std::string name : {"index.html", "junit.xml", "certificate.json"})
    EXPECT_FALSE(holds("out/grade/" + name, "as fine as")) << name;
}

}  // namespace
}  // namespace detcert
