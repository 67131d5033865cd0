#include "cli/shell/common.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/prove/prove.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/text/text.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/parallel.hpp"

namespace detcert {

Outcome not_proved(Outcome outcome, const std::string& reason) {
  outcome.json.add("proof", Json::Object{{"proved", false}, {"reason", reason}});
  return failure("no proof: " + reason, exit_not_completed, std::move(outcome));
}

std::optional<proof::Effort> effort_from(const Arguments& arguments, double budget) {
  if (!arguments.has("prove")) {
    arguments.refuse_unless({"budget"}, {}, "a command without --prove");
    return std::nullopt;
  }
  const double seconds = arguments.number("budget").value_or(budget);
  if (seconds <= 0)
    throw BadInput(fmt::format("--budget: {} leaves no time; give seconds above 0", seconds));
  return proof::Effort{.seconds = seconds, .for_each = [](std::size_t count, const auto& task) {
                         parallel_for(count, task);
                       }};
}

std::optional<Deadline> deadline_of(const std::optional<proof::Effort>& effort,
                                    const Json& so_far) {
  if (!effort) return std::nullopt;
  // A refusal of the prover's own, which has the floating-point result, should come first.
  constexpr double margin = 1;
  return Deadline(effort->seconds + margin, [so_far] {
    return not_proved({so_far, ""}, proof::budget_is_spent);
  });
}

proof::Problem as_typed(const Arguments& arguments) {
  const auto decimal = [&](const std::string& flag, double usual) {
    return std::string(trimmed(arguments.text(flag).value_or(fmt::format("{}", usual))));
  };
  const Parameters usual;
  return {
      decimal("alpha", usual.alpha), decimal("beta", usual.beta), decimal("zeta", usual.zeta),
      decimal("ell", 0),
      arguments.has("formula") ? "a formula" : arguments.text("forcing").value_or(usual.forcing)};
}

Outcome with_attempt(Outcome outcome, proof::Effort effort,
                     const std::function<Proved(const proof::Effort&)>& prove) {
  Proved proved;
  try {
    Progress progress("proof");
    effort.advance = [&](double share) { progress.advance(share); };
    proved = prove(effort);
  } catch (const proof::Refusal& refusal) {
    return not_proved(std::move(outcome), refusal.what());
  }
  proved.facts.emplace(proved.facts.begin(), "proved", true);
  outcome.json.add("proof", Json(proved.facts).add("arithmetic", proof::arithmetic()));
  outcome.text += proved.statement +
                  "This sets aside the continuous spectrum, which lies on the imaginary axis and "
                  "does not grow.\n";
  outcome.warnings = proved.warnings;  // the proof has made those of an untried range idle
  return outcome;
}

}  // namespace detcert
