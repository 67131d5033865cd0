#include <fmt/format.h>

#include "verification/unit/cli/graded.hpp"

namespace detcert {
namespace {

class Compare : public Graded {
 protected:
  void SetUp() override {
    ASSERT_TRUE(shell("detcert_faulty verify --only sound-shares,znd.limits --out old").ended(0));
  }

  /// Compares the certificate with a copy that these lines of Python have changed. In them `all` is
  /// the certificate, and `near` and `bound` are a claim of each kind.
  [[nodiscard]] Finished after(const std::string& lines,
                               const std::string& flags = "--json") const {
    numpy(R"(import json
all = json.load(open('old/certificate.json'))
claims = all['checks']
shares = [c for c in claims if 'sound-shares' in c['id']]
near = next(c for c in shares if c['relation'] == 'within')
bound = next(c for c in shares if c['relation'] == 'at_most')
open('ids.json', 'w').write(json.dumps({'near': near['id'], 'bound': bound['id']}))
)" + lines +
          "\njson.dump(all, open('new.json', 'w'))");
    return detcert("compare old new.json " + flags);
  }

  [[nodiscard]] std::string id_of(const std::string& claim) const {
    return json_of("ids.json")[claim].text();
  }
};

TEST_F(Compare, FindsNothingBetweenTwoRunsOfOneBuild) {
  ASSERT_TRUE(shell("detcert_faulty verify --only sound-shares,znd.limits --out new").ended(0));
  const Finished run = detcert("compare old new/certificate.json --json");
  ASSERT_TRUE(run.ended(0));
  for (const char* key : {"changes", "added", "removed", "blessed"})
    EXPECT_TRUE(run.json()[key].array().empty()) << key;
  EXPECT_EQ(run.json()["unchanged"].integer(),
            std::ssize(json_of("old/certificate.json")["checks"].array()));
}

TEST_F(Compare, PutsAVerdictBeforeAnyValueAndFailsOnlyForIt) {
  const std::string moves =
      "near['measured'] += near['tolerance'] / 2; bound['measured'] += bound['expected'] / 100\n";
  const Finished moved = after(moves);
  ASSERT_TRUE(moved.ended(0));
  const Json::Array changes = moved.json()["changes"].array();
  ASSERT_EQ(changes.size(), 2U);
  EXPECT_EQ(changes[0]["id"].text(), id_of("near"));
  EXPECT_NEAR(changes[0]["moved"].number(), 0.5, 1e-12);
  EXPECT_NEAR(changes[1]["moved"].number(), 0.01, 1e-12);

  for (const std::string verdict : {"fail", "inconclusive"}) {
    const Finished broken = after(fmt::format("{}bound['verdict'] = '{}'", moves, verdict));
    ASSERT_TRUE(broken.ended(1));
    EXPECT_EQ(broken.json()["changes"].at(0)["id"].text(), id_of("bound"));
    EXPECT_TRUE(detcert("compare old new.json").ended(1, "1 claim that held no longer does"));
    EXPECT_TRUE(detcert("compare new.json old").ended(0, "Verdicts that changed"));
  }
}

TEST_F(Compare, FailsForAClaimThatIsGoneButNotForANewOne) {
  const Finished run = after("claims.remove(near)");
  ASSERT_TRUE(run.ended(1));
  EXPECT_EQ(run.json()["removed"].at(0).text(), id_of("near"));
  const Finished back = detcert("compare new.json old --json");
  ASSERT_TRUE(back.ended(0));
  EXPECT_EQ(back.json()["added"].at(0).text(), id_of("near"));
}

TEST_F(Compare, FailsWhenTheVerdictFallsThroughANewClaim) {
  EXPECT_TRUE(
      after("claims.append({**near, 'id': 'znd.new', 'verdict': 'fail'}); all['verdict'] = 'fail'",
            "")
          .ended(1, "The verdict fell from partial to fail"));
  EXPECT_TRUE(detcert("compare new.json old").ended(0));
}

TEST_F(Compare, JudgesAGradeByItsProblems) {
  const auto graded = [&](const std::string& old, const std::string& fresh) {
    numpy(fmt::format(R"(import json
all = json.load(open('old/certificate.json'))
for name, claims in ('a.json', '{}'), ('b.json', '{}'):
    checks = [dict(all['checks'][0], id='grade.' + claim.rstrip('!'), verdict='fail' if '!' in claim else 'pass')
              for claim in claims.split()]
    verdict = 'fail' if '!' in claims else 'pass'
    json.dump(dict(all, checks=checks, layers=dict(grade=verdict), verdict=verdict), open(name, 'w')))",
                      old, fresh));
    return detcert("compare a.json b.json");
  };
  EXPECT_TRUE(graded("znd/order znd/believable", "znd/order").ended(0, "it no longer applies"));
  EXPECT_TRUE(
      shell(R"(sed -i 's/"inputs": {/&"tolerance": 1, /' b.json; detcert compare a.json b.json)")
          .ended(1, "is gone"));
  EXPECT_TRUE(graded("znd/order growth/order", "znd/order").ended(1, "is gone"));
  EXPECT_TRUE(
      graded("znd/order growth/order!", "znd! growth/order!").ended(1, "fell for grade.znd"));
  EXPECT_TRUE(graded("znd/order", "growth/order").ended(2, "of znd and the other of growth"));
}

TEST_F(Compare, MissesNoFailureBehindAnIdThatComesTwice) {
  EXPECT_TRUE(after("claims.append({**near, 'verdict': 'fail'})").ended(1));
}

TEST_F(Compare, LetsAnotherHostLackAnInstructionSet) {
  const std::string sets = R"(claims += [{**near, 'id': 'bits.instruction-sets/' + name}
    for name in ('a', 'b')]
json.dump(all, open('old/certificate.json', 'w'))
claims.pop()
)";
  ASSERT_TRUE(shell("cp -r old kept").ended(0));
  EXPECT_TRUE(after(sets).ended(1));
  ASSERT_TRUE(shell("cp kept/* old").ended(0));
  EXPECT_TRUE(after(sets + "all['run']['isa'] = 'other'", "").ended(0, "another instruction set"));
}

TEST_F(Compare, SaysWhichToleranceWasWidenedAndWhetherThatWasNeeded) {
  const auto change = [&](const std::string& lines) {
    return after(lines).json()["changes"].at(0);
  };
  EXPECT_FALSE(change("near['tolerance'] /= 2")["widened"].boolean());
  EXPECT_FALSE(change("near['tolerance'] *= 1 + 1e-9")["widened"].boolean());
  EXPECT_FALSE(change("bound['expected'] *= 1 + 1e-14")["widened"].boolean());
  EXPECT_TRUE(change("near['measured'] = near['expected'] + near['tolerance'] * 1.0001\n"
                     "near['tolerance'] *= 1.0002")["widened"]
                  .boolean());
  const Json idle = change("bound['expected'] *= 2");
  EXPECT_TRUE(idle["widened"].boolean());
  EXPECT_FALSE(idle["needs_widening"].boolean());
  EXPECT_TRUE(
      change("near['measured'] += 2 * near['tolerance']; near['tolerance'] *= 4")["needs_widening"]
          .boolean());
  EXPECT_TRUE(detcert("compare old new.json").ended(0, "Tolerances that were widened"));
}

TEST_F(Compare, NamesABlessedBaselineAndKeepsItsReasonText) {
  copy_reference();
  ASSERT_TRUE(shell(R"(detcert bless stable --reference reference --reason '<b>|@all [a](b) #1'
      detcert_faulty verify --only sound-shares,znd.limits --reference reference --out new)")
                  .ended(0));
  const Json blessed = detcert("compare old new --json").json()["blessed"].at(0);
  EXPECT_EQ(blessed["for"].at(0).text(), "stable");
  EXPECT_EQ(blessed["reason"].text(), "<b>|@all [a](b) #1");
  EXPECT_TRUE(detcert("compare old new --markdown")
                  .ended(0, "| <code>&lt;b&gt;&#124;<!-- -->&#64;all &#91;a&#93;(b) #1</code> |"));
}

TEST_F(Compare, KeepsItsMarkdownShortWhateverChanged) {
  const Finished run = after(
      "claims += [{**near, 'id': '*' * 999 + str(i), 'relation': 'completes', 'reason': '|' * 999}"
      " for i in range(999)]",
      "--markdown");
  EXPECT_TRUE(run.ended(0, "the first"));
  EXPECT_LT(run.out.size(), 65536U) << "the most that a comment on GitHub takes";
}

TEST_F(Compare, SeesASolverSlipWhileItStillPasses) {
  for (const auto& [name, error] : {std::pair{"before", "0.03 * h * h"}, {"now", "0.09 * h * h"}}) {
    write_znd(error);
    ASSERT_TRUE(judges(fmt::format("znd 20.csv 30.csv 70.csv --out {}", name), "pass"));
  }
  const Finished run = detcert("compare before now --json");
  ASSERT_TRUE(run.ended(0));
  EXPECT_GT(run.json()["new"]["sharpness"].number(), 2 * run.json()["old"]["sharpness"].number());
  EXPECT_FALSE(run.json()["changes"].array().empty());
  EXPECT_TRUE(detcert("compare before now").ended(0, "The solver was right to"));
  EXPECT_TRUE(detcert("compare old now").ended(2, "give two of one kind"));
}

TEST_F(Compare, RefusesWhatIsNoWholeCertificate) {
  for (const auto& [made, words] :
       {std::pair{"head -c 2000 old/certificate.json > new", "cut short"},
        {": > new", "cut short"},
        {"mkdir new", "holds no certificate.json"},
        {"cp old/junit.xml new", "no certificate"},
        {"echo '{}' > new", "no certificate"},
        {"detcert znd --json > new", "detcert-znd"},
        {R"(sed 's/"version": 1/"version": 99/' old/certificate.json > new)", "99"},
        {R"(sed 's/"verdict": "pass"/"verdict": "fine"/' old/certificate.json > new)", "'fine'"},
        {"true", "new"}}) {
    EXPECT_TRUE(shell(fmt::format("rm -rf new; {}; detcert compare old new", made)).ended(2, words))
        << made;
  }
}

TEST_F(Compare, ReadsACertificateAsWindowsSavesIt) {
  EXPECT_TRUE(shell(R"(sed 's/$/\r/' old/certificate.json | iconv -t utf-16 > new.json
      detcert compare old new.json)")
                  .ended(0, " 0 changed, 0 new, 0 gone"));
}

TEST_F(Compare, TakesTheCertificatesOfEachRelease) {
  ASSERT_TRUE(shell(R"(cp "$SOURCE"/verification/unit/cli/released/certificates/* .
      detcert verify --only hash.half-cell --out now)")
                  .ended(0));
  for (const std::string release : {"0.1.0", "0.2.0"}) {
    EXPECT_TRUE(detcert(fmt::format("compare verify-{}.json now", release)).ended(0)) << release;
    write_znd("0.03 * h * h");
    ASSERT_TRUE(judges("znd 20.csv 30.csv 70.csv", "pass"));
    EXPECT_TRUE(detcert(fmt::format("compare grade-{}.json out/grade", release)).ended(0))
        << release;
  }
  EXPECT_TRUE(detcert("compare verify-db1ee08.json now").ended(0));
  // These list no baselines, so a blessing shows only in the claims that rest on it.
  const Json between = detcert("compare verify-0.1.0.json verify-0.2.0.json --json").json();
  EXPECT_EQ(between["blessed"].at(0)["for"].at(0).text(), "hash.half-cell");
  const Json hash = between["changes"].at(1);
  EXPECT_EQ(hash["id"].text(), "hash.half-cell/state");
  EXPECT_EQ(hash["old"].text(), json_of("verify-0.1.0.json")["checks"].at(1)["measured"].text());
}

}  // namespace
}  // namespace detcert
