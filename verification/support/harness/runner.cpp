#include "verification/support/harness/runner.hpp"

#include <fnmatch.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <utility>

#include "detcert/io/text/text.hpp"

namespace detcert {
namespace {

bool matches(const std::string& id, const std::string& patterns) {
  return std::ranges::any_of(split(patterns, ','), [&](std::string_view pattern) {
    // A claim's id selects its check.
    const std::string check(pattern.substr(0, pattern.find('/')));
    return !check.empty() &&
           (id.find(check) != std::string::npos || fnmatch(check.c_str(), id.c_str(), 0) == 0);
  });
}

class Recorder final : public testing::EmptyTestEventListener {
 public:
  Recorder(std::vector<CheckRecord>& records, const CheckObserver& observe)
      : records_(records), observe_(observe) {}

  std::optional<CheckRecord> latest;

 private:
  void OnTestEnd(const testing::TestInfo& test) override {
    if (!latest) return;
    if (!test.result()->Passed() && latest->passed())
      latest->fail("GoogleTest reported a failure or a skip");
    records_.push_back(*std::exchange(latest, std::nullopt));
    observe_(records_.back());
  }

  std::vector<CheckRecord>& records_;
  const CheckObserver& observe_;
};

class CheckTest : public testing::Test {
 public:
  CheckTest(const Check& check, Recorder& recorder) : check_(check), recorder_(recorder) {}

 private:
  void TestBody() override {
    recorder_.latest = record_check(check_.id, check_.title, check_.body);
    EXPECT_TRUE(recorder_.latest->passed());
  }

  const Check& check_;
  Recorder& recorder_;
};

}  // namespace

bool Selection::includes(const std::string& id, Level its_level) const {
  if (id.starts_with(absent_layer + '.')) return false;
  return its_level <= level && (!only || matches(id, *only)) && !(skip && matches(id, *skip));
}

std::vector<Check> select(std::vector<Check> checks, const Selection& selection) {
  std::erase_if(checks,
                [&](const Check& check) { return !selection.includes(check.id, check.level); });
  std::ranges::stable_sort(checks, {}, [](const Check& check) {
    return std::ranges::find(layers(), CheckRecord{check.id}.layer(), &Layer::id) -
           layers().begin();
  });
  return checks;
}

std::vector<CheckRecord> run_checks(const std::vector<Check>& checks, bool fail_fast,
                                    const CheckObserver& observe) {
  std::vector<CheckRecord> records;
  testing::InitGoogleTest();
  GTEST_FLAG_SET(fail_fast, fail_fast);
  testing::TestEventListeners& listeners = testing::UnitTest::GetInstance()->listeners();
  delete listeners.Release(listeners.default_result_printer());
  auto* const recorder = new Recorder(records, observe);
  listeners.Append(recorder);
  for (const Check& check : checks) {
    testing::RegisterTest(
        CheckRecord{check.id}.layer().c_str(), check.id.c_str(), nullptr, nullptr, __FILE__,
        __LINE__, [&check, recorder]() -> CheckTest* { return new CheckTest(check, *recorder); });
  }
  // The verdict comes from the records, which also show what did not run.
  [[maybe_unused]] const int failed = RUN_ALL_TESTS();
  delete listeners.Release(recorder);
  return records;
}

}  // namespace detcert
