#pragma once

#include <fmt/format.h>

#include <concepts>
#include <functional>
#include <string>
#include <utility>

#include "verification/support/harness/record.hpp"

namespace detcert {

/// The allowed distance is absolute + relative |expected|.
struct Tolerance {
  double absolute = 0;
  double relative = 0;
};

/// A value from a table.
struct Known {
  Quantity value;
  std::string source;
  double rounding = 0;  ///< how far its digits may leave it from the truth
};

/// Fills in a claim, which stays failed until one of the judging calls passes it.
/// A NaN or an infinity anywhere fails it.
class ClaimBuilder {
 public:
  explicit ClaimBuilder(std::size_t index) : index_(index) {}

  ClaimBuilder& measured(Quantity value);
  ClaimBuilder& measured(std::integral auto count) { return measured(static_cast<double>(count)); }
  ClaimBuilder& error_bar(double size);
  ClaimBuilder& expected(Quantity value, std::string source);
  ClaimBuilder& expected(std::integral auto count, std::string source) {
    return expected(static_cast<double>(count), std::move(source));
  }
  /// Its rounding is added to the tolerance.
  ClaimBuilder& expected(const Known& known);
  /// Why the tolerance is not tighter, though it may be over 100 times the error.
  ClaimBuilder& slack(std::string reason);
  /// Makes the claim inconclusive if it does not hold, unless the evidence is `decisive`.
  ClaimBuilder& undecided_unless(bool decisive, std::string remedy);
  ClaimBuilder& or_undecided(std::string remedy) {
    return undecided_unless(false, std::move(remedy));
  }

  void within(Tolerance tolerance, std::string reason);
  void within(double absolute, std::string reason) { within({absolute, 0}, std::move(reason)); }
  void exactly(std::string reason) { within(0, std::move(reason)); }
  /// The two values must differ by more than this.
  void beyond(double distance, std::string reason);
  void at_least(double bound, std::string reason);
  void at_most(double bound, std::string reason);

 private:
  void judge(Relation relation, double tolerance, std::string reason) const;
  [[nodiscard]] Claim& entry() const;

  std::size_t index_;
  double rounding_ = 0;
};

/// Begins a claim of the running check, with the id CHECK/name. Call it on the check's own thread.
ClaimBuilder claim(const std::string& name, std::string statement, std::string paper);

/// The running check, for its plots, pictures and findings.
CheckRecord& current_record();

/// Runs a check's body. An exception, or recording nothing, is a failure.
CheckRecord record_check(const std::string& id, const std::string& title,
                         const std::function<void()>& body);

}  // namespace detcert
