// What simulate, sweep, floquet and lyapunov choose where the user names no grid or length.

#include <fmt/format.h>

#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

class Defaults : public Sandbox {
 protected:
  [[nodiscard]] Finished simulate(const std::string& flags) const {
    return detcert("simulate --no-pictures --overwrite --json --out run " + flags);
  }
  [[nodiscard]] std::string regime(const std::string& flags) const {
    const Json summary = simulate(flags).json();
    return fmt::format("{} {}", summary["pattern"]["regime"].text(), summary["cells"].number());
  }

  const std::string narrow = "detcert simulate --alpha 4.5 --width 5 --amplitude 0.1 ";
};

TEST_F(Defaults, GiveEveryMeasureAnErrorBarWithinTheTolerance) {
  const Finished run = detcert("simulate --alpha 3.5 --width 5 --mode 1 --t-end 1000 --out run");
  EXPECT_TRUE(run.ended(0, "The flow is periodic"));
  EXPECT_TRUE(run.ended(0, "period       8.25"));
  EXPECT_EQ(run.err, "");
  const Json pattern = json_of("run/summary.json")["pattern"];
  for (const char* name :
       {"mean_count", "strength", "relief", "wave_speed", "length", "period", "front_speed"})
    EXPECT_LE(pattern["errors"][name].number(), 0.01 * pattern[name].number()) << name;
  // On elements of 0.72 throughout, in a length of 260. In a length of 20 it is 0.05178.
  EXPECT_NEAR(pattern["strength"].number(), 0.051403, pattern["errors"]["strength"].number());
}

TEST_F(Defaults, NameTheRegime) {
  EXPECT_EQ(regime("--alpha 3.2"), "decaying 0");
  EXPECT_EQ(regime("--alpha 4.75 --zeta 1.4 --width 3.4 --dx 0.04 --t-end 600"), "decaying 0");
  EXPECT_EQ(regime("--t-end 0"), "unsettled 0");
  EXPECT_EQ(regime("--alpha 3.4 --width 5"), "growing 0.5");
  EXPECT_EQ(regime("--width 1 --dy 1 --kick 0.05 --t-end 2000"), "decaying 0");
  EXPECT_EQ(regime("--alpha 2 --width 1 --dy 1 --t-end 400"), "steady 0");
  EXPECT_EQ(regime("--alpha 6 --width 1 --dy 1 --scheme spectral"), "growing 0");
}

TEST_F(Defaults, SeeADoubledPeriod) {
  const Json pattern = simulate("--alpha 4 --zeta 1.02 --width 12 --t-end 1500").json()["pattern"];
  EXPECT_NEAR(pattern["period"].number(), 19.887, 0.05);  // from long spectral runs
}

TEST_F(Defaults, GiveAnIrregularFlowABarThatCoversAnotherSeed) {
  const Json one = simulate("--alpha 4.8 --t-end 500").json();
  const Json other = simulate("--alpha 4.8 --t-end 500 --seed 2").json();
  EXPECT_EQ(one["pattern"]["regime"].text(), "aperiodic");
  EXPECT_TRUE(one["control"]["statistical"].boolean());
  EXPECT_EQ(one["control"]["runs"].size(), 2);
  for (const char* name : {"strength", "mean_count"})
    EXPECT_NEAR(one["pattern"][name].number(), other["pattern"][name].number(),
                one["pattern"]["errors"][name].number());
}

TEST_F(Defaults, FollowAShockThatReachesTheFront) {
  const Json summary = simulate("--alpha 8 --width 10").json();
  EXPECT_EQ(summary["inputs"]["scheme"].text(), "fitted");
  EXPECT_GT(summary["inputs"]["length"].number(), 40) << "its reaction zone falls far back";
  EXPECT_GT(summary["pattern"]["errors"]["strength"].number(), 0);
  EXPECT_GT(simulate("--alpha 8 --width 10 --scheme fitted --dx 0.1 --dy 0.32")
                .json()["inputs"]["length"]
                .number(),
            20);
}

TEST_F(Defaults, LeaveANamedGridOneRunWithoutErrorBars) {
  const Finished run = shell(narrow + "--dx 0.1 --t-end 5 --out run");
  EXPECT_TRUE(run.ended(0, "has no error bars"));
  const Json summary = json_of("run/summary.json");
  EXPECT_TRUE(summary["pattern"]["errors"].is_null());
  EXPECT_EQ(summary["inputs"]["scheme"].text(), "captured");
  const Json refined = simulate("--width 5 --dx 0.1 --t-end 5 --tolerance 0.05").json();
  EXPECT_EQ(refined["inputs"]["scheme"].text(), "captured");
  EXPECT_LT(refined["inputs"]["dx"].number(), 0.1);
}

TEST_F(Defaults, SayThatANamedLengthIsTooShort) {
  const std::string model = "--alpha 4.9 --zeta 1.4 --width 3.4 --mode 1 ";
  EXPECT_TRUE(simulate(model + "--dx 0.1 --length 20").ended(0, "length = 20 is too short"));
  const Json free = simulate(model + "--t-end 300").json()["pattern"];
  const Finished named = simulate(model + "--t-end 300 --length 20");
  EXPECT_TRUE(named.ended(0, "the tolerance 0.01 was not met"));
  EXPECT_NEAR(named.json()["pattern"]["strength"].number(), free["strength"].number(),
              named.json()["pattern"]["errors"]["strength"].number());
  const std::string wave = "floquet --mode 0 --count 1 --alpha 4.9 --zeta 1.4 --width 3.4 --json";
  EXPECT_TRUE(detcert(wave + " --length 12").ended(0, "length = 12 is too short"));
  const Json root =
      detcert("spectrum --alpha 4.9 --zeta 1.4 --ell 0.92399784 --json").json()["roots"];
  EXPECT_NEAR(detcert(wave).json()["exponents"].at(0)["re"].number(), root.at(0)["re"].number(),
              1e-4);  // twice the far end's share
}

TEST_F(Defaults, AreRepeatedFromTheirInputsOnAnyCpu) {
  ASSERT_TRUE(shell(fmt::format("{0} --t-end 30 --out a && {0} --t-end 30 --threads 3 --isa scalar "
                                "--out b && diff -r a b",
                                narrow))
                  .ended(0));
  const Json summary = json_of("a/summary.json");
  std::string inputs;
  for (const auto& [key, value] : summary["inputs"].object())
    inputs += key + " = " + value.dump() + '\n';
  EXPECT_EQ(simulate(file("inputs.toml", inputs).string()).json()["sha256"].text(),
            summary["sha256"].text());
}

TEST_F(Defaults, AreExtendedToTheBytesOfAnUnbrokenRun) {
  for (const std::string flags : {"", "--frames 1 --animate", "--dx 0.1", "--dy 5"}) {
    EXPECT_TRUE(
        shell(
            fmt::format(
                "rm -rf a b; {0} {1} --t-end 2.1 --out a && {0} {1} --resume --t-end 20 --out a && "
                "{0} {1} --resume --t-end 120 --out a && detcert simulate --resume --out a && "
                "{0} {1} --t-end 120 --out b && diff -r a b",
                narrow, flags))
            .ended(0))
        << flags;
  }
  EXPECT_TRUE(detcert("simulate --resume --t-end 50 --out a").ended(2, "t_end = 120.0, not 50.0"));
  EXPECT_TRUE(detcert("simulate --resume --alpha 4 --out a").ended(2, "alpha = 4.5, not 4.0"));
  EXPECT_TRUE(detcert("simulate --resume --dx 0.1 --out a").ended(2, "a controlled one"));
  EXPECT_TRUE(shell("diff -r a b").ended(0));
}

TEST_F(Defaults, ResumeAfterKillsAtAnyMoment) {
  const std::string run = narrow + "--t-end 200 --no-pictures --checkpoint-seconds 0.01 ";
  EXPECT_TRUE(
      shell(fmt::format(
                "for mark in trials.part/1/checkpoint.nc trials.part/2/checkpoint.nc "
                "checkpoint.nc; do "
                "{0} --resume --out a & until [[ -e a/$mark ]] || ! kill -0 $!; do :; done; kill "
                "-9 $!; wait; done; "
                "detcert simulate --resume --no-pictures --out a && {0} --out b && diff -r a b",
                run))
          .ended(0));
}

TEST_F(Defaults, StartFromARunThatIsThenDeleted) {
  ASSERT_TRUE(shell(narrow + "--t-end 20 --no-pictures --out a && detcert simulate --start-from a "
                             "--alpha 4.2 --t-end 5 --no-pictures --out b && "
                             "detcert simulate --start-from a --alpha 4.2 --t-end 150 "
                             "--no-pictures --out c && rm -r a")
                  .ended(0));
  EXPECT_TRUE(
      shell("detcert simulate --resume --t-end 150 --no-pictures --out b && diff -r b c").ended(0));
  EXPECT_FALSE(json_of("b/summary.json")["pattern"]["errors"].is_null());
}

TEST_F(Defaults, LeaveNothingAfterBadInput) {
  for (const auto& [flags, words] : std::vector<std::pair<std::string, std::string>>{
           {"--tolerance 0", "tolerance = 0 is out of range"},
           {"--tolerance 0.1 --dx 1", "too coarse"},
           {"--length 2", "cuts the reaction zone"},
           {"--t-end -1", "t_end"},
           {"--seed -1", "negative"},
           {"--far-dx 1", "spectral scheme alone"},
           {"--frames 0.3", "multiple"},
           {"--threads 0", "--threads"}}) {
    EXPECT_TRUE(detcert("simulate --out run " + flags).ended(2, words)) << flags;
    EXPECT_FALSE(exists(folder / "run")) << flags;
  }
}

TEST_F(Defaults, PutErrorBarsAndWarningsInASweepsRows) {
  const Path plan = file(
      "plan.toml", "task = 'simulate'\nalpha = 4.9\nzeta = 1.4\nwidth = 3.4\nlength = [12, 80]\n");
  const Finished run = detcert("sweep plan.toml --json --out a");
  EXPECT_TRUE(run.ended(0, "1 of the points have a warning"));
  const Json::Array points = run.json()["points"].array();
  EXPECT_TRUE(points.at(0)["message"].text().starts_with("length = 12 is too short"));
  EXPECT_TRUE(points.at(1)["message"].is_null());
  EXPECT_EQ(points.at(1)["regime"].text(), "growing");
  EXPECT_LT(points.at(1)["strength_error"].number(), 0.01 * points.at(1)["strength"].number());
}

TEST_F(Defaults, RefuseAFeatureOfAFormulaThatLiesBetweenTheNodes) {
  for (const std::string command : {"znd --at -6", "spectrum --ell 0.6", "simulate --out run"}) {
    EXPECT_TRUE(
        detcert(command + " --formula 'exp(-(xi+u_s^-alpha)^2/0.4)+300*exp(-((xi+5.013)/0.001)^2)'")
            .ended(2, "too fine a feature"))
        << command;
  }
}

TEST_F(Defaults, FindAnOnsetBetweenTwoRungs) {
  // The exponent of u_s passes the onset of the Gaussian in a window: a deep one that the rungs at
  // 2 and 2.25 do not see, and one that barely reaches it.
  const auto onset = [&](const std::string& exponent) {
    const Finished run = detcert(fmt::format(
        "neutral --ell 0.6 --json --formula 'exp(-(xi+u_s^-({}))^2/(4*beta))'", exponent));
    EXPECT_TRUE(run.ended(0, "The formula was tried at"));
    return run.json()["alpha"].number();
  };
  const double plain = onset("alpha");
  EXPECT_NEAR(onset("6*exp(-((alpha-2.125)/0.02)^2)"),
              2.125 - 0.02 * std::sqrt(std::log(6 / plain)), 1e-8);
  EXPECT_NEAR(onset(fmt::format("{}*exp(-(alpha-2.125)^2/4)", 1.001 * plain)),
              2.125 - 2 * std::sqrt(std::log(1.001)), 1e-6);
}

}  // namespace
}  // namespace detcert
