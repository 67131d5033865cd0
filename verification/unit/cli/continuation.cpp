#include <fmt/format.h>

#include "detcert/io/runs/front_file.hpp"
#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

class Continue : public Sandbox {
 protected:
  const std::string small =
      "detcert simulate --width 5 --length 8 --dx 0.1 --dy 0.5 --amplitude 0.1 ";
};

TEST_F(Continue, ToALaterEndWithEveryFileOfAnUnbrokenRun) {
  EXPECT_TRUE(shell(small +
                    "--t-end 2.1 --frames 0.5 --out a && detcert simulate --resume --t-end 5 "
                    "--animate --out a && " +
                    small + "--t-end 5 --frames 0.5 --animate --out b && diff -r a b")
                  .ended(0, "11 frames"));
  EXPECT_TRUE(bytes_of("a/pictures/film.gif").starts_with("GIF89a"));
  EXPECT_TRUE(
      shell("ncdump -v t a/frames.nc").ended(0, "t = 0, 0.5, 1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5 ;"));
  EXPECT_TRUE(shell("detcert simulate --resume --t-end 4 --out a; diff -r a b")
                  .ended(0, "t_end = 5.0, not 4.0"));
  EXPECT_TRUE(
      shell("detcert simulate --resume --t-end 6 --no-pictures --out a; ls a/pictures/*").ended(2));
}

TEST_F(Continue, WithACaseThatChangesOnlyWhatItNames) {
  ASSERT_TRUE(shell(small + "--zeta 1.2 --kick 0.01 --t-end 1 --no-pictures --out a").ended(0));
  const auto inputs = [&](const std::string& text, const std::string& flags) {
    const Finished run = detcert(fmt::format("simulate '{}' --no-pictures --json {}",
                                             file("case.toml", text).string(), flags));
    EXPECT_TRUE(run.ended(0));
    return run.json()["inputs"];
  };
  const Json next =
      inputs("alpha = 4.4\nbeta = 0.2\nwidth = 6", "--start-from a --beta 0.3 --out b");
  EXPECT_EQ(next["zeta"].number(), 1.2);
  EXPECT_EQ(next["alpha"].number(), 4.4);
  EXPECT_EQ(next["beta"].number(), 0.3);
  EXPECT_EQ(next["dy"].number(), 0.6);
  EXPECT_EQ(next["kick"].number(), 0);
  EXPECT_EQ(inputs("kick = 0.02", "--start-from a --out c")["kick"].number(), 0.02);
  EXPECT_EQ(inputs("t_end = 2", "--resume --out a")["t_end"].number(), 2);
}

TEST_F(Continue, ARunOfTheFirstRelease) {
  ASSERT_TRUE(shell(R"(cp -r "$SOURCE"/verification/unit/cli/released/run-1 .)").ended(0));
  const std::string history = bytes_of("run-1/front.csv");
  EXPECT_TRUE(detcert("simulate --start-from run-1 --no-pictures --out next").ended(0));
  EXPECT_TRUE(
      detcert("simulate --resume --t-end 3 --no-pictures --out run-1").ended(0, "revision 1"));
  EXPECT_TRUE(bytes_of("run-1/front.csv").starts_with(history));
  EXPECT_TRUE(holds("run-1/front.csv", "\n3,"));
}

TEST_F(Continue, FromAnotherRunWithOtherParameters) {
  ASSERT_TRUE(shell(small + "--t-end 5 --no-pictures --out a").ended(0));
  const Json next =
      detcert("simulate --start-from a --alpha 3 --width 6 --no-pictures --json --out b").json();
  EXPECT_EQ(next["started_from"].text(), json_of("a/summary.json")["sha256"].text());
  EXPECT_EQ(next["inputs"]["alpha"].number(), 3);
  const Front first = read_front_tail(folder / "b/front.csv", 1, 0).samples.front();
  EXPECT_EQ(first.time, 0);
  EXPECT_EQ(first.u_s, read_front_tail(folder / "a/front.csv", 1, 0).samples.back().u_s);

  for (const auto& [flags, words] : {std::pair{"a --seed 2 --out c", "--seed"},
                                     {"nowhere --out c", "holds no run"},
                                     {"a --overwrite --out a", "are the same run"},
                                     {"b --resume --out a", "the checkpoint is"}})
    EXPECT_TRUE(detcert(fmt::format("simulate --start-from {}", flags)).ended(2, words)) << flags;
  EXPECT_EQ(shell("rm -r a; detcert simulate --resume --t-end 6 --no-pictures --json --out b")
                .json()["started_from"]
                .text(),
            next["started_from"].text());
}

TEST_F(Continue, WithFramesAfterKills) {
  const std::string run =
      small + "--alpha 4.8 --t-end 150 --frames 0.25 --no-pictures --checkpoint-seconds 0.01 ";
  EXPECT_TRUE(shell(fmt::format("for size in 1 4 8; do {0} --resume --out a & until (($(stat -c %s "
                                "a/frames.nc 2>/dev/null || echo 0) > size * 1000000)) "
                                "|| ! kill -0 $!; do :; done; kill -9 $!; wait; ncdump -v t "
                                "a/frames.nc > /dev/null || exit 9; done; "
                                "{0} --resume --out a && {0} --out b && diff -r a b",
                                run))
                  .ended(0));
}

TEST_F(Continue, NotWithFramesThatWillNotFitAndNothingIsLost) {
  ASSERT_TRUE(shell(small + "--t-end 1 --no-pictures --out a && cp -r a b").ended(0));
  EXPECT_TRUE(detcert("simulate --dx 0.002 --dy 0.4 --length 200 --t-end 40000 --sample-interval "
                      "0.01 --frames 0.01 --overwrite --out a")
                  .ended(2, "GB free"));
  EXPECT_TRUE(
      detcert("simulate --resume --t-end 2 --frames 1 --out a").ended(2, "begun with no frames"));
  EXPECT_TRUE(shell("diff -r a b").ended(0));
}

TEST_F(Continue, AnimatesOneRowWithNoOtherFlag) {
  EXPECT_TRUE(shell(small + "--dy 5 --t-end 2 --animate --out a").ended(0, "9 frames"));
  EXPECT_TRUE(bytes_of("a/pictures/film.gif").starts_with("GIF89a"));
}

}  // namespace
}  // namespace detcert
