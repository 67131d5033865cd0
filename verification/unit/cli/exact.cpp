#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

using Exact = Sandbox;

TEST_F(Exact, WritesAnEigenfunctionThatMeetsTheJumpConditions) {
  const Json json = detcert("exact eigenfunction --amplitude 1e-3 --json --points " +
                            file("points", "x y\n0.001 0\n0 2.617993877991494\n1 0\n").string())
                        .json();
  EXPECT_NEAR(json["u"].at(0).number(), 1 + 2e-3 * 0.069354992988477, 1e-10);
  EXPECT_NEAR(json["v"].at(1).number(), 0.6e-3, 1e-10);
  EXPECT_EQ(json["u"].at(2).number(), 0);
  EXPECT_TRUE(detcert("exact --list").ended(0, "t,y,x_s,u_s"));
}

TEST_F(Exact, WritesWhatGradeTakesAsExact) {
  EXPECT_TRUE(shell("detcert exact manufactured --t 1 --x -6:6:30 --y 0:3.14159:8 --values average "
                    "--out m && detcert grade manufactured m --tolerance 1e-14")
                  .ended(0, "cell averages"));
}

TEST_F(Exact, TellsItsOwnTablesFromASolversWithTheSameColumns) {
  // As earlier releases left them: without a record.
  ASSERT_TRUE(shell("detcert exact znd --x -5:0:9 > ours; sed '3s/,0/,1/' ours > theirs").ended(0));
  EXPECT_TRUE(detcert("exact znd --points theirs --out theirs").ended(2, "theirs is in the way"));
  EXPECT_TRUE(detcert("exact znd --x -4:0:20 --out ours").ended(0));
  EXPECT_TRUE(detcert("exact znd --x -4:0:20 --zeta 2 --out ours").ended(0));
  EXPECT_TRUE(shell(": > empty; detcert exact znd --x -4:0:20 --out empty").ended(0));
  EXPECT_TRUE(shell("mkfifo pipe; detcert exact znd --x -4:0:2 --out pipe --overwrite").ended(2));
}

}  // namespace
}  // namespace detcert
