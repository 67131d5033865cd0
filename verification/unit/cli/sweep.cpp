#include <utility>

#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

class Sweep : public Sandbox {
 protected:
  const std::string open_mpi =
      "OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_plm_rsh_agent= "
      "OMPI_MCA_btl=self,vader ";
  const std::string two_ranks = open_mpi + "mpirun --oversubscribe -n 2 ";
  const Path spectra =
      file("spectra.toml",
           "task = 'spectrum'\nzeta = [0.9, 1.05, 1.2]\nell = { from = 0, to = 1.2, count = 5 }\n");
  const Path flows = file("flows.toml",
                          "task = 'simulate'\nalpha = [3.5, 4, 4.5]\nseed = [1, 2]\nwidth = 10\ndx "
                          "= 0.08\ndy = 0.4\nt_end = 800\n");
};

TEST_F(Sweep, RecordsAFailedPointAndKeepsTheOthers) {
  const Finished run = detcert("sweep spectra.toml --json --out a");
  ASSERT_TRUE(run.ended(3));
  EXPECT_EQ(run.json()["failed"].integer(), 5);
  EXPECT_TRUE(holds("a/table.csv", "\n1.05,0.6,ok,2,0.06935499298"));
  EXPECT_TRUE(holds("a/table.csv", "no travelling wave"));
  EXPECT_TRUE(holds("a/map.png", "IEND"));
}

TEST_F(Sweep, OverwritesNoFileUnasked) {
  for (const std::string name : {"table.csv", "map.png", "map.csv", "map.gp"}) {
    EXPECT_TRUE(
        shell("rm -rf a; mkdir a; echo mine > a/" + name + "; detcert sweep spectra.toml --out a")
            .ended(2, name + " is in the way"));
    EXPECT_EQ(bytes_of("a/" + name), "mine\n");
  }
}

TEST_F(Sweep, GivesTheSameBytesOnTwoRanks) {
  ASSERT_TRUE(detcert("sweep flows.toml --out a").ended(0));
  const Finished run = shell(two_ranks + "detcert sweep flows.toml --json --out b");
  ASSERT_TRUE(run.ended(0));
  EXPECT_EQ(run.json()["points"].size(), 6);
  EXPECT_TRUE(shell("diff -r a b").ended(0));
}

TEST_F(Sweep, PrintsOneErrorWithTheCauseFromAnyRank) {
  for (const std::string words : {"none.toml --out a", "spectra.toml --no-such-flag --out a"}) {
    const Finished run = shell(two_ranks + "detcert sweep --json " + words);
    EXPECT_TRUE(run.ended(2));
    EXPECT_EQ(run.json()["exit_code"].integer(), 2);
  }
  const Finished run =
      shell(two_ranks + R"(sh -c 'f=spectra.toml; [ $OMPI_COMM_WORLD_RANK = 0 ] || f=none
      exec detcert sweep $f --json --out a')");
  EXPECT_TRUE(run.json()["error"].text().starts_with("rank 1: none: cannot be read"));
}

TEST_F(Sweep, RefusesALauncherOfAnotherMpi) {
  for (const std::string rank : {"0", "1"}) {
    const Finished run = shell(open_mpi + "PMI_SIZE=2 PMI_RANK=" + rank +
                               " detcert sweep spectra.toml --json --out a");
    EXPECT_TRUE(run.ended(2, "the launcher started 2 processes, but MPI joins 1"));
    EXPECT_EQ(run.out.empty(), rank == "1");
  }
  EXPECT_FALSE(exists(folder / "a"));
}

TEST_F(Sweep, MarksThePointsOfAnotherBuild) {
  const std::string command =
      "sweep --json --out a " +
      file("plan.toml", "task = 'spectrum'\nell = [0.6, 5.5, 0.7]").string();
  ASSERT_TRUE(detcert(command).ended(0));
  EXPECT_EQ(detcert(command).err, "");
  ASSERT_TRUE(
      shell(
          R"(sed -i 's/"build": "/&0/' a/points/*; sed -i 's/"compiler": "/&other /' a/sweep.json; rm a/points/2.json)")
          .ended(0));
  const Finished run = detcert(command);
  EXPECT_TRUE(run.ended(0, "another build began this sweep"));
  EXPECT_TRUE(run.ended(0, "2 of the points: from another build"));
  const Json points = run.json()["points"];
  EXPECT_TRUE(points.at(1)["message"].text().starts_with("this point is outside"));
  EXPECT_TRUE(points.at(2)["message"].is_null());
  EXPECT_EQ(detcert(command + " --overwrite").err, "");
}

TEST_F(Sweep, DrawsAMapWithNothingUnstableOnIt) {
  for (const std::string axes : {"ell = [0.2, 0.6]\nalpha = 1", "ell = [0.2, 0.6]\nalpha = [1, 2]",
                                 "ell = 0.2\nalpha = 1"}) {
    const Finished run = detcert("sweep --overwrite --out a " +
                                 file("plan.toml", "task = 'spectrum'\n" + axes).string());
    EXPECT_TRUE(run.ended(0));
    EXPECT_EQ(run.err, "");
    EXPECT_TRUE(holds("a/map.png", "IEND"));
  }
}

TEST_F(Sweep, ResumesAfterAKill) {
  ASSERT_TRUE(
      shell("detcert sweep flows.toml --threads 1 --out a & until [[ -e a/points/1/checkpoint.nc "
            "]] || ! kill -0 $!; do :; done; kill -KILL $!; wait $!")
          .ended(137));
  const auto written = last_write_time(folder / "a/points/0.json");
  EXPECT_TRUE(
      shell("detcert sweep flows.toml --out a && detcert sweep flows.toml --out b && diff -r a b")
          .ended(0));
  EXPECT_EQ(last_write_time(folder / "a/points/0.json"), written);
  EXPECT_TRUE(detcert("sweep spectra.toml --out a").ended(2, "another sweep"));
}

TEST_F(Sweep, NamesTheCauseOfABadPlan) {
  for (const auto& [plan, words] : std::vector<std::pair<std::string, std::string>>{
           {"alpha = [1]", "needs task"},
           {"task = 'spectrum'", "needs ell"},
           {"task = 'spectrum'\nel = 1", "plan.toml:2"},
           {"task = 'spectrum'\nell = []", "empty"},
           {"task = 'spectrum'\nell = 1\ndx = 0.1", "has no dx"}}) {
    EXPECT_TRUE(detcert("sweep --out a " + file("plan.toml", plan).string()).ended(2, words))
        << plan;
  }
  EXPECT_TRUE(detcert("sweep spectra.toml --out a --threads 1.5").ended(2, "whole number"));
}

}  // namespace
}  // namespace detcert
