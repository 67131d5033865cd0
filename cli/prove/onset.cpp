#include <fmt/format.h>

#include <utility>

#include "cli/prove/prove.hpp"

namespace detcert {
namespace {

/// With each end rounded to seven decimals, the bracket is under 1e-6 wide.
constexpr double half_bracket = 4e-7;

std::string statement(const proof::Onset& onset, bool has_planar_modes) {
  const proof::Problem& problem = onset.problem;
  std::string text = fmt::format(
      "\nProved, for the {} forcing with beta = {} and zeta = {}:\n"
      "at {}, no eigenvalue has Re sigma >= 0 for any alpha from 0 to {}{}.\n",
      problem.forcing, problem.beta, problem.zeta,
      onset.over_all_ell ? "every ell" : "ell = " + problem.ell, onset.stable_up_to,
      has_planar_modes ? ", the translation aside" : "");
  if (!onset.unstable_at.empty()) {
    text += fmt::format("At alpha = {} and ell = {}, one has Re sigma > 0.\n", onset.unstable_at,
                        problem.ell);
  }
  return text;
}

}  // namespace

Outcome with_proof(Outcome outcome, const Arguments& arguments, const std::optional<Onset>& found,
                   double cap, proof::Effort effort) {
  proof::Onset onset{as_typed(arguments), !arguments.has("ell"), fmt::to_string(cap), ""};
  if (found) {
    onset.stable_up_to = fmt::format("{:.7f}", found->alpha - half_bracket);
    onset.unstable_at = fmt::format("{:.7f}", found->alpha + half_bracket);
    if (onset.over_all_ell) onset.problem.ell = fmt::format("{:.6g}", found->ell);
  }
  const proof::Problem& problem = onset.problem;
  const Json::Object decimals{{"beta", problem.beta},
                              {"zeta", problem.zeta},
                              {"ell", onset.over_all_ell ? Json() : Json(problem.ell)}};
  return with_attempt(std::move(outcome), std::move(effort), [&](const proof::Effort& shown) {
    proof::prove(onset, shown);
    return Proved{{{"stable_up_to", onset.stable_up_to},
                   {"unstable_at", found ? Json(onset.unstable_at) : Json()},
                   {"unstable_ell", found ? Json(problem.ell) : Json()},
                   {"parameters", decimals}},
                  statement(onset, arguments.number("ell").value_or(0) == 0)};
  });
}

}  // namespace detcert
