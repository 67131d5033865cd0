// grade --run.

#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

using GradeRun = Graded;

TEST_F(GradeRun, PassesTheWorkedExampleAndFailsItWithABug) {
  const std::string build_and_grade =
      "gfortran -O2 solver.f90 -o solver && "
      "detcert grade manufactured --run './solver {n} > {out}' --grids 60,120,240";
  EXPECT_TRUE(shell(R"(cp "$SOURCE/docs/examples/own-solver/solver.f90" . && )" + build_and_grade)
                  .ended(0, "verdict: pass (10 of 10 claims hold): right to 0.096%"));
  EXPECT_TRUE(shell("sed -i 's|behind - dx/2|behind - dx|' solver.f90 && " + build_and_grade)
                  .ended(1, "FAILED grade.manufactured/order"));
}

TEST_F(GradeRun, WritesToAnyFolderHoweverOutIsQuoted) {
  write_znd("0.01 * h * h");
  const auto study = [&](const std::string& command) {
    return shell(fmt::format(R"sh(detcert grade znd --grids 20,30,70 --run "$(cat '{}')" \
                                --out "it's \$(touch made) \"a\"; b" --json)sh",
                             file("command", command).string()));
  };
  for (const std::string command : {"cp {n}.csv {out}", R"(cp {n}.csv "{out}"; echo chatter)",
                                    "cp {n}.csv '{out}.npy'", "cat {n}.csv"})
    EXPECT_EQ(study(command).json()["verdict"].text(), "pass") << command;
  EXPECT_FALSE(exists(folder / "made"));
}

TEST_F(GradeRun, TakesTheSpacingFromTheGridsWhereFilesShowNone) {
  const std::string run =
      R"(eigenvalues --run 'awk "BEGIN { printf \"0.6 %.12f 0.744412080\", 0.069354993 + 1 / {n}^2 }"')";
  EXPECT_TRUE(judges(run + " --grids 20,40,80", "pass"));
  EXPECT_TRUE(detcert("grade " + run + " --grids 20,40").ended(1, "add 80 to --grids"));
}

TEST_F(GradeRun, ReportsASolverThatCrashesOverrunsOrWritesNothing) {
  write_znd("0.01 * h * h");
  const auto study = [&](const std::string& command, int seconds = 60) {
    return detcert(
        fmt::format("grade znd --grids 20,30,70 --timeout {} --run '{}'", seconds, command));
  };
  ASSERT_TRUE(study("cp {n}.csv {out}").ended(0));
  EXPECT_TRUE(study("true {n} {out}").ended(3, "wrote nothing to {out} at n = 20"));
  EXPECT_FALSE(exists(folder / "out/grade/certificate.json"));
  EXPECT_TRUE(study("cp {n}.csv {out}; echo no memory >&2; test {n} = 20")
                  .ended(3,
                         "crashed with exit code 1 at n = 30; out/grade/solver-runs/30/log ends "
                         "with: no memory"));
  EXPECT_TRUE(study("cp {n}.csv {out}; kill -SEGV $$").ended(3, "crashed with signal 11"));
  EXPECT_TRUE(study("./absent {n}").ended(3, "could not be run"));
  EXPECT_TRUE(study("flock held sleep 60 {n} & wait", 1).ended(3, "past the time limit of 1 s"));
  EXPECT_TRUE(shell("flock -w 10 held true").ended(0)) << "what the solver started lives on";
}

TEST_F(GradeRun, AsksWhichOfSeveralFilesIsTheResult) {
  write_znd("0.01 * h * h");
  const auto study = [&](const std::string& other, const std::string& flags = "") {
    return detcert("grade znd --grids 20,30,70 --run 'cp {n}.csv {out}" + other + "' " + flags);
  };
  const std::string two = ".csv; echo 0 > {out}.init";
  EXPECT_TRUE(study(two).ended(2, "result.csv, result.init; say which is the result"));
  EXPECT_TRUE(study(two, "--ending .csv").ended(0));
  EXPECT_TRUE(study(two, "--ending .dat").ended(3, "wrote nothing to {out}.dat"));
  EXPECT_TRUE(study(".csv; echo 0 > out/grade/solver-runs/{n}/result.init").ended(0));
  EXPECT_TRUE(study("; echo 0 > {out}.log").ended(0));
  EXPECT_TRUE(study("; echo 0 > {out}.npy").ended(2, "--ending none"));
  EXPECT_TRUE(study("; echo 0 > {out}.npy", "--ending none").ended(0));
}

TEST_F(GradeRun, HandsTheUsersOpenFilesOnToTheSolver) {
  ASSERT_TRUE(detcert("exact znd --x -5:0:40 --out u.csv").ended(0));
  EXPECT_TRUE(
      detcert("grade znd --tolerance 1e-9 --grids 1 --run 'cat <&7 # {n}' 7< u.csv").ended(0));
}

TEST_F(GradeRun, LeavesNoSolverBehindWhateverEndsIt) {
  for (const std::string signal : {"HUP", "QUIT", "KILL"}) {
    EXPECT_TRUE(detcert("grade znd --grids 1 --run 'trap \"\" TERM; exec 9> held; flock 9; "
                        "sleep 0.2; kill -" +
                        signal + " $PPID; sleep 60 {n}'")
                    .ended(signal == "KILL" ? 137 : 3));
    EXPECT_TRUE(shell("flock -w 10 held true").ended(0)) << signal;
  }
}

TEST_F(GradeRun, LeavesNoRankBehindAtItsTimeLimit) {
  // As under mpirun, the rank has a process group of its own. This one does not end when asked.
  const Path launcher = file("launcher", R"(set -m; (trap "" TERM; flock held sleep 60) & wait)");
  EXPECT_TRUE(detcert("grade znd --grids 1 --timeout 1 --run 'bash " + launcher.string() + " {n}'")
                  .ended(3, "past the time limit"));
  EXPECT_TRUE(shell("test -e held && flock -w 5 held true").ended(0));
}

TEST_F(GradeRun, GivesALauncherTimeToStopItsRanks) {
  EXPECT_TRUE(detcert("grade znd --grids 1 --timeout 0.5 "
                      "--run 'trap \"sleep 2; touch stopped\" TERM; sleep 60{n} & wait'")
                  .ended(3, "past the time limit"));
  EXPECT_TRUE(exists(folder / "stopped"));
}

TEST_F(GradeRun, SeesAnExitCodeThoughItsCallerIgnoresChildren) {
  write_znd("0.01 * h * h");
  EXPECT_TRUE(shell("env --ignore-signal=CHLD detcert grade znd --grids 20,30,70 "
                    "--run 'cat {n}.csv; exit 7'")
                  .ended(3, "exit code 7"));
}

TEST_F(GradeRun, LetsASolverGoBackInItsOutput) {
  write_znd("0.01 * h * h");
  const Path solver = file("solver.py", R"(import sys, numpy
x, u = numpy.loadtxt(sys.argv[1] + '.csv').T
numpy.savez(sys.stdout.buffer, x=x, u=u))");
  EXPECT_TRUE(
      judges("znd --grids 20,30,70 --run '/usr/bin/python3 " + solver.string() + " {n}'", "pass"));
}

TEST_F(GradeRun, RefusesAStudyThatCannotBeRunBeforeItRunsAny) {
  const std::string run = "grade znd --run 'touch ran {n}' ";
  EXPECT_TRUE(detcert(run).ended(2, "needs --grids"));
  EXPECT_TRUE(detcert(run + "--grids 2,2").ended(2, "twice"));
  EXPECT_TRUE(detcert(run + "--grids 2.5").ended(2, "whole number"));
  EXPECT_TRUE(detcert(run + "--grids 2 --order 99").ended(2, "--order"));
  EXPECT_TRUE(detcert(run + "--grids 2 file").ended(2, "either"));
  EXPECT_TRUE(detcert("grade znd --run 'touch ran' --grids 2").ended(2, "must hold {n}"));
  EXPECT_TRUE(detcert("grade znd").ended(2, "either"));
  EXPECT_FALSE(exists(folder / "ran"));
}

}  // namespace
}  // namespace detcert
