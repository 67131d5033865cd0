// What earlier releases stored. The files in released/ are never written anew. Those that end in
// -1, -2 and -3 are from the commits 6c330c3, a52d2b5 and db1ee08.

#include <tuple>

#include "detcert/io/runs/front_file.hpp"
#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

class Released : public Sandbox {
 protected:
  void SetUp() override {
    copy_reference();
    ASSERT_TRUE(
        shell(
            R"(cp -r "$SOURCE"/verification/unit/cli/released/* . && cp baselines-1/* reference/baselines)")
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
  for (const auto& [name, warning, forcing_revision, tolerance] :
       // The solve in y is cut at 1e-12. The two-point Gauss rule erred by (dx / beta)^4 / 4320.
       {std::tuple{"stopped-fitted-1", "revision 1 of the fitted scheme", 1, 1e-12},
        {"stopped-arrhenius-2", "revision 1 of the forcing", 2, 3e-6}}) {
    const Finished run = detcert(std::string("simulate --resume --json --out ") + name);
    ASSERT_TRUE(run.ended(0, warning));
    EXPECT_EQ(run.json()["scheme_revision"].integer(), 2);
    EXPECT_EQ(run.json()["forcing_revision"].integer(), forcing_revision);
    const Front found = read_front_tail(folder / name / "front.csv", 1, 0).samples.back();
    const Front stored = read_front_tail(folder / name / "end.csv", 1, 0).samples.back();
    ASSERT_EQ(found.u_s.size(), stored.u_s.size());
    for (std::size_t j = 0; j < found.u_s.size(); ++j)
      EXPECT_NEAR(found.u_s[j], stored.u_s[j], tolerance) << name;
  }
}

TEST_F(Released, SweepKeepsItsPointsAndMarksThem) {
  const Finished run = detcert("sweep sweep-1/plan.toml --json --out sweep-1");
  ASSERT_TRUE(run.ended(0, "1 of the points: from another revision"));
  EXPECT_EQ(run.json()["points"].at(0)["sha256"].text(),
            json_of("sweep-1/points/0.json")["sha256"].text());
  EXPECT_TRUE(run.json()["points"].at(1)["message"].is_null());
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
  EXPECT_NE(table.find(points.at(1)["sha256"].text()), std::string::npos);
}

TEST_F(Released, RunWithFramesGoesOnToTheBitsOfItsRelease) {
  const Finished run = detcert("simulate --resume --t-end 2 --json --out frames-3");
  ASSERT_TRUE(run.ended(0));
  EXPECT_EQ(run.err.find("revision"), std::string::npos);
  EXPECT_EQ(run.json()["sha256"].text() + '\n', bytes_of("frames-3/unbroken.sha256"));
  EXPECT_TRUE(shell("ncdump -v t frames-3/frames.nc").ended(0, "t = 0, 1, 2 ;"));
}

// Their one number, 3, stood for revision 2 of both the scheme and the forcing.
TEST_F(Released, ArrheniusResultsAreOfTodaysRevisions) {
  const Finished run = detcert("sweep arrhenius-sweep-3/plan.toml --json --out arrhenius-sweep-3");
  EXPECT_TRUE(run.json()["points"].at(0)["message"].text().starts_with("from another build"));
  ASSERT_TRUE(shell("cp -r arrhenius-3/* reference").ended(0));
  EXPECT_TRUE(verify("--only hash.arrhenius").ended(0));
  ASSERT_TRUE(shell(R"(sed -i 's/"captured": 3/"captured": 2/' reference/baselines/arrhenius.json)")
                  .ended(0));
  EXPECT_TRUE(verify("--only hash.arrhenius").ended(1, "revision 1 of the forcing"));
}

TEST_F(Released, CaseWithoutALengthKeepsThatOfItsBaseline) {
  ASSERT_TRUE(shell("cp \"$SOURCE\"/reference/baselines/half-cell.json reference/baselines && "
                    "sed -i '/^length/d' reference/cases/half-cell.toml")
                  .ended(0));
  EXPECT_TRUE(verify("--only hash.half-cell").ended(0));
}

TEST_F(Released, BaselineOfTheFirstCounterHoldsOrNamesItAsTheCause) {
  EXPECT_TRUE(verify("--only cells.half-cell,cells.irregular,paper.linear").ended(0));
  ASSERT_TRUE(
      shell(
          R"(sed -i 's/^alpha.*/alpha = 4.5/; s/^width.*/width = 10/' reference/cases/irregular.toml
      sed -i 's/"alpha": 4.8/"alpha": 4.5/; s/"width": 20.0/"width": 10.0/' reference/baselines/irregular.json
      )")
          .ended(0));
  EXPECT_TRUE(verify("--only cells.irregular").ended(1, "0.1.0 counted it"));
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
  EXPECT_TRUE(
      verify("--only fastest-modes,outside-solver,jouguet,stability.onset,proof.first-onset")
          .ended(0));
  EXPECT_TRUE(holds("cert/certificate.json", "an unpublished prototype"));
  EXPECT_FALSE(holds("cert/certificate.json", "detcert_precise"));
}

TEST_F(Released, HashesAreReportedAsThoseOfTheirRevision) {
  const std::string words = "is from revision 1 of the captured scheme";
  EXPECT_TRUE(verify("--only hash.half-cell").ended(1, words));
  EXPECT_TRUE(detcert("figures foil-4.1 --check --reference reference").ended(1, words));
  EXPECT_TRUE(detcert("figures znd-profiles --check --reference reference").ended(0, "as stored"));
  EXPECT_TRUE(verify("--level full --only paper.nonlinear").ended(1, "bless it again"));
}

}  // namespace
}  // namespace detcert
