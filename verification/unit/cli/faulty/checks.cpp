// Checks that go wrong in each way that the gate must notice.

#include <gtest/gtest.h>

#include <cmath>

#include "verification/support/harness/check.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

ClaimBuilder any_claim() { return claim("", "A claim <b>in bold</b> & \"quoted\"", ""); }

DETCERT_CHECK(quick, "znd.faulty-far", "A made-up check") {
  any_claim().measured(1.2).expected(1.0, "").within({0.05, 0.1}, "");
}
DETCERT_CHECK(quick, "znd.faulty-nan-measured", "A made-up check") {
  any_claim().measured(std::nan("")).expected(1.0, "").within(1e300, "");
}
DETCERT_CHECK(quick, "znd.faulty-nan-expected", "A made-up check") {
  any_claim().measured(1.0).expected(std::nan(""), "").beyond(0, "");
}
DETCERT_CHECK(quick, "znd.faulty-infinite-measured", "A made-up check") {
  any_claim().measured(HUGE_VAL).at_least(0, "");
}
DETCERT_CHECK(quick, "znd.faulty-infinite-bound", "A made-up check") {
  any_claim().measured(1.0).at_most(HUGE_VAL, "");
}
DETCERT_CHECK(quick, "znd.faulty-infinite-tolerance", "A made-up check") {
  any_claim().measured(1.0).expected(2.0, "").within(HUGE_VAL, "");
}
DETCERT_CHECK(quick, "znd.faulty-unmeasured", "A made-up check") {
  any_claim().expected(0.0, "").within(1, "");
}
DETCERT_CHECK(quick, "znd.faulty-unjudged", "A made-up check") { any_claim().measured(1.0); }
DETCERT_CHECK(quick, "znd.faulty-silent", "A made-up check") {}
DETCERT_CHECK(quick, "znd.faulty-throws", "A made-up check") {
  any_claim().measured(1.0).at_most(2, "");
  throw std::runtime_error("out of luck");
}
DETCERT_CHECK(quick, "znd.faulty-skips", "A made-up check") {
  any_claim().measured(1.0).at_most(2, "");
  GTEST_SKIP();
}
DETCERT_CHECK(quick, "znd.faulty-crashes", "A made-up check") { std::abort(); }

DETCERT_CHECK(quick, "znd.sound-sum", "A made-up check") {
  any_claim().measured(1.14).expected(1.0, "").within({0.05, 0.1}, "absolute plus relative");
}

DETCERT_CHECK(quick, "znd.sound-shares", "A made-up check") {
  claim("quarter", "A quarter", "").measured(1.0).expected(0, "made up").within(4, "shared");
  claim("sibling", "Little", "").measured(0.004).expected(0, "made up").within(4, "shared");
  claim("loose", "Little", "").measured(0.004).at_most(4, "its own");
  claim("explained", "Little", "").measured(0.004).slack("it is roomy").at_most(4, "another");
  claim("needless", "Half", "").measured(-2.0).slack("it is roomy").at_most(-1, "negative");
  claim("lower", "Most", "").measured(2.5).at_least(2, "from below");
  claim("apart", "Half", "").measured(4.0).expected(0, "made up").beyond(2, "a distance");
}

}  // namespace
}  // namespace detcert
