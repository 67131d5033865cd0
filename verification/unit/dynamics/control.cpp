#include "detcert/dynamics/control/control.hpp"

#include <gtest/gtest.h>

#include "detcert/io/runs/requested_run.hpp"
#include "detcert/io/runs/summary.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

RunRequest short_request(double tolerance = 0) {
  RunRequest request{.tolerance = tolerance};
  request.settings.width = 4;
  request.settings.t_end = 4;
  request.settings.amplitude = 0.05;
  return request;
}

/// `spoil` may change a run before it goes on, or throw.
Controlled controlled(const RunRequest& request,
                      const std::function<void(Simulation&, std::size_t)>& spoil = nullptr) {
  const auto finish = [&](Simulation& run, std::size_t number, double from) {
    if (spoil) spoil(run, number);
    return run.finish(from);
  };
  return control(request, Wave(request.settings.model), {0.05}, {.finish = finish});
}

std::string schemes_of(const Controlled& run) {
  std::string letters;
  for (const GridAttempt& attempt : run.attempts) letters += attempt.settings.scheme.front();
  return letters;
}

TEST(Request, IsControlledUnlessItNamesASchemeOrAGrid) {
  const auto is_controlled = [](const std::string& scheme, double dx, double dy, double tolerance) {
    return RunRequest{{.scheme = scheme, .length = 9, .dx = dx, .dy = dy}, tolerance}
        .is_controlled();
  };
  EXPECT_TRUE(is_controlled("", 0, 0, 0));
  EXPECT_TRUE(is_controlled("", 0, 20, 0));
  EXPECT_TRUE(is_controlled("fitted", 0.1, 0.5, 0.02));
  EXPECT_FALSE(is_controlled("fitted", 0, 0, 0));
  EXPECT_FALSE(is_controlled("", 0.1, 0, 0));
  EXPECT_FALSE(is_controlled("", 0, 0.5, 0));
}

TEST(Control, RefinesUntilTheToleranceIsMet) {
  const Controlled loose = controlled(short_request());
  const Controlled tight = controlled(short_request(2e-5));
  EXPECT_EQ(schemes_of(loose), "ss");
  EXPECT_GT(tight.attempts.size(), 2);
  EXPECT_LE(tight.errors->worst_share, 2e-5);
  EXPECT_NEAR(loose.attempts.back().pattern->cells.strength,
              tight.attempts.back().pattern->cells.strength,
              loose.errors->of.at("strength").front());
}

TEST(Control, GoesOnWithASchemeThatDoesNotBreakDown) {
  const auto only = [](const std::string& scheme) {
    return [=](Simulation& run, std::size_t) {
      if (run.settings().scheme != scheme) throw Breakdown("it broke");
    };
  };
  EXPECT_EQ(schemes_of(controlled(short_request(0.2), only("fitted"))), "ssff");
  EXPECT_EQ(schemes_of(controlled(short_request(0.2), only("captured"))), "ssffcc");
  EXPECT_TRUE(fails<Breakdown>([&] { controlled(short_request(), only("none")); }, "it broke"));
  RunRequest named = short_request(0.2);
  named.settings.scheme = "spectral";
  EXPECT_TRUE(fails<Breakdown>([&] { controlled(named, only("fitted")); }, "it broke"));
}

TEST(Control, SaysWhyItFallsShort) {
  const Controlled noisy = controlled(short_request(1e-3), [](Simulation& run, std::size_t number) {
    for (double& x_s : run.state.x_s)
      x_s *= number % 2 == 0 ? 1 : 1 + 0.05 * static_cast<double>(number);
  });
  EXPECT_EQ(noisy.shortfall, "finer grids no longer shrink it");
  EXPECT_GT(noisy.errors->worst_share, 0.05);
  EXPECT_TRUE(record_of(short_request(1e-3), noisy)
                  .control["shortfall"]
                  .text()
                  .starts_with("the tolerance 0.001 was not met"));

  RunRequest named = short_request(0.01);
  named.settings.scheme = "spectral";
  const Controlled alone = controlled(named, [](Simulation&, std::size_t number) {
    if (number > 0) throw Breakdown("it broke");
  });
  EXPECT_FALSE(alone.errors);
  EXPECT_EQ(why_unusable(Json::Object{{"control", record_of(named, alone).control},
                                      {"pattern", Json::Object{{"errors", Json()}}}}),
            "the result's error could not be estimated");
}

TEST(Control, DoublesALengthThatTheReactionLeaves) {
  const Controlled run = controlled(short_request(), [](Simulation& trial, std::size_t) {
    if (trial.settings().length < 30) throw ReactionOutside("it left");
  });
  EXPECT_EQ(schemes_of(run), "ssss");
  EXPECT_EQ(run.attempts.back().settings.far_dx, 0);
  EXPECT_GE(run.attempts.back().settings.length, 40);
}

class ControlledRun : public InFolder {
 protected:
  [[nodiscard]] Json run(const std::string& name, const RunRequest& request,
                         const FolderOptions& options = {}, const Path& origin = {}) const {
    return run_request(request, folder / name, {options, origin});
  }
};

RunRequest planar_request() {
  RunRequest request = short_request();
  request.settings.dy = request.settings.width;
  request.kick_if_planar();
  return request;
}

TEST_F(ControlledRun, ResumesInAnyOfItsTrialsToTheSameBytes) {
  RunRequest request = planar_request();
  request.settings.length = 8;
  const Json whole = run("whole", request);
  int samples = 0;
  for (bool done = false; !done;) {
    try {
      done = run("broken", request,
                 {.resume = true, .keep_going = [&] { return ++samples % 14 != 0; }})
                 .dump() == whole.dump();
      ASSERT_TRUE(done);
    } catch (const ComputationError&) {
      ASSERT_TRUE(exists(folder / "broken/trials.part"));
    }
  }
  EXPECT_EQ(samples, 3 * 16) << "no sample is computed twice";
  EXPECT_EQ(bytes_of("broken/front.csv"), bytes_of("whole/front.csv"));
  EXPECT_FALSE(exists(folder / "broken/trials.part"));
  EXPECT_EQ(stored_request(folder / "whole/checkpoint.nc"), request);
}

TEST_F(ControlledRun, RefusesToGoOnAsAnotherRun) {
  const RunRequest request = planar_request();
  EXPECT_TRUE(run_warnings(run("run", request, {.frame_interval = 1})).empty());
  EXPECT_EQ(stored_frame_interval(folder / "run"), 1);
  const auto refuses = [&](const RunRequest& other, const std::string& words) {
    return fails<BadInput>([&] { (void)run("run", other, {.resume = true}); }, words);
  };
  RunRequest other = request;
  other.settings.model.alpha = 4;
  EXPECT_TRUE(refuses(other, "alpha = 4.05, not 4.0"));
  other.settings.dx = 0.1;
  EXPECT_TRUE(refuses(other, "a controlled one"));
  (void)run("run", other, {.overwrite = true});
  EXPECT_EQ(stored_frame_interval(folder / "run"), 0);
  EXPECT_TRUE(refuses(request, "begun with no tolerance"));
}

TEST_F(ControlledRun, IsNotNeededForAChosenLengthToGrow) {
  const RunRequest request{{.model = {7},
                            .scheme = "fitted",
                            .width = 1,
                            .dx = 0.1,
                            .dy = 1,
                            .t_end = 1,
                            .kick = -0.31}};
  EXPECT_EQ(run("run", request)["inputs"]["length"].number(), 40);
  EXPECT_EQ(run("run", request, {.resume = true})["inputs"]["length"].number(), 40);
}

TEST(Control, GivesAnIrregularFlowTheScatterOfItsHistories) {
  RunRequest request = planar_request();
  request.settings.model = {5.1, 0.1, 1, "gaussian-fixed"};
  request.settings.t_end = 400;
  const Wave wave(request.settings.model);
  const Controlled run = control(request, wave, {0.106});
  EXPECT_EQ(schemes_of(run), "ss");
  EXPECT_TRUE(run.errors->statistical);
  EXPECT_GT(run.errors->of.at("pulsation").front(), 0.01 * run.attempts.back().pattern->pulsation);
}

TEST_F(ControlledRun, KeepsItsResultUntilAnExtensionIsWhole) {
  RunRequest request = planar_request();
  const std::string first = run("run", request).dump() + '\n';
  request.settings.t_end = 6;
  EXPECT_THROW((void)run("run", request, {.resume = true, .keep_going = [] { return false; }}),
               ComputationError);
  EXPECT_EQ(bytes_of("run/summary.json"), first);
  EXPECT_EQ(run("run", request, {.resume = true}).dump(), run("whole", request).dump());
  EXPECT_EQ(run("next", request, {}, folder / "run/checkpoint.nc")["started_from"].text(),
            run("run", request, {.resume = true})["sha256"].text());
}

}  // namespace
}  // namespace detcert
