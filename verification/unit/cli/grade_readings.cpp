// Where a file can be read in two ways, and which of its rows count.

#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

class GradeReading : public Graded {
 protected:
  /// Grades what these lines of the shell print, as a steady wave that must be exact.
  [[nodiscard]] Finished of_znd(const std::string& lines, const std::string& flags = "") const {
    return shell("(" + lines + ") > f; detcert grade znd f --tolerance 1e-12 " + flags);
  }

  /// With a history over t of the planar mode of alpha 4.5.
  void make_history(const std::string& lines) const {
    numpy(R"(
t = arange(0, 100, 0.25)
def u_s(t): return 1 + 1e-6 * exp((0.04287275652 + 0.44109073459j) * t).real
)" + lines);
  }

  [[nodiscard]] Finished of_history(const std::string& arguments) const {
    return detcert("grade growth --alpha 4.5 --tolerance 1e-5 " + arguments);
  }

  const std::string wrong = "awk '{ print $1, $2 + 0.01 }' ";
};

TEST_F(GradeReading, OfAnyFormGivesTheCleanVerdictOrARefusal) {
  const Finished run =
      shell(R"(/usr/bin/python3 -B "$SOURCE/verification/unit/cli/forms.py" 1 120)");
  EXPECT_TRUE(run.ended(0, "after a refusal; verdicts: fail, pass"));
  EXPECT_EQ(run.out.find(", 0 after"), std::string::npos);
}

TEST_F(GradeReading, TakesTheColumnsThatTheUserNames) {
  write_znd("0");
  const std::string rows = R"(awk '{ print $1, $2 + 1, $2, 7 }' 20.csv)";
  EXPECT_TRUE(of_znd("echo r p q z; " + rows).ended(2, "--column"));
  EXPECT_TRUE(of_znd("echo r p q z; " + rows, "--column x=r --column u=q").ended(0));
  EXPECT_TRUE(holds("out/grade/certificate.json", R"("u": "q")"));
  EXPECT_TRUE(of_znd("echo x u q z; " + rows, "--column u=absent").ended(2, "'absent' for u"));
  EXPECT_TRUE(of_znd("echo 'x,u (a),u (b),z'; " + rows, "--column 'u=u (b)'").ended(0));
  EXPECT_TRUE(of_znd("echo x u_h u_num z; " + rows).ended(2, "both 'u_h' and 'u_num' could be u"));
  EXPECT_TRUE(of_znd(rows, "--column x=1 --column u=3").ended(0, "u: column 3, by position"));
  EXPECT_TRUE(of_znd(rows, "--column u=3").ended(2, "the number of each"));
  EXPECT_TRUE(of_znd(rows, "--column u").ended(2, "NAME=THEIRS"));
  EXPECT_TRUE(of_znd(rows, "--column u_s=q").ended(2, "one of x, y, u"));
  EXPECT_TRUE(of_znd(rows, "--column u=none").ended(2, "is needed"));
  EXPECT_TRUE(
      shell("echo 'p r\n1 -1' > f; detcert exact znd --points f --column x=r").ended(0, "\n-1,"));
}

TEST_F(GradeReading, HandsASuitesColumnsToTheProblemsThatHaveThem) {
  write_znd("0");
  ASSERT_TRUE(
      shell("(echo r q; cat 20.csv) > f; echo 'k re b\n0.6 0.069354993 0.744412080' > e").ended(0));
  const Path suite = file("suite.toml", R"(column = ["u=p", "im=b"]
[znd]
files = ["f"]
tolerance = 1e-12
column = ["x=r", "u=q"]
[eigenvalues]
files = ["e"]
)");
  const std::string call = "grade --suite " + suite.string();
  EXPECT_TRUE(detcert(call).ended(0));
  EXPECT_TRUE(detcert(call + " --column u=absent").ended(2, "'r' for x, 'absent' for u"));
  EXPECT_TRUE(detcert(call + " --column u=r").ended(2, "given for two columns"));
  EXPECT_TRUE(detcert(call + " --column u_s=q").ended(2, "applies to no problem"));
}

TEST_F(GradeReading, NeverMixesTwoSolutionsOfAField) {
  write_znd("0");
  const std::string right = "cat 20.csv";
  EXPECT_TRUE(of_znd("head -n 5 20.csv; " + right).ended(0, "5 rows repeat a point"));
  EXPECT_TRUE(
      of_znd("echo x u; " + wrong + "70.csv; echo x u; " + right).ended(0, "later ones count"));
  EXPECT_TRUE(of_znd("echo x u; " + right + "; echo x u; " + wrong + "30.csv").ended(1));
  EXPECT_TRUE(of_znd("echo x u; " + wrong + "20.csv; echo '# exact\nx u'; " + right)
                  .ended(2, "a restart or a reference"));
  EXPECT_TRUE(of_znd(wrong + "20.csv | head -n 9; " + right).ended(2, "appears twice"));
  EXPECT_TRUE(of_znd(wrong + "20.csv; " + right).ended(2, "appears twice"));
  EXPECT_TRUE(of_znd(wrong + "20.csv; cat 70.csv").ended(2, "20 points, and again with 70"));
  EXPECT_TRUE(of_znd("echo x u; head -n 9 20.csv; echo x u; tail -n +10 20.csv").ended(0));
}

TEST_F(GradeReading, GradesAFieldOfTheNewestRunAtItsOwnTime) {
  write_znd("0");
  const auto at = [](const std::string& rows, const std::string& t) {
    return rows + " | sed 's/$/ " + t + "/'; ";
  };
  const std::string header = "echo x u t; ";
  EXPECT_TRUE(of_znd(header + at("cat 20.csv", "100") + at(wrong + "20.csv", "60")).ended(1));
  EXPECT_TRUE(
      of_znd(header + at(wrong + "20.csv", "60") + at("cat 20.csv", "0")).ended(2, "only begun"));
  const std::string capital = "echo x u T; " + at(wrong + "20.csv", "1") + at("cat 20.csv", "2");
  EXPECT_TRUE(of_znd(capital).ended(2, "the time or a temperature"));
  EXPECT_TRUE(of_znd(capital, "--column t=T").ended(0));
  // One rank's times, and then the other's.
  EXPECT_TRUE(of_znd(header + at(wrong + "20.csv | head -n 9", "1") + at("head -n 9 20.csv", "2") +
                     at(wrong + "20.csv | tail -n +10", "1") + at("tail -n +10 20.csv", "2"))
                  .ended(0, "t = 2 is graded"));
  const auto manufactured = [&](const std::string& t, const std::string& name) {
    return shell(fmt::format(
        "detcert exact manufactured --x -6:6:12 --y 0:3.141592653589793:4 --cells --t {0} | sed "
        "'1s/$/,{1}/; 2,$s/$/,{0}/' > f; detcert grade manufactured f --tolerance 1e-12",
        t, name));
  };
  EXPECT_TRUE(manufactured("1.004", "t").ended(0, "its own time, t = 1.004"));
  EXPECT_TRUE(manufactured("0", "t").ended(2, "its time is 0"));
  EXPECT_TRUE(manufactured("1.004", "T").ended(2, "--column t=T or --column t=none"));
}

TEST_F(GradeReading, GradesTheWorstOfTheValuesOnAFace) {
  numpy(R"(
for name, jump in ('right', 1e-4), ('wrong', 0.1):
  i, j, a, b = meshgrid(arange(12), arange(4), [0, 1], [0, 1], indexing='ij')
  x, y = i + a - 6.0, (j + b) * pi / 4
  put(name, x, y, 0.25 + wave(x, y) + jump * a * (i < 11)))");
  EXPECT_TRUE(judges("manufactured right --values point --tolerance 1.1e-4", "pass"));
  EXPECT_TRUE(judges("manufactured wrong --values point --tolerance 0.09", "fail"));
  write_znd("0", "");
  EXPECT_TRUE(of_znd("cat 20.csv; echo 0 0").ended(0)) << "both sides of the shock";
  const std::string face = "sed -n '5s/ .*/ 1/p' 20.csv; cat 20.csv";
  EXPECT_TRUE(of_znd(face).ended(1, "the worst of their values"));
}

TEST_F(GradeReading, NamesWhatIsAmissInTheTimesOfAHistory) {
  make_history(R"(
def history(name, t, shift=0): put(name, t, u_s(t) + shift)
history('pieces', r_[t[200:], t[:200]])
history('unsure', t.reshape(-1, 4)[::-1].ravel())
history('gap', r_[t[:100], t[110:]])
history('stale', r_[t, t[:300]])
history('two', repeat(t, 2), tile([0, 0.1], len(t)))
put('rows', r_[repeat(t, 3), t], r_[tile([0, 1, 2], len(t)), 0 * t], 0, 1)
with open('zones', 'w') as file:
  file.write('VARIABLES = t, u_s\n')
  for title in 'mine', 'exact': savetxt(file, c_[t, u_s(t)], header=f'ZONE T="{title}"', comments='')
savez('misfit', t=t, u_s=u_s(t), x_s=arange(7))
save('square', [[0.6, 0.069354993, 0.744412080]] * 3))");
  EXPECT_TRUE(of_history("pieces").ended(2, "the pieces of one are out of order"));
  EXPECT_TRUE(of_history("unsure").ended(2, "either steps were taken again"));
  EXPECT_TRUE(of_history("gap").ended(0, "a gap from t = 24.75 to 27.5"));
  EXPECT_TRUE(detcert("grade pulsation gap --from 10").ended(2, "a gap from t = 24.75 to 27.5"));
  EXPECT_TRUE(of_history("stale").ended(0, "the newest run ends at t = 74.75"));
  EXPECT_TRUE(of_history("two").ended(2, "t = 0 has two rows that differ"));
  EXPECT_TRUE(of_history("rows").ended(2, "jumps back at y = 0, but not at y = 1"));
  EXPECT_TRUE(of_history("zones").ended(2, "zones 1 (mine) and 2 (exact)"));
  EXPECT_TRUE(of_history("misfit.npz").ended(2, "--column x_s=none"));
  EXPECT_TRUE(of_history("misfit.npz --column x_s=none").ended(0));
  EXPECT_TRUE(detcert("grade eigenvalues square.npy").ended(2, "--axes row,column"));
  EXPECT_TRUE(detcert("grade eigenvalues square.npy --axes row,column").ended(1, "comes twice"));
}

}  // namespace
}  // namespace detcert
