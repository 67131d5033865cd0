// What earlier releases stored. The files in released/ are never written anew: a new version of a
// format adds a folder.

#include <tuple>

#include "cli/tests/sandbox.hpp"
#include "detcert/compat/io/front_history.hpp"
#include "detcert/io/runs/front_file.hpp"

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
  EXPECT_EQ(run.json()["pattern"]["relief"].number(), stored["pattern"]["relief"].number());
  EXPECT_EQ(run.json()["cells"].number(), 0) << "it counted the ripple of its start";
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

// These two were stopped at t = 1 by the release before the tables and the fused fitted step.
// `end.csv` is the last sample of its own unbroken run.
TEST_F(Released, RevisedRunsGoOnToTheSameFlow) {
  for (const auto& [name, warning, revision, tolerance] :
       // The solve in y is cut at 1e-12. The two-point Gauss rule erred by (dx / beta)^4 / 4320.
       {std::tuple{"stopped-fitted-1", "revision 1 of the fitted scheme", 2, 1e-12},
        {"stopped-arrhenius-2", "revision 2 of the captured scheme", 3, 3e-6}}) {
    const Finished run = detcert(std::string("simulate --resume --json --out ") + name);
    ASSERT_TRUE(run.ended(0, warning));
    EXPECT_EQ(run.json()["scheme_revision"].integer(), revision);
    const Front found = read_front_history(folder / name / "front.csv").samples.back();
    const Front stored = read_front_history(folder / name / "end.csv").samples.back();
    ASSERT_EQ(found.u_s.size(), stored.u_s.size());
    for (std::size_t j = 0; j < found.u_s.size(); ++j)
      EXPECT_NEAR(found.u_s[j], stored.u_s[j], tolerance) << name;
  }
}

TEST_F(Released, SweepKeepsItsPointsAndMarksThem) {
  const Finished run = detcert("sweep sweep-1/plan.toml --json --out sweep-1");
  ASSERT_TRUE(run.ended(0, "1 of the points: from another revision"));
  EXPECT_EQ(run.json()["points"].array().at(0)["sha256"].text(),
            json_of("sweep-1/points/0.json")["sha256"].text());
  EXPECT_TRUE(run.json()["points"].array().at(1)["message"].is_null());
}

// These name no grid, so they have the one fixed default of their release. `unbroken.sha256` and
// `table.csv` are what that release went on to.
TEST_F(Released, DefaultRunAndSweepKeepTheirGrid) {
  const Finished run = detcert("simulate --resume --t-end 2 --json --out default-run-3");
  ASSERT_TRUE(run.ended(0));
  EXPECT_EQ(run.json()["sha256"].text() + '\n', bytes_of("default-run-3/unbroken.sha256"));
  const std::string table = bytes_of("default-sweep-3/table.csv");
  const Json points =
      detcert("sweep default-sweep-3/plan.toml --json --out default-sweep-3").json()["points"];
  EXPECT_NE(table.find(points.array().at(1)["sha256"].text()), std::string::npos);
}

TEST_F(Released, CaseWithoutALengthKeepsThatOfItsBaseline) {
  ASSERT_TRUE(shell("cp \"$SOURCE\"/reference/baselines/half-cell.json reference/baselines && "
                    "sed -i '/^length/d' reference/cases/half-cell.toml")
                  .ended(0));
  EXPECT_TRUE(verify("--only hash.half-cell").ended(0));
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

TEST_F(Released, ExactTablesAreJudgedByTheirOwnDigits) {
  ASSERT_TRUE(shell("cp exact-1/* reference/exact").ended(0));
  EXPECT_TRUE(
      verify("--only known-eigenvalues,root-counts,printed-sign,jouguet,proof.sign").ended(0));
  EXPECT_TRUE(holds("cert/certificate.json", "an unpublished prototype"));
  EXPECT_FALSE(holds("cert/certificate.json", "proved in ball arithmetic"));
}

TEST_F(Released, TablesOfThePrototypesStillPass) {
  ASSERT_TRUE(shell("cp exact-2/* reference/exact").ended(0));
  EXPECT_TRUE(verify("--only fastest-modes,outside-solver,jouguet,onset").ended(0));
  EXPECT_TRUE(holds("cert/certificate.json", "an unpublished prototype"));
  EXPECT_FALSE(holds("cert/certificate.json", "detcert_precise"));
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
