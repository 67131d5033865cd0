// grade --suite and --new-suite.

#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

class GradeSuite : public Graded {
 protected:
  [[nodiscard]] Finished suite(const std::string& text, const std::string& flags = "") const {
    return detcert(
        fmt::format("grade --suite {} {}", file("s.toml", text).filename().string(), flags));
  }

  /// What the last certificate says of the term whose name has these words.
  [[nodiscard]] std::string status(const std::string& words) const {
    const Json written = json_of("out/grade/certificate.json");
    for (const Json& row : written["tables"]["Terms"].array()) {
      if (row["term"].text().find(words) != std::string::npos) return row["status"].text();
    }
    return "no such term";
  }

  const std::string two_problems = R"(order = 4
run = "sh ./{problem} {n} > {out}"
grids = [64, 96, 128]
[growth]
alpha = 3.5
[transient]
)";

  void write_solver(const std::string& bug) const {
    const std::string solver = "judged_solver order=4 cells=$1 " + bug;
    (void)file("growth",
               solver + " rows=$(($1 / 16)) alpha=3.5 length=20 stretch=2 bend=1e-6 end=150");
    (void)file("transient", solver + " rows=$(($1 / 8))");
  }
};

TEST_F(GradeSuite, SaysWhichTermsAreTestedAndWhatAFailurePointsTo) {
  write_solver("");
  EXPECT_TRUE(suite(two_problems).ended(0, "not tested: the far end"));
  EXPECT_EQ(status("s_y^2"), "tested");
  EXPECT_TRUE(holds("out/grade/junit.xml", R"(<testsuite name="grade.growth")"));
  EXPECT_TRUE(holds("out/grade/junit.xml", R"(<testsuite name="grade.transient")"));
  EXPECT_TRUE(suite("sharpness = 1e-6\n" + two_problems).ended(1, "verdict: inconclusive"));

  write_solver("jump=1.05");
  const Finished wrong = suite(two_problems);
  EXPECT_TRUE(
      wrong.ended(1, "`growth` passes and `transient` fails: look at the nonlinear terms in y"));
  EXPECT_TRUE(wrong.out.starts_with("verdict: fail"));
  EXPECT_EQ(wrong.out.find("--grids"), std::string::npos);
  EXPECT_EQ(status("s_y^2"), "suspect");
  EXPECT_EQ(status("v_x = u_y"), "tested");
}

TEST_F(GradeSuite, CountsNoTermAsTestedByALooseTolerance) {
  write_znd("0.01 * h");
  EXPECT_TRUE(suite("[znd]\nfiles = '20.csv'\ntolerance = 1\n").ended(0));
  EXPECT_EQ(status("flux u^2/2"), "not tested");
  EXPECT_TRUE(suite("[znd]\nfiles = '20.csv'\ntolerance = 1\nsharpness = 1e-4\n")
                  .ended(1, "UNDECIDED grade.znd/demand"));
}

TEST_F(GradeSuite, TakesAKeyFromTheFlagsThenItsTableThenAbove) {
  write_znd("0.01 * h * h");
  const std::string znd = "[znd]\nfiles = ['20.csv', '30.csv', '70.csv']\n";
  EXPECT_TRUE(suite("zeta = 1.2\n" + znd).ended(1));
  EXPECT_TRUE(suite("zeta = 1.2\n" + znd + "zeta = 1.05\n").ended(0));
  EXPECT_TRUE(suite(znd + "zeta = 1.05\n", "--zeta 1.2").ended(1));
  EXPECT_TRUE(suite("formula = 'exp(xi)'\n" + znd + "forcing = 'gaussian'\n").ended(0));
  EXPECT_TRUE(suite("out = 'there'\nthreads = 1\n" + znd).ended(0, "there/index.html"));
  EXPECT_TRUE(suite("out = 'there'\nodrer = 1\n" + znd).ended(2));
  EXPECT_FALSE(exists(folder / "there/junit.xml"));
  EXPECT_TRUE(suite(znd, "--length 3").ended(2, "--length applies to no problem"));
}

TEST_F(GradeSuite, TakesATildeForTheHomeFolder) {
  write_znd("0.01 * h * h");
  const Path path = file("s.toml",
                         "out = '~/graded'\ncache = '~/cache'\n[znd]\n"
                         "files = ['~/20.csv', '~/30.csv', '~/70.csv']");
  EXPECT_TRUE(shell("HOME=$PWD detcert grade --suite=~/" + path.filename().string()).ended(0));
  EXPECT_TRUE(exists(folder / "graded/index.html") && exists(folder / "cache"));
  EXPECT_TRUE(detcert("verify --only znd.jump --out=~no-such-user/a").ended(2, "no home folder"));
  EXPECT_FALSE(exists(folder / "~"));
}

TEST_F(GradeSuite, GoesOnAfterASolverThatCrashesAndNeverPassesIt) {
  write_znd("0.01 * h * h");
  const std::string rest = "[znd]\nrun = 'cat {n}.csv'\n";
  const std::string first = "grids = [20, 30, 70]\n[transient]\n";
  EXPECT_TRUE(
      suite(first + "run = 'exit 7 {n}'\n" + rest).ended(3, "transient: the solver crashed"));
  EXPECT_EQ(json_of("out/grade/certificate.json")["verdict"].text(), "fail");
  EXPECT_EQ(status("flux u^2/2"), "tested");
  EXPECT_TRUE(
      suite(first + "run = 'echo {n}'\n" + rest).ended(2, "`transient` could not be graded"));
}

TEST_F(GradeSuite, GivesEachSlipItsLineAndCureBeforeItRunsAnything) {
  const std::string top = "run = 'touch ran {n}'\n[znd]\ngrids = [1, 2, 3]\n";
  const std::vector<std::pair<std::string, std::string>> slips{
      {top + "[transiant]\n",
       "s.toml:4: there is no problem 'transiant'; did you mean 'transient'?"},
      {top + "oder = 2\n", "s.toml:4: there is no key 'oder'; did you mean 'order'?"},
      {top + "[growth]\n", "s.toml:4: [growth]: it has no grids; add grids"},
      {top + "[growth]\n\ngrids = [2.5]\n", "s.toml:6: --grids: 2.5 is not a whole number"},
      {top + "[growth]\ngrids = []\n", "s.toml:5: grids is an empty list"},
      {top + "[growth]\ngrids = ['a']\n", "s.toml:5: grids must be a list of numbers"},
      {top + "zeta = 0.9\n", "s.toml:4: zeta = 0.9"},
      {top + "order = true\n", "s.toml:4: order must be a number"},
      {top + "forcing = 3\n", "s.toml:4: forcing must be a text"},
      {top + "to = 3\n", "s.toml:4: to does not apply to znd"},
      {top + "threads = 2\n", "s.toml:4: threads holds for the whole suite; move it above"},
      {top + "files = ['absent']\n", "s.toml:4: there is no file 'absent'"},
      {top + "files = ['s.toml']\n[growth]\n",
       "s.toml:2: [znd]: it has files, and also run or grids"},
      {top + "[znd]\n", "s.toml:4: "},
      {"length = 3\n" + top, "s.toml:1: length applies to none of the problems"},
      {"threads = 0\n" + top, "s.toml:1: --threads"},
      {"growth = true\n" + top, "s.toml:1: growth is a problem; give it a table"},
      {"files = 'a'\n" + top, "s.toml:1: files are of one problem"},
      {"run = 'touch ran'\n[znd]\n", "s.toml:1: --run must hold {n}"},
      {"[znd]\n", "s.toml:1: [znd]: it has no solver"},
      {"order = 2\n", "it names no problem"}};
  for (const auto& [text, words] : slips) EXPECT_TRUE(suite(text).ended(2, words));
  EXPECT_FALSE(exists(folder / "ran"));
  EXPECT_TRUE(detcert("grade znd --suite s.toml").ended(2, "either"));
}

TEST_F(GradeSuite, WritesAStartingFileThatIsSoundAndReplacesNone) {
  EXPECT_TRUE(detcert("grade --new-suite new/s.toml").ended(0));
  EXPECT_TRUE(detcert("grade --new-suite new/s.toml").ended(2, "is there already"));
  EXPECT_TRUE(detcert("grade --new-suite t.toml --order 3").ended(2, "takes nothing else"));
  // Also with the tables that it offers in comments.
  EXPECT_TRUE(shell(R"(sed -i -E 's/^# (\[.*\]$|[a-z]+ = [0-9[][^a-df-z]*($|#))/\1/' new/s.toml
                       detcert grade --suite new/s.toml)")
                  .ended(3, "could not be run"));
  EXPECT_EQ(json_of("out/grade/certificate.json")["tables"]["Problems"].size(), 8);
}

}  // namespace
}  // namespace detcert
