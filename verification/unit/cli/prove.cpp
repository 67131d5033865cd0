#include <utility>

#include "verification/unit/cli/sandbox.hpp"

namespace detcert {
namespace {

using WithoutArb = Sandbox;

TEST_F(WithoutArb, SpectrumWorksAndSaysWhatAProofLacks) {
  EXPECT_TRUE(shell("detcert_no_proofs spectrum --ell 0.6").ended(0, "0.069354992988"));
  for (const std::string ell : {"0.6", "2"}) {
    const Finished run = shell("detcert_no_proofs spectrum --prove --json --ell " + ell);
    EXPECT_TRUE(run.ended(3, "libflint-arb-dev"));
    EXPECT_FALSE(run.json()["proof"]["proved"].boolean());
  }
}

TEST_F(WithoutArb, NeutralSaysWhatAProofLacks) {
  EXPECT_TRUE(shell("detcert_no_proofs neutral --ell 0 --prove").ended(3, "libflint-arb-dev"));
}

TEST_F(WithoutArb, VerifyLeavesTheProofsOutAndSaysSo) {
  const Finished run = shell("detcert_no_proofs verify --only znd.limits --out cert");
  EXPECT_TRUE(run.ended(0, "the proof layer did not run"));
  EXPECT_TRUE(holds("cert/index.html", "libflint-arb-dev"));
  EXPECT_TRUE(
      shell("detcert_no_proofs verify --only znd.limits,proof.").ended(1, "libflint-arb-dev"));
}

#ifdef DETCERT_HAS_ARB

using Prove = Sandbox;

TEST_F(Prove, KeepsItsBudgetInTheSearchToo) {
  const Finished run =
      shell("timeout -s KILL 20 detcert neutral --prove --ell 50 --budget 0.1 --json");
  ASSERT_TRUE(run.ended(3, "raise --budget"));
  EXPECT_FALSE(run.json()["proof"]["proved"].boolean());
}

TEST_F(Prove, GivesTheTheoremInTheOrderOfTheRoots) {
  const Finished run = detcert("spectrum --alpha 12 --ell 0 --method planar --prove --json");
  ASSERT_TRUE(run.ended(0));
  const Json proof = run.json()["proof"];
  EXPECT_TRUE(proof["proved"].boolean());
  EXPECT_EQ(proof["count"].integer(), 2);
  EXPECT_EQ(proof["region"]["re_min"].number(), 0);
  EXPECT_GT(proof["region"]["re_max"].number(), 0.9);
  // From reference/exact/precise-eigenvalues.csv.
  const std::vector<std::string> digits{"0.89521949179533126895668830762",
                                        "0.14880836530801888822760754881"};
  ASSERT_EQ(proof["roots"].size(), digits.size());
  for (std::size_t i = 0; i < digits.size(); ++i) {
    const Json disc = proof["roots"].at(i);
    EXPECT_TRUE(disc["re"].text().starts_with(digits[i])) << disc["re"].text();
    EXPECT_EQ(disc["im"].text(), "0");
    EXPECT_EQ(disc["radius"].text(), "1e-32");
  }
  EXPECT_FALSE(run.json().has("warnings"));
  EXPECT_FALSE(detcert("spectrum --ell 0.6 --json").json().has("proof"));
}

TEST_F(Prove, StatesAStableWave) {
  const Finished run = detcert("spectrum --ell 0 --prove");
  EXPECT_TRUE(run.ended(0, "no eigenvalue has Re sigma >= 0, the translation aside"));
  EXPECT_TRUE(run.ended(0, "sets aside the continuous spectrum"));
}

TEST_F(Prove, TakesEachDecimalAsItIsTyped) {
  const auto growth = [&](const std::string& flags) {
    const Json json = detcert("spectrum --prove --json " + flags).json();
    return json["proof"]["roots"].at(0)["re"].text();
  };
  const std::string plain = growth("--alpha 4.5 --ell 0");
  EXPECT_EQ(growth("--alpha ' +.45D+1' --beta 1.0-001 --zeta 105E-2 --ell -0."), plain);
  // The same double, and a root 9e-22 to the right.
  const std::string nudged = growth("--alpha 4.50000000000000000001 --ell 0");
  EXPECT_EQ(nudged.substr(0, 21), plain.substr(0, 21));
  EXPECT_GT(nudged.substr(0, 24), plain.substr(0, 24));
  EXPECT_NE(growth("--alpha 4.5 --ell 0 --forcing gaussian-fixed").substr(0, 6),
            plain.substr(0, 6));
}

TEST_F(Prove, SaysWhyItCannot) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"--ell 0.6 --zeta 1", "zeta > 1"},
      {"--ell 2 --zeta 1", "zeta > 1"},
      {"--ell 0.6 --zeta 1.000000000000000000001", "too near 1"},
      {"--ell 2 --forcing arrhenius", "Gaussian"},
      {"--ell 0.6 --budget 1e-9", "--budget"},
      {"--ell 1e-320", "floating point suggests no roots"},
      {"--ell 0 --alpha 4.05162387153148238837094066345969706620146381828083", "on the contour"},
      {"--ell 0 --alpha 9.350679505277956884537145987516185030297068937096147759018683591965",
       "double root"}};
  for (const auto& [flags, words] : cases) {
    const Finished run = detcert("spectrum --prove --json " + flags);
    EXPECT_TRUE(run.ended(3, words)) << flags;
    EXPECT_FALSE(run.json()["proof"]["proved"].boolean()) << flags;
    EXPECT_FALSE(run.json()["proof"].has("count")) << flags;
  }
  EXPECT_TRUE(detcert("spectrum --ell 0.6 --budget 5").ended(2, "without --prove"));
  EXPECT_TRUE(detcert("spectrum --ell 0.6 --prove --budget 0").ended(2, "--budget"));
  EXPECT_TRUE(detcert("spectrum --ell 0.6 --prove --zeta 0.9").ended(2, "zeta >= 1"));
}

TEST_F(Prove, BracketsTheOnsetAtOneEll) {
  const Finished run = detcert("neutral --ell 0 --prove --json");
  ASSERT_TRUE(run.ended(0));
  const Json proof = run.json()["proof"];
  EXPECT_TRUE(proof["proved"].boolean());
  // reference/exact/onsets.csv has 4.05162387.
  EXPECT_EQ(proof["stable_up_to"].text(), "4.0516235");
  EXPECT_EQ(proof["unstable_at"].text(), "4.0516243");
  EXPECT_EQ(proof["parameters"]["ell"].text(), "0");
  EXPECT_FALSE(detcert("neutral --ell 0 --json").json().has("proof"));
  EXPECT_TRUE(detcert("neutral --ell 6e-1 --forcing gaussian-fixed --zeta 1.2 --prove")
                  .ended(0, "at ell = 6e-1, no eigenvalue has Re sigma >= 0 for any alpha from 0"));
}

TEST_F(Prove, StatesAWaveThatHasNoOnset) {
  const Finished run = detcert("neutral --ell 0 --beta 1 --zeta 3 --prove --json");
  ASSERT_TRUE(run.ended(0));
  EXPECT_EQ(run.json()["proof"]["stable_up_to"].text(), "100");
  EXPECT_TRUE(run.json()["proof"]["unstable_at"].is_null());
}

TEST_F(Prove, SaysWhyItCannotProveAnOnset) {
  for (const auto& [flags, words] : {std::pair{"--ell 0 --zeta 1", "zeta > 1"},
                                     {"--zeta 1", "zeta > 1"},
                                     {"--ell 0.6 --forcing arrhenius", "Gaussian"},
                                     {"--ell 0.6 --budget 1e-9", "--budget"},
                                     {"--budget 2", "--budget"}}) {
    const Finished run = detcert(std::string("neutral --prove --json ") + flags);
    EXPECT_TRUE(run.ended(3, words)) << flags;
    EXPECT_FALSE(run.json()["proof"]["proved"].boolean()) << flags;
    EXPECT_FALSE(run.json()["proof"].has("stable_up_to")) << flags;
  }
  EXPECT_TRUE(detcert("neutral --budget 5").ended(2, "without --prove"));
}

TEST_F(Prove, FailsTheGateOnAReferenceThatItCannotProve) {
  for (const auto& [damage, check] :
       {std::pair{"s/4.0516238/4.0516248/' reference/exact/onsets.csv", "proof.onset"},
        {"s/3.2667858,3.2667866/3.2667863,3.2667871/' reference/exact/onsets.csv",
         "proof.first-onset"},
        {"s/0.09459933788908/0.09459933788909/' reference/exact/printed-sign.csv", "proof.sign"}}) {
    copy_reference();
    EXPECT_TRUE(shell(std::string("sed -i '") + damage +
                      "; detcert verify --reference reference --only " + check)
                    .ended(1, std::string("FAILED ") + check));
  }
}

#endif

}  // namespace
}  // namespace detcert
