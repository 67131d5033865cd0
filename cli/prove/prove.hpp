#pragma once

// What --prove adds to `detcert spectrum` and `detcert neutral`.

#include <optional>
#include <string>

#include "cli/shell/command.hpp"
#include "cli/shell/ending.hpp"
#include "detcert/stability/neutral.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/proof/theorem.hpp"

namespace detcert {

constexpr double usual_budget = 300;  // seconds

/// Nothing without --prove. Its clock starts now.
std::optional<proof::Effort> effort_from(const Arguments& arguments, double budget = usual_budget);

/// Ends the command soon after the budget is spent. The prover looks at the clock only between its
/// steps, and the floating-point search before it never does.
std::optional<Deadline> deadline_of(const std::optional<proof::Effort>& effort, const Json& so_far);

proof::Problem as_typed(const Arguments& arguments);

Outcome not_proved(Outcome outcome, const std::string& reason);

/// What a proof adds to an outcome.
struct Proved {
  Json::Object facts;  ///< for its key `proof`
  std::string statement;
  std::vector<std::string> warnings{};
};

/// The outcome with what `prove` gives, or with why it refused. The effort then shows its progress.
Outcome with_attempt(Outcome outcome, proof::Effort effort,
                     const std::function<Proved(const proof::Effort&)>& prove);

/// The right half of the square that reaches this far from zero.
Json region_json(double radius);

// Each gives the outcome with a theorem about the parameters as they were typed, or with why there
// is none.

Outcome with_proof(Outcome outcome, const Arguments& arguments, const Spectrum& found,
                   const proof::Effort& effort);

/// Without an onset, the theorem is that the wave is stable up to `cap`.
Outcome with_proof(Outcome outcome, const Arguments& arguments, const std::optional<Onset>& found,
                   double cap, proof::Effort effort);

}  // namespace detcert
