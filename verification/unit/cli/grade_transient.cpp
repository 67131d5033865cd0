// grade transient, on the judge's solver, which shares nothing with the library.

#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

class GradeTransient : public Graded {
 protected:
  /// The flags that run that solver with these options, on n cells and n / 8 rows.
  static std::string solver(int order, const std::string& grids, const std::string& options = "") {
    return fmt::format(
        "transient --order {0} --grids {1} --run 'judged_solver order={0} courant=0.5 cells={{n}} "
        "rows=$(({{n}} / 8)) {2}' ",
        order, grids, options);
  }

  /// Writes a, b and c by a third-order run, and then changes them by a program of awk.
  void write_runs(const std::string& program = "", const std::string& options = "") const {
    ASSERT_TRUE(shell(fmt::format(R"(for run in a:64 b:96 c:144; do n=${{run#*:}}
      judged_solver order=3 cells=$n rows=$((n / 8)) {} |
        awk -F, -v OFS=, -v CONVFMT=%.17g 'NR > 1 {{ {} }} 1' > ${{run%:*}}; done)",
                                  options, program))
                    .ended(0));
  }

  const std::string files = "transient --order 3 a b c ";
};

TEST_F(GradeTransient, PassesRightSolversWithAnyFarEndAndNoSmallSlip) {
  EXPECT_TRUE(judges(solver(5, "64,128,256") + "--sharpness 1e-6", "pass"));
  EXPECT_LT(finest("Reference")["error"].number(), 1e-8);
  EXPECT_TRUE(judges(solver(4, "64,96,128", "length=5 sponge=0"), "pass"));
  EXPECT_TRUE(judges(solver(2, "96,192,384"), "pass"));
  for (const std::string slip : {"jump=1.01", "jump=0.99", "alpha=4.509", "alpha=4.491"})
    EXPECT_TRUE(judges(solver(3, "64,128,192", slip), "fail", "limit-x_s")) << slip;
  EXPECT_TRUE(holds("out/grade/index.html", "The error of u_s in"));
  EXPECT_TRUE(judges(solver(3, "64,96,128", "euler=1"), "fail", "order"));
  EXPECT_TRUE(judges(solver(3, "64,96,128") + "--sharpness 1e-6", "inconclusive", "sharp"));
}

TEST_F(GradeTransient, PassesOurCapturedSchemeThoughItsRipplesDoNotFade) {
  EXPECT_TRUE(
      judges("transient --grids 24,48,96 --run 'detcert simulate --alpha 4.5 --width 5 --mode "
             "1 --amplitude 0.3 --t-end 8 --length 8 --dx $((960 / {n}))e-3 --dy $((4992 / "
             "{n}))e-3 --no-pictures --no-foil --threads 1 --out {out}'",
             "pass"));
}

TEST_F(GradeTransient, SaysWhereTheErrorIs) {
  write_runs("if ($1 > 4.9 && $1 < 5.1 && $2 > 4.8) $4 += 0.05");
  EXPECT_TRUE(
      detcert("grade " + files).ended(1, "the largest error is in u_s at t = 5, y = 4.861"));
  write_runs("$4 += 0.002 * sin(NR * NR)");
  EXPECT_TRUE(detcert("grade " + files).ended(1));
}

TEST_F(GradeTransient, GivesTheSameSizeToAnErrorInAnyResolvedMode) {
  const auto size_in_mode = [&](int mode) {
    write_runs(fmt::format("$4 += 0.05 * cos({} * $2)", mode * pi / 5));
    const Json graded = detcert("grade " + files + "--json").json();
    return claim_in(graded, "grade.transient/limit-u_s")["measured"].number();
  };
  // Five is the last mode that eight rows resolve. The solver's own error is under 1% of these.
  EXPECT_NEAR(size_in_mode(5) / size_in_mode(1), 1, 0.02);
}

TEST_F(GradeTransient, TakesAnySteadyFrameAndFewDigits) {
  write_runs("$3 += 7 + $1 / 2");
  EXPECT_TRUE(judges(files, "pass"));
  write_runs("$3 += $1 / 4");
  EXPECT_TRUE(detcert("grade " + files).ended(0, "a frame that moves at 0.25"));
  write_runs("$3 += $1 / 1000");
  EXPECT_TRUE(judges(files, "fail", "limit-x_s"));
  write_runs(
      "", "end=$(awk \"BEGIN { print 8 + 2 / $n }\") interval=0.3");  // each overshoots by a step
  EXPECT_TRUE(judges(files, "pass"));
  write_runs(R"(for (i = 1; i <= 4; ++i) $i = sprintf("%.7g", $i))");
  EXPECT_TRUE(judges(files, "pass"));
}

TEST_F(GradeTransient, ComparesAtTheRowsThatWereWritten) {
  write_runs();
  numpy(R"(
for name, rows in ('a', 8), ('b', 12), ('c', 18):
  t, y, x_s, u_s = loadtxt(name, delimiter=',', skiprows=1).reshape(-1, rows, 4).transpose(2, 0, 1)
  cosines = lambda y: cos(outer(arange(rows), y) * pi / 5)
  z = arange(rows + 1) / rows
  for kind, new in ('nodes', 5 * z), ('uneven', 5 * z + 0.3 * sin(pi * z)):
    moved = linalg.solve(cosines(y[0]), cosines(new))
    put(kind + name, t[:, :1], new, x_s @ moved, u_s @ moved))");
  EXPECT_TRUE(judges("transient --order 3 nodes?", "pass"));
  EXPECT_TRUE(judges("transient --order 3 uneven?", "pass"));
}

TEST_F(GradeTransient, ReadsTheStartWidthAndEndOfAnotherCase) {
  write_runs("", "alpha=4.2 zeta=1.1 width=4.4 seed=3 bend=0.3 end=6");
  EXPECT_TRUE(judges(files + "--alpha 4.2 --zeta 1.1", "pass"));
  EXPECT_EQ(finest("Reference")["width"].number(), 4.4);
  EXPECT_EQ(finest("Reference")["end"].number(), 6);
}

TEST_F(GradeTransient, GivesNoPassForARunThatCouldShowNoSlip) {
  write_runs("", "bend=0.001 jump=2 end=2");
  EXPECT_TRUE(detcert("grade " + files).ended(1));
  EXPECT_TRUE(judges("transient c --tolerance 0.01", "inconclusive", "sensitive"));
  // A ripple too short for the reference to follow.
  ASSERT_TRUE(
      shell("judged_solver rows=64 cells=16 end=1 courant=0.05 | awk -F, -v OFS=, -v CONVFMT=%.17g "
            "'NR > 1 { $3 += 1e-4 * cos(5 * 3.141592653589793 * $2) } 1' > rough")
          .ended(0));
  EXPECT_TRUE(judges("transient rough --tolerance 1", "inconclusive", "smooth"));
}

TEST_F(GradeTransient, RefusesHistoriesThatAreNoTransient) {
  write_runs();
  const auto refuses = [&](const std::string& program, const std::string& words) {
    return shell(
               fmt::format("awk -F, -v OFS=, 'NR == 1 || {}' c > d; detcert grade transient a b d",
                           program))
        .ended(2, words);
  };
  EXPECT_TRUE(refuses("$1 > 0", "write the front at t = 0 too"));
  EXPECT_TRUE(refuses("$1 < 5", "if it was not cut short, give --to 4.75"));
  EXPECT_TRUE(refuses("$1 == 0 || $1 == 8", "it has 2 times"));
  EXPECT_TRUE(refuses("($3 = 1)", "no smooth bend"));
  EXPECT_TRUE(refuses("($3 /= 2) || 1", "the same start"));
  EXPECT_TRUE(refuses("($3 *= 1e300) || 1", "soon break"));
  write_runs("$1 *= 4");
  EXPECT_TRUE(detcert("grade " + files).ended(2, "give --to 8"));
}

TEST_F(GradeTransient, KeepsItsReferenceButTrustsNoneThatWasChanged) {
  write_runs("", "end=2");
  const std::string grade = "detcert grade " + files + "--json --cache kept ";
  const std::string first = shell(grade + "--threads 2").json()["checks"].dump();
  ASSERT_TRUE(shell("touch -d 2001-01-01 kept/*").ended(0));
  EXPECT_EQ(shell(grade).json()["checks"].dump(), first);
  EXPECT_EQ(shell("find kept -type f -newermt 2002-01-01").out, "");
  EXPECT_EQ(shell(R"(sed -i 's/"alpha_shift": [0-9.e-]*/"alpha_shift": 1e-9/' kept/*; )" + grade +
                  "--threads 1")
                .json()["checks"]
                .dump(),
            first);
  EXPECT_NE(shell("find kept -type f -newermt 2002-01-01").out, "");
}

}  // namespace
}  // namespace detcert
