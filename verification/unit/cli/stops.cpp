// Commands stop when they are told to. safety.cpp has those that write.

#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

using Stop = Sandbox;

TEST_F(Stop, GivesOneJsonObjectAndExitCode3) {
  for (const std::string command :
       {"floquet --alpha 4.2 --width 10 --mode 2 --dx 0.03 --threads 1",
        "lyapunov --width 20 --threads 1", "neutral --ell 50 --prove"}) {
    const Finished run = stopped(command + " --json", "INT", 0.2);
    ASSERT_TRUE(run.ended(3, "interrupted")) << command;
    EXPECT_EQ(run.json()["exit_code"].integer(), 3);
  }
}

TEST_F(Stop, IsNotLostOnACommandThatWasAboutToEnd) {
  // The pipe opens once the command reads it, and has its data only after the signal.
  EXPECT_TRUE(shell("mkfifo points; detcert exact znd --points points & "
                    "(kill -TERM $!; sleep 0.1; printf 'x\\n-1\\n0\\n') > points; wait $!")
                  .ended(3, "interrupted"));
}

TEST_F(Stop, NeedsNoSampleOfARun) {
  EXPECT_TRUE(stopped("simulate --scheme fitted --dx 0.001 --dy 0.02 --width 20 --threads 1 "
                      "--length 20 --out run",
                      "TERM", 0.5)
                  .ended(3, "interrupted\n"));
}

TEST_F(Stop, DuringTheDrawingLeavesARunToResume) {
  const std::string run = "detcert simulate --width 1 --dx 0.2 --dy 1 --t-end 1 --resume --out run";
  EXPECT_TRUE(
      shell(R"(mkdir bin; printf '#!/bin/sh\nkill -INT $PPID; sleep 0.1; exit 1' > bin/gnuplot
                       chmod +x bin/gnuplot; PATH=$PWD/bin:$PATH )" +
            run)
          .ended(3, "interrupted"));
  EXPECT_FALSE(exists(folder / "run/summary.json"));
  EXPECT_TRUE(shell(run + " && test -s run/pictures/history.png").ended(0));
}

}  // namespace
}  // namespace detcert
