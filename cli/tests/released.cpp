// What earlier releases stored. The files in released/ are never written anew: a new version of a
// format adds a folder.

#include "cli/tests/sandbox.hpp"

namespace detcert {
namespace {

class Released : public Sandbox {
 protected:
  void SetUp() override {
    copy_reference();
    ASSERT_TRUE(
        shell(R"(cp -r "$SOURCE"/cli/tests/released/* . && cp baselines-1/* reference/baselines)")
            .ended(0));
  }

  [[nodiscard]] Finished verify(const std::string& flags) const {
    return detcert("verify --reference reference --out cert " + flags);
  }
};

TEST_F(Released, FinishedRunKeepsItsHashAndRevision) {
  const Json stored = json_of("run-1/summary.json");
  const Finished run = detcert("simulate --resume --json --out run-1");
  ASSERT_TRUE(run.ended(0, "revision 1 of the captured scheme"));
  EXPECT_EQ(run.json()["sha256"].text(), stored["sha256"].text());
  EXPECT_EQ(run.json()["cells"].number(), stored["cells"].number());
  EXPECT_EQ(run.json()["scheme_revision"].integer(), 1);
  for (const auto& entry : stored["pattern"].object())
    EXPECT_TRUE(run.json()["pattern"].has(entry.first)) << entry.first;
}

TEST_F(Released, StoppedRunGoesOnWithAWarning) {
  const std::string history = bytes_of("stopped-run-1/front.csv.part");
  for (int attempt = 0; attempt < 2; ++attempt) {
    const Finished run = detcert("simulate --resume --json --out stopped-run-1");
    ASSERT_TRUE(run.ended(0, "warning: revision 1 of the captured scheme"));
    EXPECT_EQ(run.json()["scheme_revision"].integer(), 2);
    EXPECT_EQ(run.json()["first_scheme_revision"].integer(), 1);
  }
  EXPECT_TRUE(bytes_of("stopped-run-1/front.csv").starts_with(history));
}

TEST_F(Released, SweepKeepsItsPointsAndMarksThem) {
  const Finished run = detcert("sweep sweep-1/plan.toml --json --out sweep-1");
  ASSERT_TRUE(run.ended(0, "1 of the points: from another revision"));
  EXPECT_EQ(run.json()["points"].array().at(0)["sha256"].text(),
            json_of("sweep-1/points/0.json")["sha256"].text());
  EXPECT_TRUE(run.json()["points"].array().at(1)["message"].is_null());
}

TEST_F(Released, BaselineIsJudgedByTheMeasureThatItStored) {
  EXPECT_TRUE(verify("--only cells.half-cell,cells.irregular,paper.linear").ended(0));
  // One wave is half a cell by its track, and two thirds of one by its swings.
  ASSERT_TRUE(
      shell(
          R"(sed -i 's/^alpha.*/alpha = 4.5/; s/^width.*/width = 10/' reference/cases/irregular.toml
      sed -i 's/"alpha": 4.8/"alpha": 4.5/; s/"width": 20.0/"width": 10.0/' reference/baselines/irregular.json
      rm reference/cases/doubled.toml
      detcert simulate reference/cases/irregular.toml --no-pictures --out run)")
          .ended(0));
  EXPECT_TRUE(verify("--only cells.irregular").ended(1, "measured 0.6"));
  EXPECT_TRUE(detcert("grade cells --alpha 4.5 --reference reference run/front.csv")
                  .ended(1, "measured 0.6"));
}

TEST_F(Released, HashesAreReportedAsThoseOfTheirRevision) {
  const std::string words = "is from revision 1 of the captured scheme";
  EXPECT_TRUE(verify("--only hash.half-cell").ended(1, words));
  EXPECT_TRUE(detcert("figures foil-4.1 --check --reference reference").ended(1, words));
  EXPECT_TRUE(detcert("figures znd-profiles --check --reference reference").ended(0, "as stored"));
  EXPECT_TRUE(verify("--level full --only paper.nonlinear").ended(1, "revision 1"));
}

}  // namespace
}  // namespace detcert
