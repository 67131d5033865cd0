#include <fmt/format.h>
#include <unistd.h>

#include <utility>

#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

class Simulate : public Sandbox {
 protected:
  const std::string small = "detcert simulate --width 5 --length 8 --dx 0.1 --dy 0.5 --t-end 5 ";
  const std::string chaotic =
      "detcert simulate --alpha 4.8 --length 20 --dx 0.08 --dy 0.4 --t-end 1500 --no-pictures "
      "--checkpoint-seconds 0.02 ";

  /// Starts the chaotic run, and waits until its history has this many kilobytes.
  [[nodiscard]] std::string start(const std::string& flags, int kilobytes) const {
    return fmt::format(
        "{}{} --out run & until (($(stat -c %s run/front.csv.part 2>/dev/null || echo 0) > {}000)) "
        "|| ! kill -0 $!; do :; done; ",
        chaotic, flags, kilobytes);
  }

  void expect_same_as_unbroken(const std::string& flags) const {
    ASSERT_TRUE(
        shell(fmt::format("detcert simulate --resume --no-pictures --out run && {}{} --out whole",
                          chaotic, flags))
            .ended(0));
    EXPECT_TRUE(shell("diff -r run whole").ended(0));
  }
};

TEST_F(Simulate, WritesItsFilesAndLetsFlagsOverrideTheCase) {
  const Path path = file("case.toml", "alpha = 3\nzeta = 1.2\n");
  const Json summary = shell(small + path.string() + " --alpha 4 --json --out run").json();
  EXPECT_EQ(summary["inputs"]["alpha"].number(), 4);
  EXPECT_EQ(summary["inputs"]["zeta"].number(), 1.2);
  EXPECT_EQ(summary["sha256"].text(), json_of("run/summary.json")["sha256"].text());
  EXPECT_TRUE(bytes_of("run/front.csv").starts_with("t,y,x_s,u_s\n0,0.25,"));
  for (const char* name : {"fields", "foil", "history"})
    EXPECT_TRUE(holds(fmt::format("run/pictures/{}.png", name), "IEND")) << name;
  EXPECT_TRUE(shell(small + "--out run").ended(2, "holds a finished run"));
}

TEST_F(Simulate, SpectralRunReportsItsResolutionAndKeepsItOnResume) {
  const std::string run = small + "--scheme spectral --mode 1 --amplitude 0.45 --frames 1 --json ";
  const Finished whole = shell(run + "--animate --out run");
  ASSERT_TRUE(whole.ended(0, "barely resolved"));
  EXPECT_GT(whole.json()["resolution"]["tail_y"].number(), 0.002);
  EXPECT_TRUE(holds("run/pictures/foil.png", "IEND"));
  EXPECT_EQ(detcert("simulate --resume --json --out run").json()["resolution"].dump(),
            whole.json()["resolution"].dump());
}

TEST_F(Simulate, SpectralRunStopsAtAShockThatTheFittedSchemeFollows) {
  const std::string run =
      "simulate --alpha 8 --width 10 --dx 0.1 --dy 0.2 --t-end 100 --no-pictures --scheme ";
  EXPECT_TRUE(detcert(run + "spectral --out stopped").ended(3, "use --scheme fitted"));
  EXPECT_FALSE(exists(folder / "stopped/summary.json"));
  EXPECT_TRUE(detcert(run + "fitted --out run").ended(0));
}

TEST_F(Simulate, LeavesNoPictureOfARunThatItOverwrites) {
  ASSERT_TRUE(shell(small + "--out run && touch run/pictures/mine.png").ended(0));
  EXPECT_EQ(shell(small + "--alpha 3 --no-pictures --overwrite --out run >&2; ls run/pictures").out,
            "mine.png\n");
}

TEST_F(Simulate, GivesTheSameBytesOnAnyThreadsAndInstructionSet) {
  EXPECT_TRUE(
      shell(small + "--out a && " + small + "--threads 3 --isa scalar --out b && diff -r a b")
          .ended(0));
}

TEST_F(Simulate, TakesFourthOrderFromAFlagOrACaseAndKeepsItOnResume) {
  const std::string fitted = small + "--scheme fitted --no-pictures --json ";
  const Json usual = shell(fitted + "--y-order 2 --out usual").json();
  const Json fourth = shell(fitted + "--y-order 4 --out fourth").json();
  EXPECT_EQ(usual["inputs"]["y_order"].integer(), 2);
  EXPECT_NE(fourth["sha256"].text(), usual["sha256"].text());
  const Path path = file("case.toml", "y_order = 4.0\n");
  EXPECT_EQ(shell(fitted + path.string() + " --out case").json()["sha256"].text(),
            fourth["sha256"].text());
  EXPECT_EQ(detcert("simulate --resume --no-pictures --json --out fourth")
                .json()["inputs"]["y_order"]
                .integer(),
            4);
  EXPECT_TRUE(detcert("simulate --resume --y-order 4 --out usual").ended(2, "y_order = 2, not 4"));
  EXPECT_TRUE(detcert("simulate --resume --y-order 2 --out fourth").ended(2, "y_order = 4, not 2"));
}

TEST_F(Simulate, LeavesNothingAfterBadInput) {
  for (const auto& [flags, words] : std::vector<std::pair<std::string, std::string>>{
           {"--dx 1", "too coarse"},
           {"--dx 1e-5 --dy 1e-4", "past the limit"},
           {"--mode 1 --seed 2", "keep one"},
           {"--isa mmx", "scalar"},
           {"--y-order 4", "4 with the fitted scheme"},
           {"--scheme fitted --y-order 3", "use 2 or 4"},
           {"--threads 0", "--threads"},
           {"none.toml", "cannot be read"}}) {
    EXPECT_TRUE(shell(small + flags + " --out run").ended(2, words)) << flags;
    EXPECT_FALSE(exists(folder / "run"));
  }
}

TEST_F(Simulate, StopsWithTheTimeAndPlaceOfABreakdown) {
  EXPECT_TRUE(shell(small + "--mode 5 --amplitude 1 --out run").ended(3, "at t = "));
  EXPECT_FALSE(exists(folder / "run/summary.json") || exists(folder / "run/front.csv"));
}

TEST_F(Simulate, ReportsAndDrawsTheTracksOfItsWaves) {
  const Json pattern =
      detcert("simulate --alpha 4.5 --width 10 --t-end 1500 --json --out run").json()["pattern"];
  EXPECT_NEAR(pattern["mean_count"].number(), 0.5, 0.02);
  EXPECT_GT(pattern["regularity"].number(), 0.9);
  EXPECT_EQ(pattern["size_quantiles"].at(2).number(), 20);
  EXPECT_TRUE(
      shell("awk -F, 'NR > 1 && $1 > 50 && $2 != last { print last = $2 }' run/cell-count.csv")
          .ended(0, "1\n0.5\n"));
  EXPECT_TRUE(bytes_of("run/wave-tracks.csv").starts_with("wave,t,y,strength\n1,0.000,"));
  EXPECT_TRUE(holds("run/pictures/tracks.png", "IEND"));
}

TEST_F(Simulate, DrawsAFrontWithoutWaves) {
  EXPECT_EQ(shell(small + "--amplitude 0 --out run").err, "");
  EXPECT_TRUE(holds("run/pictures/tracks.png", "IEND"));
}

TEST_F(Simulate, ResumesAfterCtrlCAndSigterm) {
  EXPECT_TRUE(shell(start("", 300) + "kill -INT $!; wait $!").ended(3, "--resume"));
  EXPECT_TRUE(shell(start("--resume", 1200) + "kill -TERM $!; wait $!").ended(3, "--resume"));
  expect_same_as_unbroken("");
}

TEST_F(Simulate, ResumesAfterKillsAtAnyMoment) {
  for (const int kilobytes : {1, 100, 350, 700, 1100, 1600}) {
    EXPECT_TRUE(
        shell(start("--scheme fitted --resume", kilobytes) + "kill -KILL $!; wait $!").ended(137));
  }
  expect_same_as_unbroken("--scheme fitted");
}

TEST_F(Simulate, KeepsItsLastGoodStateWhenTheDiskIsFull) {
  EXPECT_TRUE(shell("ulimit -f 1500; " + chaotic + "--out run").ended(3, "cannot be written"));
  expect_same_as_unbroken("");
}

TEST_F(Simulate, WarnsWhenThereIsNothingToResume) {
  const Finished fresh = shell(small + "--resume --no-pictures --json --out run");
  EXPECT_TRUE(fresh.ended(0, "warning: run holds no checkpoint to resume"));
  EXPECT_EQ(fresh.json()["warnings"].size(), 1);
  EXPECT_EQ(shell(small + "--resume --no-pictures --out run").err, "");
}

TEST_F(Simulate, WritesWhereTheSystemSaysThatAPathLeads) {
  ASSERT_TRUE(
      shell(small + "--out plain && mkdir -p far/away run && ln -s far/away link").ended(0));
  for (const std::string out : {"link/../run", R"(back\slash)", "c:/#mode=zarr", "file:///a b@?"}) {
    EXPECT_TRUE(
        shell(fmt::format("{0}--out '{1}' && {0}--resume --out '{1}' && diff -r plain '{1}'", small,
                          out))
            .ended(0))
        << out;
  }
  EXPECT_TRUE(is_empty(folder / "run"));
}

TEST_F(Simulate, EndsWellOnRealDisksThatAreSmallOrPlain) {
  const std::string unshare = geteuid() == 0 ? "unshare -m" : "unshare -rm";
  if (shell(unshare + " mount -t tmpfs none .").exit_code != 0) GTEST_SKIP() << "no mounting here";
  ASSERT_TRUE(shell(small + "--out whole && mkdir disk").ended(0));
  const auto on = [&](const std::string& mount, const std::string& then) {
    return shell(
        fmt::format("{} sh -c 'mount {} none disk; {}--out disk/run; {} diff -r whole disk/run'",
                    unshare, mount, small, then));
  };
  EXPECT_TRUE(on("-t ramfs", "").ended(0));
  for (const int kilobytes : {4, 8, 40, 100, 120, 150, 200, 300}) {
    EXPECT_TRUE(
        on(fmt::format("-t tmpfs -o size={}k", kilobytes),
           "[ $? = 3 ] && [ ! -e disk/run/summary.json ] && mount -o remount,size=9m disk && " +
               small + "--resume --out disk/run &&")
            .ended(0, "No space left on device"))
        << kilobytes;
  }
}

TEST_F(Simulate, LocksARegularFileAsNfsNeeds) {
  EXPECT_TRUE(shell("mkdir run; flock run/.detcert.lock " + small + "--out run")
                  .ended(2, "another detcert"));
  EXPECT_TRUE(shell(small + "--out run").ended(0));
  EXPECT_FALSE(exists(folder / "run/.detcert.lock"));
}

TEST_F(Simulate, RefusesAnotherRunsCheckpointAndFolder) {
  EXPECT_TRUE(shell(start("", 100) + "kill -STOP $!; " + chaotic +
                    "--resume --out run; code=$?; kill -TERM $!; kill -CONT $!; wait; exit $code")
                  .ended(2, "another detcert"));
  EXPECT_TRUE(detcert("simulate --resume --alpha 4 --out run").ended(2, "alpha = 4.8, not 4"));
  expect_same_as_unbroken("");
}

}  // namespace
}  // namespace detcert
