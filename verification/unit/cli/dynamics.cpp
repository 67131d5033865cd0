// floquet, lyapunov, and the pulsations of simulate, sweep and grade.

#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

const std::string earlier_model = "--forcing gaussian-fixed --zeta 1 ";

TEST_F(Sandbox, FloquetGivesThePeriodAndTheExponentsOfDoubling) {
  const Finished run =
      detcert("floquet --alpha 4.2 --width 10 --mode 2 --dx 0.09 --dy 0.32 --json");
  ASSERT_TRUE(run.ended(0));
  const Json found = run.json();
  const Json::Array exponents = found["exponents"].array();
  ASSERT_EQ(exponents.size(), 3);
  EXPECT_EQ(found["verdict"].text(), "unstable");
  EXPECT_NEAR(exponents[0]["im"].number() * found["period"].number(), pi, 1e-12);
  EXPECT_GT(exponents[0]["re"].number(), 5 * exponents[0]["error"].number());
  EXPECT_LT(exponents[1]["re"].number(), 0);
  EXPECT_LE(exponents[2]["re"].number(), exponents[1]["re"].number());
}

TEST_F(Sandbox, FloquetTriesTheSpectralSchemeUnlessAGridIsGiven) {
  const std::string pattern = "floquet --alpha 4.2 --width 10 --mode 2 --count 1 --json";
  const Json usual = detcert(pattern).json();
  const Json on_a_grid = detcert(pattern + " --dx 0.09 --dy 0.32").json();
  EXPECT_EQ(usual["inputs"]["scheme"].text(), "spectral");
  EXPECT_EQ(on_a_grid["inputs"]["scheme"].text(), "fitted");
  const auto top = [](const Json& found, const char* key) {
    return found["exponents"].at(0)[key].number();
  };
  EXPECT_NEAR(top(usual, "re"), top(on_a_grid, "re"),
              top(usual, "re_error") + top(on_a_grid, "re_error"));
}

TEST_F(Sandbox, FloquetFallsBackOnlyIfNoSchemeIsNamed) {
  const std::string none = "floquet --alpha 3 --width 5 --mode 1";
  EXPECT_TRUE(detcert(none).ended(3, "trying the fitted scheme"));
  EXPECT_FALSE(detcert(none + " --scheme spectral").ended(3, "trying the fitted scheme"));
  EXPECT_TRUE(detcert(none + " --scheme captured").ended(2, "spectral"));
}

TEST_F(Sandbox, LyapunovFindsThePulsationsChaoticUnderTheSpectralSchemeToo) {
  const Finished run = detcert(
      "lyapunov --width 1 --dy 1 --alpha 5.1 --count 1 --length 6 --scheme spectral --json " +
      earlier_model);
  ASSERT_TRUE(run.ended(0));
  EXPECT_EQ(run.json()["inputs"]["scheme"].text(), "spectral");
  EXPECT_EQ(run.json()["verdict"].text(), "chaotic");
}

TEST_F(Sandbox, FloquetTakesMoreWavesThanOneOfThemHasRows) {
  EXPECT_TRUE(
      detcert("floquet --alpha 4.5 --width 24 --mode 6 --dx 0.1 --dy 0.33 --length 6 --count 1")
          .ended(0, "is unstable"));
}

TEST_F(Sandbox, FloquetAndLyapunovSayWhyTheyCannotGoOn) {
  EXPECT_TRUE(
      detcert("floquet --alpha 3 --width 5 --mode 1").ended(3, "no periodic pattern was found"));
  EXPECT_TRUE(detcert("floquet --width 10 --mode 1.5").ended(2, "not a whole number"));
  EXPECT_TRUE(detcert("floquet --width 10 --mode 2 --dy 1").ended(2, "use dy <= 0.625"));
  EXPECT_TRUE(detcert("floquet --width 10 --mode 2 --dx 0.15").ended(2, "use dx <="));
  EXPECT_TRUE(detcert("floquet --width 50000 --mode 1").ended(2, "number of cells"));
  EXPECT_TRUE(detcert("lyapunov --width 10 --t-end 50").ended(2, "t_end"));
  EXPECT_TRUE(detcert("lyapunov --width 1 --dy 1 --alpha 12").ended(3, " at t = "));
}

TEST_F(Sandbox, DyFollowsTheDxThatIsTyped) {
  const Finished run =
      detcert("lyapunov --width 2 --alpha 3 --dx 0.08 --length 5 --t-end 240 --json");
  EXPECT_EQ(run.json()["inputs"]["dy"].number(), 3.2 * 0.08);
}

TEST_F(Sandbox, LyapunovIsUndecidedAfterTooShortARun) {
  const std::string flow = "lyapunov --width 1 --dy 1 --dx 0.08 --json " + earlier_model;
  const Finished chaos = detcert(flow + "--alpha 5.1");
  ASSERT_TRUE(chaos.ended(0));
  EXPECT_EQ(chaos.json()["verdict"].text(), "chaotic");
  EXPECT_EQ(chaos.json()["exponents"].size(), 2);
  EXPECT_EQ(detcert(flow + "--alpha 4.5 --t-end 240").json()["verdict"].text(), "undecided");
}

class Pulsations : public Graded {
 protected:
  [[nodiscard]] Finished simulate(const std::string& flags) const {
    return detcert("simulate --width 1 --dy 1 --length 6 --no-pictures " + earlier_model + flags);
  }

  /// Writes NAME-N/front.csv for three grids, and returns the arguments that grade them.
  [[nodiscard]] std::string three_grids(const std::string& name, const std::string& flags) const {
    std::string files = "pulsation --alpha 4.85 --spacing 4,2,1 " + earlier_model;
    for (const char* dx : {"0.08", "0.04", "0.02"}) {
      EXPECT_TRUE(
          detcert(fmt::format("simulate --width 1 --dy 1 --length 6 --no-pictures --forcing "
                              "gaussian-fixed --scheme fitted --t-end 1200 --kick 0.02 {} "
                              "--dx {} --out {}-{}",
                              flags, dx, name, dx))
              .ended(0));
      files += fmt::format(" {}-{}/front.csv", name, dx);
    }
    return files;
  }
};

TEST_F(Pulsations, AreReportedByARunOfOneRow) {
  ASSERT_TRUE(simulate("--alpha 4.85 --t-end 1000 --out two").ended(0, "periodic"));
  const Json pattern = json_of("two/summary.json")["pattern"];
  ASSERT_EQ(pattern["maxima"].size(), 2);
  EXPECT_NEAR(pattern["maxima"].at(0).number(), 1.18089, 2e-3);  // dx^2
  EXPECT_NEAR(pattern["period"].number(), 33.45, 0.05);
  ASSERT_TRUE(simulate("--alpha 5.1 --t-end 1000 --out chaos").ended(0, "aperiodic"));
  EXPECT_TRUE(json_of("chaos/summary.json")["pattern"]["maxima"].is_null());
  EXPECT_TRUE(json_of("chaos/summary.json")["pattern"]["period"].is_null());
}

TEST_F(Pulsations, AreNotTheJitterOfACapturedShock) {
  // The planar onset is at 4.057.
  const auto regime = [&](const std::string& flags) {
    return detcert(
               "simulate --forcing gaussian-fixed --width 1 --dy 1 --kick 0.05 --t-end 3000 "
               "--no-pictures --overwrite --json --out a " +
               flags)
        .json()["pattern"]["regime"]
        .text();
  };
  EXPECT_EQ(regime("--alpha 3.5 --dx 0.1"), "steady");
  EXPECT_EQ(regime("--alpha 4 --dx 0.04"), "steady");
  EXPECT_NE(regime("--alpha 4.07 --dx 0.04"), "steady");
}

TEST_F(Pulsations, StartFromTheAmplitudeTypedButNotFromAStoredOne) {
  ASSERT_TRUE(simulate("--amplitude 0.2 --scheme fitted --t-end 1 --out typed").ended(0));
  EXPECT_TRUE(holds("typed/front.csv", "\n0,0.5,0,1.1999"));
  EXPECT_TRUE(simulate("--amplitude 0.2 --resume --out typed").ended(0));
  const Path stored = file("stored.toml", "amplitude = 0.2\nt_end = 1\n");
  ASSERT_TRUE(simulate("stored.toml --dx 0.04 --out stored").ended(0, "set kick"));
  ASSERT_TRUE(simulate("--t-end 1 --dx 0.04 --out plain").ended(0));
  EXPECT_EQ(bytes_of("stored/front.csv"), bytes_of("plain/front.csv"));
  EXPECT_EQ(json_of("stored/summary.json")["inputs"]["kick"].number(), 0);
  EXPECT_TRUE(simulate("--amplitude 0.2 --resume --out stored").ended(0));
  EXPECT_TRUE(simulate("--kick 0.1 --resume --out stored").ended(2, "kick = 0.0, not 0.1"));
}

TEST_F(Pulsations, MakeTheDiagramOfASweep) {
  const Path plan = file("plan.toml", R"(task = "simulate"
    forcing = "gaussian-fixed"
    scheme = "fitted"
    alpha = [3, 4.5, 4.85, 5.1, 500]
    zeta = 1
    width = 1
    dy = 1
    length = 6
    kick = 0.05
    t_end = 1000)");
  const Finished run = detcert("sweep plan.toml --json --out a");
  ASSERT_TRUE(run.ended(3));
  EXPECT_EQ(run.json()["points"].at(0)["regime"].text(), "steady");
  EXPECT_TRUE(holds("a/table.csv", ",periodic,33.45"));
  EXPECT_TRUE(shell("grep -c ^4.85, a/diagram.csv").ended(0, "2\n"));
  EXPECT_TRUE(shell("test $(grep -c ^5.1, a/diagram.csv) -gt 20").ended(0));
  EXPECT_TRUE(holds("a/diagram.png", "IEND"));
}

TEST_F(Pulsations, PassOnlyWithTheRightConstants) {
  const std::string right = three_grids("right", "--alpha 4.85 --zeta 1");
  EXPECT_TRUE(judges(right, "pass"));
  ASSERT_TRUE(shell("for f in right-*/front.csv; do awk -F, -v OFS=, 'NR > 1 && $4 < 0.92 "
                    "{ $4 = 0.92 } 1' $f > clipped; mv clipped $f; done")
                  .ended(0));
  EXPECT_TRUE(judges(right, "fail", "limit-minimum"));
  EXPECT_TRUE(judges(three_grids("alpha", "--alpha 4.874 --zeta 1"), "fail"));
  EXPECT_TRUE(judges(three_grids("beta", "--alpha 4.85 --zeta 1 --beta 0.1005"), "fail"));
  EXPECT_TRUE(judges(three_grids("zeta", "--alpha 4.85 --zeta 1.005"), "fail"));
}

TEST_F(Pulsations, OfASolverThatSharesNoCodePass) {
  ASSERT_TRUE(shell(R"(cp "$SOURCE"/ci/tools/judging/*.py .)").ended(0));
  numpy(R"(
from solvers import Model, pulsation_by_differences
for n in 60, 100, 170: put(str(n), *pulsation_by_differences(Model(alpha=4.5), n, 3, 500, 0.05)))");
  EXPECT_TRUE(judges("pulsation --alpha 4.5 --order 3 --spacing 0.083333,0.05,0.029412 60 100 170",
                     "pass"));
}

TEST_F(Pulsations, DoNotPassIfTheyStopOrAreTooShortOrAreOfAnotherKind) {
  ASSERT_TRUE(simulate("--alpha 4.5 --scheme fitted --kick 0.05 --t-end 800 --out a").ended(0));
  numpy(R"(
t, _, x, u = loadtxt('a/front.csv', delimiter=',', skiprows=1).T
put('bare', t, u)
put('speed', t, u / 2, header='t D')
put('halved', t, u / 2, header='t u_s')
put('stops', t, where(t < 760, u, 1))
put('still', t, 1 + 0 * u)
put('clipped', t, maximum(u, 0.93))
put('sparse', t[::6], u[::6])
put('short', t[:400], u[:400])
put('position', t, x, header='t x_s'))");
  const std::string grade = "pulsation --tolerance 1e-3 " + earlier_model;
  EXPECT_TRUE(judges(grade + "--alpha 4.5 bare", "pass"));
  EXPECT_TRUE(judges(grade + "--alpha 4.5 speed", "pass"));
  EXPECT_TRUE(judges(grade + "--alpha 4.5 halved", "fail", "tolerance"));
  EXPECT_TRUE(judges(grade + "--alpha 4.5 clipped", "fail", "tolerance"));
  EXPECT_TRUE(detcert("grade " + grade + "--alpha 4.5 sparse").ended(1, "write u_s more often"));
  EXPECT_TRUE(judges(grade + "--alpha 4.5 still", "fail", "repeats"));
  EXPECT_TRUE(judges(grade + "--alpha 4.5 stops", "inconclusive", "repeats"));
  EXPECT_TRUE(judges(grade + "--alpha 4.5 short", "inconclusive", "repeats"));
  EXPECT_TRUE(judges(grade + "--alpha 4.85 bare", "fail", "tolerance"));
  EXPECT_TRUE(detcert("grade " + grade + "--alpha 5.1 bare").ended(2, "chaotic"));
  EXPECT_TRUE(detcert("grade " + grade + "--alpha 4.5 position").ended(2, "needs t and u_s"));
}

TEST_F(Sandbox, FiguresOfTheDynamicsAreMadeOnlyWhenNamed) {
  copy_reference();
  ASSERT_TRUE(shell(R"(cd reference/cases/figures
      sed -i 's/^alpha.*/alpha = [3.2, 0, 0, 0, 0, 0, 4.3]/; s/^size.*/size = [8, 0, 0, 0, 0, 0, 10]/' stability-map.toml
      sed -i 's/^alpha.*/alpha = [4.3]/; /^  \[/d; s/^flows = \[/&[10, 1.05, [3]]/' exponents.toml
      sed -i 's/^t_end.*/t_end = 400/; s/^doublings =.*/doublings = 1/; s/^dx.*/dx = 0.1/' pulsations.toml)")
                  .ended(0));
  ASSERT_TRUE(
      detcert(
          "figures stability-map exponents pulsations --ledger none --reference reference --out a")
          .ended(0));
  EXPECT_TRUE(holds("a/stability-map/stability-map.csv", "\n10,3.2,0,"));
  EXPECT_TRUE(holds("a/stability-map/stability-map.csv", "\n10,4.3,2,"));
  EXPECT_TRUE(holds("a/exponents/exponents-floquet.csv", ",1,unstable"));
  EXPECT_TRUE(holds("a/exponents/exponents-lyapunov.csv", ",steady,"));
  EXPECT_TRUE(holds("a/pulsations/pulsations.gp", "4.76"));
  const std::string check =
      "figures pulsations --check --ledger none --reference reference --out a";
  EXPECT_TRUE(detcert(check).ended(1, "pulsations-alpha.csv"));
  ASSERT_TRUE(
      detcert("bless pulsations-draft --reason coarser --reference reference --out a").ended(0));
  EXPECT_TRUE(detcert(check).ended(0));
}

}  // namespace
}  // namespace detcert
