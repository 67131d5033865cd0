#include <utility>

#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

using Command = Sandbox;

TEST_F(Command, HasHelpWithAnExampleEverywhere) {
  for (const std::string name : {"verify", "znd", "spectrum", "growth", "neutral", "simulate",
                                 "figures", "bless", "exact", "grade", "sweep", "compare"}) {
    EXPECT_TRUE(detcert(name + " --help").ended(0, "Example:")) << name;
    EXPECT_TRUE(detcert("--help").ended(0, name));
  }
}

TEST_F(Command, NamesTheCauseOfBadInput) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "name a subcommand"},
      {"spectrun", "did you mean 'spectrum'"},
      {"znd --zeta 0.9", "zeta >= 1"},
      {"znd --beta -1", "beta > 0"},
      {"znd --alpha nan", "not a finite number"},
      {"znd --alhpa 4", "did you mean '--alpha'"},
      {"znd extra", "extra"},
      {"znd --at 1,,2", "--at"},
      {"spectrum", "needs --ell"},
      {"spectrum --ell -1", "ell"},
      {"spectrum --ell 1 --method planar", "ell = 0"},
      {"spectrum --ell 1 --method qr", "laplace"},
      {"growth --ell 0:1", "FROM:TO:COUNT"},
      {"growth --ell 1:0:5", "ascend"},
      {"neutral --ell -1", "ell"},
      {"verify --level slow", "quick"},
      {"verify --out /proc/none", "cannot be written"},
      {"figures foil", "no figure 'foil'"},
      {"exact znd", "needs --x"},
      {"exact cells", "no exact solution"}};
  for (const auto& [arguments, words] : cases)
    EXPECT_TRUE(detcert(arguments).ended(2, words)) << arguments;
  EXPECT_EQ(detcert("znd --zeta 0.9 --json").json()["exit_code"].integer(), 2);
}

TEST_F(Command, PrintsTheZndWave) {
  const Json json = detcert("znd --at -1,0,1 --json").json();
  EXPECT_NEAR(json["u"].at(0).number(), 0.871586709738412, 1e-15);
  EXPECT_NEAR(json["f"].at(1).number(), 0.00840871347959960, 1e-16);
  EXPECT_EQ(json["u"].at(2).number(), 0);
}

TEST_F(Command, PrintsTheSpectrumByEachMethod) {
  for (const std::string method : {"laplace", "normal-mode", "planar"}) {
    const Json json = detcert("spectrum --alpha 12 --ell 0 --json --method " + method).json();
    EXPECT_EQ(json["count"].integer(), 2);
    EXPECT_NEAR(json["roots"].at(1)["re"].number(), 0.148808365308019,
                json["roots"].at(1)["error"].number());
    EXPECT_GT(json["region"]["re_max"].number(), 0.9);
  }
  EXPECT_TRUE(detcert("spectrum --ell 2").ended(0, "stable"));
  EXPECT_TRUE(detcert("spectrum --alpha 20 --ell 1").ended(0, "outside the range"));
}

TEST_F(Command, PrintsTheGrowthCurveAndTheOnset) {
  const Json growth = detcert("growth --ell 0:1.2:5 --json").json();
  EXPECT_NEAR(growth["re"].at(2).number(), 0.069354992988477, 1e-10);
  EXPECT_NEAR(growth["most_unstable"]["ell"].number(), 0.5642, 5e-5);
  EXPECT_NEAR(detcert("neutral --beta 0.1 --zeta 1.05 --ell 0 --json").json()["alpha"].number(),
              4.051624, 5e-7);
}

TEST_F(Command, CountsBeforeItCallsAWaveStableForEveryAlpha) {
  for (const std::string ell : {" --ell 9", ""}) {
    const Finished run = detcert("neutral --beta 50 --zeta 20" + ell);
    EXPECT_TRUE(run.ended(0, "counts 0 unstable roots"));
    EXPECT_TRUE(run.ended(0, "outside the range"));
  }
}

TEST_F(Command, ListsNoRootBelowTheRealAxis) {
  const std::string model = " --alpha 9.350679505288332 --json --ell 0";
  EXPECT_GE(detcert("spectrum" + model).json()["roots"].at(0)["im"].number(), 0);
  EXPECT_GE(detcert("growth" + model + ":0.1:2").json()["im"].at(0).number(), 0);
}

using Figures = Sandbox;

TEST_F(Figures, AreTheSameBytesEachTimeAndRedrawFromTheirScripts) {
  ASSERT_TRUE(shell("detcert figures growth --out a && sleep 1 && detcert figures growth --out b")
                  .ended(0));
  EXPECT_TRUE(shell("diff -r a b && cd b/growth && rm growth.png && gnuplot growth.gp && cmp "
                    "growth.png ../../a/growth/growth.png")
                  .ended(0));
  EXPECT_TRUE(shell("sha256sum < a/growth/growth.pdf")
                  .ended(0, json_of("a/growth/manifest.json")["sha256"]["growth.pdf"].text()));
}

TEST_F(Figures, KeepAGallerysPaperQualityAndItsLedger) {
  ASSERT_TRUE(shell(R"(cp -r "$SOURCE/reports/gallery" .; cp -r gallery kept)").ended(0));
  const std::string figure = "figures znd-profiles --ledger none --gallery gallery";
  EXPECT_TRUE(detcert(figure).ended(2, "znd-profiles.png has paper quality"));
  EXPECT_TRUE(detcert("figures temperatures").ended(0));
  EXPECT_TRUE(detcert(figure + " --quality paper").ended(0));
  EXPECT_TRUE(shell("diff -r -x znd-profiles gallery kept").ended(0));
  EXPECT_TRUE(detcert(figure + " --overwrite").ended(0));
  EXPECT_EQ(json_of("gallery/znd-profiles/manifest.json")["quality"].text(), "draft");
  EXPECT_EQ(json_of("gallery/temperatures/manifest.json")["quality"].text(), "paper");
}

TEST_F(Figures, WriteTheirDataWithoutGnuplot) {
  EXPECT_TRUE(shell("PATH=${PATH%%:*} detcert figures znd-profiles").ended(0, "gnuplot-nox"));
  EXPECT_TRUE(holds("out/figures/znd-profiles/znd-profiles.csv", "xi,zeta1"));
}

TEST_F(Figures, FailTheirCheckWhenTheDataChange) {
  copy_reference();
  EXPECT_TRUE(detcert("figures znd-profiles --check --reference reference").ended(0, "as stored"));
  EXPECT_TRUE(shell("sed -i 's/^beta.*/beta = 0.1001/' reference/cases/figures/znd-profiles.toml; "
                    "detcert figures znd-profiles --check --reference reference")
                  .ended(1, "stored hash"));
  EXPECT_TRUE(shell("rm reference/baselines/figures-draft.json; detcert figures znd-profiles "
                    "--check --reference reference")
                  .ended(1, "figures-draft.json"));
}

TEST_F(Sandbox, ModeWritesAndPlotsTheChosenRoot) {
  const Json mode =
      detcert("mode --beta 0.01 --ell 0.6 --root 2 --x -4:0:41 --json --out m").json();
  const Json root = detcert("spectrum --beta 0.01 --ell 0.6 --json").json()["roots"].at(1);
  EXPECT_EQ(mode["sigma"].dump(), root.dump());
  // The jump conditions: u_1 = 2 sigma and v = -s_y.
  EXPECT_NEAR(mode["u_im"].array().back().number(), 2 * root["im"].number(),
              mode["error_bar"].number() + 2 * root["error"].number());
  EXPECT_EQ(mode["v_re"].array().back().number(), 0.6);
  EXPECT_TRUE(bytes_of("m/mode.csv").starts_with("xi,u_re,u_im,v_re,v_im,phi_re,phi_im\n-4,"));
  EXPECT_TRUE(holds("m/mode.png", "IEND"));
  EXPECT_EQ(detcert("mode --alpha 4.5 --ell 0").err, "");
  EXPECT_TRUE(detcert("mode --ell 2").ended(2, "no mode is unstable"));
  EXPECT_TRUE(detcert("mode --ell 0.6 --root 2").ended(2, "lists only 1"));
  EXPECT_TRUE(detcert("mode --ell 0.6 --x -1:1:5").ended(2, "behind the shock"));
}

}  // namespace
}  // namespace detcert
