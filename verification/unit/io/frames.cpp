#include "detcert/io/files/netcdf.hpp"
#include "detcert/io/runs/checkpoint.hpp"
#include "detcert/io/runs/run_folder.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

class Frames : public InFolder {
 protected:
  Json run(const std::string& name, double t_end, const FolderOptions& options,
           const std::string& scheme = "captured") {
    RunSettings settings = small_run(scheme);
    settings.t_end = t_end;
    Simulation simulation(settings);
    return run_in_folder(simulation, folder / name, options);
  }
};

TEST_F(Frames, BeginAtZeroAndEndWithTheFields) {
  for (const std::string scheme : {"captured", "fitted"}) {
    const Json summary = run(scheme, 3, {.frame_interval = 0.75}, scheme);
    EXPECT_EQ(summary.dump(), run(scheme + "-plain", 3, {}, scheme).dump());
    const auto read = [&](const char* name, const char* variable, std::size_t index) {
      return NetcdfFile(folder / scheme / name).record(variable, index);
    };
    EXPECT_EQ(NetcdfFile(folder / scheme / "frames.nc").dimension("t"), 5);
    for (int i = 0; i < 5; ++i) EXPECT_EQ(read("frames.nc", "t", i).front(), 0.75 * i);
    constexpr std::ptrdiff_t column = 47;
    for (const char* variable : {"u", "v", "f"}) {
      const std::vector<double> last = read("frames.nc", variable, 4);
      EXPECT_EQ(std::vector(last.begin() + 10 * column, last.begin() + 10 * (column + 1)),
                read("fields.nc", variable, column))
          << variable;
    }
    EXPECT_NEAR(read("frames.nc", "x", column).front() + read("frames.nc", "x_right", 4).front(),
                read("fields.nc", "x", column).front(), 1e-14);
    EXPECT_EQ(read("frames.nc", "x_s", 4)[3], read("fields.nc", "x_s", 3).front());
    EXPECT_EQ(read("frames.nc", "u_s", 4)[3], read("fields.nc", "u_s", 3).front());
  }
}

TEST_F(Frames, SurviveAStopThatLeavesHalfOfOne) {
  run("whole", 3, {.frame_interval = 0.5});
  int samples = 0;
  EXPECT_THROW(
      run("broken", 3, {.keep_going = [&] { return ++samples < 5; }, .frame_interval = 0.5}),
      ComputationError);
  EXPECT_EQ(NetcdfFile(folder / "broken/frames.nc").dimension("t"), 3);
  EXPECT_EQ(CheckpointReader(folder / "broken/checkpoint.nc").frame_interval(), 0.5);
  const std::string kept = bytes_of("broken/frames.nc");
  std::string damaged = kept;
  damaged[kept.size() - 100] ^= 1;
  for (const std::string& bytes : {damaged, kept.substr(0, kept.size() - 1)}) {
    (void)file("broken/frames.nc", bytes);
    EXPECT_TRUE(fails<BadInput>([&] { run("broken", 3, {.resume = true}); },
                                "frames.nc is missing, cut or changed"));
  }
  (void)file("broken/frames.nc", kept + "half a frame");
  EXPECT_TRUE(fails<BadInput>([&] { run("broken", 3, {.resume = true, .frame_interval = 1}); },
                              "begun with frames every 0.5"));
  run("broken", 3, {.resume = true});
  EXPECT_EQ(bytes_of("broken/frames.nc"), bytes_of("whole/frames.nc"));
}

TEST_F(Frames, MustFallOnTheSamples) {
  for (const double interval : {0.1, 0.6, -1.0})
    EXPECT_TRUE(fails<BadInput>([&] { run("run", 3, {.frame_interval = interval}); },
                                "do not fall on the samples"));
}

TEST_F(Frames, AndTheRunGoOnToALaterEndOnlyWhenAsked) {
  run("whole", 3, {.frame_interval = 0.5});
  run("run", 1.2, {.frame_interval = 0.5});
  EXPECT_TRUE(fails<BadInput>([&] { run("run", 3, {.resume = true}); }, "t_end = 1.2, not 3"));
  EXPECT_TRUE(fails<BadInput>([&] { run("run", 1, {.resume = true, .extend = true}); },
                              "t_end = 1.2, not 1"));
  run("run", 3, {.resume = true, .extend = true});
  for (const std::string name : {"/frames.nc", "/front.csv", "/checkpoint.nc"})
    EXPECT_EQ(bytes_of("run" + name), bytes_of("whole" + name)) << name;
  EXPECT_FALSE(exists(folder / "run/checkpoint-sample.nc"));
}

TEST_F(Frames, AndAStoppedRunMayEndSoonerThanItWasToldTo) {
  run("whole", 3, {.frame_interval = 0.5});
  EXPECT_THROW(run("run", 30, {.keep_going = [] { return false; }, .frame_interval = 0.5}),
               ComputationError);
  run("run", 3, {.resume = true, .extend = true});
  EXPECT_EQ(bytes_of("run/summary.json"), bytes_of("whole/summary.json"));
  EXPECT_EQ(bytes_of("run/frames.nc"), bytes_of("whole/frames.nc"));
}

TEST_F(Frames, AndTheSummaryNameTheStateThatARunStartedFrom) {
  const std::string origin = run("first", 1, {})["sha256"].text();
  RunSettings settings = small_run();
  settings.model.alpha = 3;
  Simulation second(settings);
  CheckpointReader(folder / "first/checkpoint.nc").start(second);
  EXPECT_EQ(run_in_folder(second, folder / "second", {.frame_interval = 1})["started_from"].text(),
            origin);
  EXPECT_NE(bytes_of("second/frames.nc").find(origin), std::string::npos);
}

}  // namespace
}  // namespace detcert
