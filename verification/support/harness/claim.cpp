#include "verification/support/harness/claim.hpp"

#include <algorithm>
#include <chrono>
#include <cmath>
#include <stdexcept>
#include <utility>

namespace detcert {
namespace {

thread_local CheckRecord* running = nullptr;

/// Gives each claim that uses little of its tolerance the reason, and takes it from the others.
void explain_slack(std::vector<Claim>& claims) {
  for (Claim& claim : claims) {
    const bool bounded = claim.relation == Relation::at_most;
    const bool loose = (bounded || claim.relation == Relation::within) &&
                       tolerance_used(claim).value_or(1) < least_use;
    if (!loose) claim.slack.clear();
    if (!loose || !claim.slack.empty()) continue;
    const auto sibling = std::ranges::find_if(claims, [&](const Claim& other) {
      return other.reason == claim.reason && tolerance_used(other).value_or(0) >= least_use;
    });
    const double size = std::abs(as_number(claim.expected));
    if (bounded ? size <= 1e-14 : claim.tolerance <= 1e-14 * std::max(size, 1.0)) {
      claim.slack = "it allows only some roundings, which often cancel";
    } else if (sibling != claims.end()) {
      claim.slack = fmt::format("the same estimate serves {}, which uses {:.0f}% of it",
                                sibling->id, 100 * *tolerance_used(*sibling));
    } else {
      claim.slack = unexplained_slack;
    }
  }
}

}  // namespace

CheckRecord& current_record() {
  if (running == nullptr) throw std::logic_error("a claim was made outside a check");
  return *running;
}

ClaimBuilder claim(const std::string& name, std::string statement, std::string paper) {
  CheckRecord& record = current_record();
  record.claims.push_back(
      {name.empty() ? record.id : record.id + '/' + name, std::move(statement), std::move(paper)});
  return ClaimBuilder(record.claims.size() - 1);
}

Claim& ClaimBuilder::entry() const { return current_record().claims.at(index_); }

ClaimBuilder& ClaimBuilder::measured(Quantity value) {
  entry().measured = std::move(value);
  return *this;
}

ClaimBuilder& ClaimBuilder::error_bar(double size) {
  entry().error_bar = size;
  return *this;
}

ClaimBuilder& ClaimBuilder::expected(Quantity value, std::string source) {
  entry().expected = std::move(value);
  entry().source = std::move(source);
  return *this;
}

ClaimBuilder& ClaimBuilder::expected(const Known& known) {
  rounding_ = known.rounding;
  return expected(known.value, known.source);
}

ClaimBuilder& ClaimBuilder::slack(std::string reason) {
  entry().slack = std::move(reason);
  return *this;
}

ClaimBuilder& ClaimBuilder::undecided_unless(bool decisive, std::string remedy) {
  if (!decisive) entry().remedy = std::move(remedy);
  return *this;
}

void ClaimBuilder::judge(Relation relation, double tolerance, std::string reason) const {
  Claim& claim = entry();
  claim.relation = relation;
  claim.tolerance = tolerance;
  claim.reason = std::move(reason);
  claim.passed = holds(claim);
  if (claim.passed) claim.remedy.clear();
}

void ClaimBuilder::within(Tolerance tolerance, std::string reason) {
  const double scaled =
      tolerance.relative == 0 ? 0 : tolerance.relative * std::abs(as_number(entry().expected));
  if (rounding_ > 0) reason += ", plus the rounding of the expected value";
  judge(Relation::within, tolerance.absolute + scaled + rounding_, std::move(reason));
}

void ClaimBuilder::beyond(double distance, std::string reason) {
  judge(Relation::beyond, distance, std::move(reason));
}

void ClaimBuilder::at_least(double bound, std::string reason) {
  expected(bound, "a lower bound").judge(Relation::at_least, 0, std::move(reason));
}

void ClaimBuilder::at_most(double bound, std::string reason) {
  expected(bound, "an upper bound").judge(Relation::at_most, 0, std::move(reason));
}

CheckRecord record_check(const std::string& id, const std::string& title,
                         const std::function<void()>& body) {
  CheckRecord record{id, title};
  CheckRecord* const outer = std::exchange(running, &record);
  const auto start = std::chrono::steady_clock::now();
  try {
    body();
  } catch (const std::exception& error) {
    std::erase_if(record.claims,
                  [](const Claim& claim) { return claim.relation == Relation::completes; });
    record.fail(error.what());
  } catch (...) {
    record.fail("it threw something that is not an exception");
  }
  running = outer;
  if (record.claims.empty()) record.fail("it recorded no claim");
  explain_slack(record.claims);
  record.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return record;
}

}  // namespace detcert
