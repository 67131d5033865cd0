#include <fmt/format.h>

#include <utility>

#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

class Verify : public Sandbox {
 protected:
  /// The command must exit with 1, and all three forms of the certificate must say so.
  void expect_failure(const std::string& line, const std::string& words = "") const {
    EXPECT_TRUE(shell(line + " --out cert").ended(1, words)) << line;
    EXPECT_EQ(json_of("cert/certificate.json")["verdict"].text(), "fail");
    EXPECT_TRUE(holds("cert/junit.xml", "<failure"));
    EXPECT_TRUE(holds("cert/index.html", "<h2>Failures</h2>"));
  }
};

TEST_F(Verify, CallsANarrowedRunPartial) {
  const Finished run = detcert("verify --only znd.limits --json");
  ASSERT_TRUE(run.ended(0));
  EXPECT_EQ(run.json()["verdict"].text(), "partial");
  const Json check = json_of("out/certificate/certificate.json")["checks"].at(1);
  for (const char* key :
       {"id", "verdict", "measured", "expected", "tolerance", "reason", "paper", "tolerance_used"})
    EXPECT_TRUE(check.has(key)) << key;
}

TEST_F(Verify, AddsAbsoluteAndRelativeTolerances) {
  EXPECT_TRUE(shell("detcert_faulty verify --only sound-sum").ended(0));
}

TEST_F(Verify, ShowsHowMuchOfEachToleranceIsUsed) {
  const Json checks = shell("detcert_faulty verify --only sound-shares --json").json()["checks"];
  const std::vector<std::pair<double, std::string>> expected{{0.25, ""},
                                                             {0.001, "the same estimate serves"},
                                                             {0.001, "no reason"},
                                                             {0.001, "it is roomy"},
                                                             {0.5, ""},
                                                             {0.8, ""},
                                                             {0.5, ""}};
  for (std::size_t i = 0; i < expected.size(); ++i) {
    const Json check = checks.at(i + 1);
    EXPECT_NEAR(check["tolerance_used"].number(), expected[i].first, 1e-15) << i;
    EXPECT_EQ(check["slack"].text().substr(0, expected[i].second.size()), expected[i].second) << i;
    EXPECT_EQ(check["slack"].text().empty(), expected[i].second.empty()) << i;
  }
  EXPECT_TRUE(holds("out/certificate/index.html", "uses 25% of its tolerance"));
}

TEST_F(Verify, FailsOnEveryFaultyCheck) {
  for (const std::string fault :
       {"far", "nan-measured", "nan-expected", "infinite-measured", "infinite-bound",
        "infinite-tolerance", "unmeasured", "unjudged", "silent", "throws", "skips"}) {
    expect_failure("detcert_faulty verify --only faulty-" + fault, "FAILED znd.faulty-" + fault);
  }
}

TEST_F(Verify, LeavesNoOldVerdictAfterACrash) {
  ASSERT_TRUE(detcert("verify --only znd.limits --out cert").ended(0));
  EXPECT_NE(shell("detcert_faulty verify --only faulty-crashes --out cert").exit_code, 0);
  EXPECT_FALSE(exists(folder / "cert/certificate.json"));
  EXPECT_FALSE(exists(folder / "cert/junit.xml"));
}

TEST_F(Verify, FailsOnAFilterThatMatchesNothing) {
  expect_failure("detcert verify --only no-such-check", "matches no check");
  expect_failure("detcert verify --only ''", "matches no check");
  expect_failure("detcert verify --only znd.jump,stabilty", "'stabilty' of --only");
  expect_failure("detcert verify --only znd.jump,paper.nonlinear", "add --level full");
  expect_failure("detcert verify --only znd.jump --skip znd.", "matches no check");
  EXPECT_TRUE(detcert("verify --list --only znd.jump,stabilty").ended(1, "'stabilty'"));
  EXPECT_TRUE(detcert("verify --list --only 'znd.jump, znd.limits,'").ended(0, "znd.limits"));
}

TEST_F(Verify, ShowsInJunitWhatWasSkipped) {
  EXPECT_TRUE(shell(R"sh(detcert verify --only znd.jump,znd.limits --skip limits --out .
      /usr/bin/python3 -c "
import sys, xml.etree.ElementTree as tree
top = tree.parse('junit.xml').getroot()
why = {c.get('name'): s.get('message') for c in top.iter('testcase') for s in c.iter('skipped')}
assert set(why) == set(sys.argv[1:]) - {'znd.jump'} and int(top.get('skipped')) == len(why)
assert int(top.get('tests')) == len(list(top.iter('testcase')))
print(why['znd.limits'])" $(detcert verify --list))sh")
                  .ended(0, "--skip names it"));
}

TEST_F(Verify, FailsIfAnExpectedCheckDidNotRun) {
  expect_failure("GTEST_FILTER='-*limits' detcert verify --only znd.limits,znd.rescaling",
                 "did not run in full: znd.limits");
  copy_reference();
  expect_failure(
      "rm reference/cases/weak.toml; detcert verify --reference reference --only hash.weak",
      "did not run in full: hash.weak");
  expect_failure(
      "sed -i '$d' reference/exact/precise-znd.csv; detcert verify --reference reference --only "
      "znd.precise",
      "28 of 30 claims");
}

TEST_F(Verify, FailsOnAMissingOrDamagedReference) {
  const std::vector<std::pair<std::string, std::string>> damages{
      {"rm -r reference", "checks.txt"},
      {"sed -i '$d' reference/checks.txt", "cut short"},
      {"rm reference/exact/onsets.csv", "onsets.csv"},
      {"echo 1,2,NaN,4,5,6,7,8,9,10 >> reference/exact/onsets.csv", "not finite"},
      {"rm reference/baselines/weak.json", "weak.json"},
      {"truncate -s 100 reference/baselines/weak.json", "weak.json"},
      {"sed -i 's/^alpha.*/alpha = 3.6/' reference/cases/weak.toml", "bless the case again"}};
  for (const auto& [damage, words] : damages) {
    copy_reference();
    expect_failure(damage + "; detcert verify --reference reference --only znd.limits", words);
  }
}

TEST_F(Verify, NeverWritesItsOwnReference) {
  copy_reference();
  expect_failure(
      "rm reference/baselines/half-cell.json; detcert verify --reference reference --only "
      "cells.half-cell");
  EXPECT_FALSE(exists(folder / "reference/baselines/half-cell.json"));
}

TEST_F(Verify, ReportsTheTwoTiersApart) {
  copy_reference();
  expect_failure(
      R"(sed -i 's/"state": "./"state": "x/' reference/baselines/half-cell.json; detcert verify --reference reference --only half-cell)");
  EXPECT_EQ(json_of("cert/certificate.json")["layers"]["cells"].text(), "pass");
  EXPECT_EQ(json_of("cert/certificate.json")["layers"]["hash"].text(), "fail");
}

TEST_F(Verify, FailsWhenAVerdictOnThePaperChanges) {
  copy_reference();
  expect_failure(
      R"(sed -i 's/"error"/"reproduced"/' reference/baselines/ledger.json; detcert verify --reference reference --only paper.linear)",
      "printed-function");
}

TEST_F(Verify, HasAManifestOfEveryCheck) {
  EXPECT_TRUE(
      shell(
          R"(diff <(detcert verify --list --level full | sort) <(awk 'NF == 3 && !/^#/ { print $1 }' "$SOURCE/reference/checks.txt" | sort))")
          .ended(0));
}

using Bless = Verify;

TEST_F(Bless, ShowsOldBesideNewAndStoresTheReason) {
  copy_reference();
  expect_failure(
      R"(sed -i 's/"value": 0.5,/"value": 7.5,/' reference/baselines/half-cell.json; detcert verify --reference reference --only cells.half-cell)",
      "measured 0.5, expected 7.5");
  EXPECT_TRUE(detcert("bless half-cell --reference reference").ended(2, "--reason"));
  EXPECT_TRUE(detcert("bless half-cell --reference reference --reason ' '").ended(2, "--reason"));
  EXPECT_TRUE(detcert("bless halfcell --reference reference --reason r")
                  .ended(2, "did you mean 'half-cell'"));
  EXPECT_TRUE(
      detcert("bless half-cell --reference reference --reason r --dry-run").ended(0, "7.5"));
  EXPECT_TRUE(
      detcert("bless half-cell --reference reference --reason '<script>&'").ended(0, "7.5"));
  EXPECT_EQ(json_of("reference/baselines/half-cell.json")["reason"].text(), "<script>&");
  EXPECT_TRUE(detcert("verify --reference reference --only half-cell --out cert").ended(0));
  EXPECT_TRUE(holds("cert/index.html", "&lt;script&gt;&amp;"));
  EXPECT_TRUE(shell(R"(diff -r reference/exact "$SOURCE/reference/exact")").ended(0));
}

/// Two small cases, blessed, in ./reference.
class BlessOutdated : public Sandbox {
 protected:
  void SetUp() override {
    ASSERT_TRUE(shell(R"(mkdir -p reference/{cases,baselines}
        cp "$SOURCE"/reference/cases/{half-cell,near-sonic}.toml reference/cases
        cp "$SOURCE"/reference/baselines/{half-cell,near-sonic}.json reference/baselines
        cp -r reference kept)")
                    .ended(0));
  }

  [[nodiscard]] Finished bless(const std::string& flags = "") const {
    return detcert("bless --outdated --reference reference --reason shorter " + flags);
  }
  void spoil(const std::string& script) const {
    ASSERT_TRUE(
        shell(fmt::format("sed -i '{}' {{reference,kept}}/baselines/half-cell.json", script))
            .ended(0));
  }
  [[nodiscard]] bool is_untouched() const { return shell("diff -r reference kept").exit_code == 0; }
};

TEST_F(BlessOutdated, RenewsOnlyWhatChangedAndReportsItFirst) {
  EXPECT_TRUE(bless().ended(0, "no baseline is outdated"));
  spoil(R"(s/"state": "./"state": "x/)");
  EXPECT_TRUE(bless("--dry-run").ended(0, "not written"));
  EXPECT_TRUE(is_untouched());
  const Finished run = bless();
  ASSERT_TRUE(run.ended(0, "half-cell/hash of state"));
  EXPECT_LT(run.out.find("Values that moved"), run.out.find("written"));
  EXPECT_EQ(json_of("reference/baselines/half-cell.json")["reason"].text(), "shorter");
  EXPECT_EQ(bytes_of("reference/baselines/near-sonic.json"),
            bytes_of("kept/baselines/near-sonic.json"));
  EXPECT_TRUE(bless().ended(0, "no baseline is outdated"));
}

TEST_F(BlessOutdated, HidesNoChangeOfThePhysics) {
  spoil(R"(s/"state": "./"state": "x/; s/"value": 0.5,/"value": 7.5,/)");
  EXPECT_TRUE(bless().ended(1, "half-cell moved beyond the stored tolerance"));
  EXPECT_TRUE(is_untouched());
}

TEST_F(BlessOutdated, GuardsThePhysicsOfAnEditedCaseToo) {
  spoil(R"(s/"value": 0.5,/"value": 7.5,/; s/"foil": true/"foil": false/; s/"seed": 1/"seed": 2/)");
  EXPECT_TRUE(bless().ended(1, "half-cell moved beyond the stored tolerance"));
  EXPECT_TRUE(is_untouched());
}

TEST_F(BlessOutdated, LeavesADamagedOrMissingBaselineToBeBlessedByName) {
  spoil("1i <<<<<<< HEAD");
  const Finished run = bless("--json");
  EXPECT_TRUE(run.ended(1, "half-cell has no old baseline that can be read"));
  EXPECT_TRUE(run.json().has("warnings"));
  EXPECT_TRUE(is_untouched());
  EXPECT_TRUE(detcert("bless half-cell --reference reference --reason r").ended(0));
  EXPECT_TRUE(bless().ended(0, "no baseline is outdated"));
  remove(folder / "reference/baselines/half-cell.json");
  EXPECT_TRUE(bless().ended(1, "half-cell has no old baseline"));
}

TEST_F(BlessOutdated, StoresAllOrNone) {
  ASSERT_TRUE(
      shell(R"(sed -i 's/"state": "./"state": "x/' {reference,kept}/baselines/*.json)").ended(0));
  EXPECT_TRUE(shell("strace -o trace -P reference/baselines/near-sonic.json -e trace=rename "
                    "-e inject=rename:error=EIO:when=1 detcert bless --outdated --reason r "
                    "--reference reference")
                  .ended(3, "Input/output error"));
  EXPECT_TRUE(is_untouched());
}

TEST_F(BlessOutdated, TakesAPathOnlyForTheStoredCaseItself) {
  const auto by_path = [&](const std::string& path) {
    return detcert("bless --dry-run --reason r --reference reference " + path);
  };
  EXPECT_TRUE(by_path("kept/cases/half-cell.toml").ended(2, "is not the stored case"));
  EXPECT_TRUE(by_path("nowhere/half-cell.toml").ended(2, "is not the stored case"));
  EXPECT_TRUE(by_path("./reference/cases/half-cell.toml").ended(0));
}

TEST_F(BlessOutdated, TakesThePlaceOfACase) {
  EXPECT_TRUE(bless("half-cell").ended(2, "either a CASE"));
  EXPECT_TRUE(detcert("bless --reason r --reference reference").ended(2, "either a CASE"));
}

}  // namespace
}  // namespace detcert
