#include "regression/ledger/ledger.hpp"

#include <array>
#include <cmath>

#include "detcert/numerics/random.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {
namespace {

Finding judged(const std::vector<Trial>& trials) {
  return judge({"id", "2", "statement", "measure"}, {.low = 1}, trials);
}

TEST(Ledger, HasThreeVerdicts) {
  EXPECT_EQ(judged({{"a", 2}, {"b", 3}}).verdict, PaperVerdict::reproduced);
  EXPECT_EQ(judged({{"a", 0}, {"b", 1}}).verdict, PaperVerdict::not_reproduced);
  const Finding mixed = judged({{"a", 2}, {"b", 0}, {"c", 3}});
  EXPECT_EQ(mixed.verdict, PaperVerdict::conditional);
  EXPECT_EQ(mixed.value, 2);
  EXPECT_EQ(mixed.evidence, "a: holds (2); b: fails (0); c: holds (3)");
  EXPECT_THROW(judged({{"a", NAN}}), ComputationError);
}

/// From the captured and the fitted values in the widths 10 and 20. Those over 1 hold.
Finding by_both(const std::array<std::vector<double>, 4>& values) {
  return judge_by_both({"id", "4.2", "statement", "measure"}, {.low = 1},
                       {{10, "t", values[0], values[1]}, {20, "t", values[2], values[3]}});
}

TEST(Ledger, NeedsBothSchemesForAVerdictOnCells) {
  EXPECT_EQ(by_both({{{2, 2}, {2, 2}, {2, 2}, {2, 2}}}).verdict, PaperVerdict::reproduced);
  EXPECT_EQ(by_both({{{0, 0}, {0, 0}, {0, 0}, {0, 0}}}).verdict, PaperVerdict::not_reproduced);
  const Finding narrow_only = by_both({{{2, 2}, {2, 2}, {0, 2}, {0, 0}}});
  EXPECT_EQ(narrow_only.verdict, PaperVerdict::conditional);
  EXPECT_EQ(narrow_only.where, "It holds for every seed under both schemes in width 10 for t");
  // Only one scheme ever fails; only one ever holds; each holds where the other fails.
  EXPECT_EQ(by_both({{{2, 2}, {2, 2}, {2, 0}, {2, 2}}}).verdict, PaperVerdict::undecided);
  EXPECT_EQ(by_both({{{0, 0}, {0, 2}, {0, 0}, {0, 0}}}).verdict, PaperVerdict::undecided);
  EXPECT_EQ(by_both({{{2, 2}, {0, 0}, {0, 2}, {2, 0}}}).verdict, PaperVerdict::undecided);
  EXPECT_THROW(by_both({{{2}, {}, {2}, {2}}}), ComputationError);
  EXPECT_THROW(by_both({{{2}, {NAN}, {2}, {2}}}), ComputationError);
}

TEST(Ledger, TellsAPeriodicFrontFromNoise) {
  FrontHistory periodic;
  FrontHistory noise;
  Random random(1);
  for (int i = 0; i < 800; ++i) {
    periodic.samples.push_back({0.25 * i, {}, {std::sin(0.1897 * i)}});
    noise.samples.push_back({0.25 * i, {}, {random.uniform(0, 1)}});
  }
  // The period is no whole number of samples. A parabola errs by 0.19^4 / 24 at most.
  EXPECT_LT(aperiodicity(periodic), 5e-5);
  EXPECT_GT(aperiodicity(noise), 0.8);  // five standard errors of a correlation over 600 samples
}

}  // namespace
}  // namespace detcert
