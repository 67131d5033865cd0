#include "verification/checks/proof/attempts.hpp"

#include <fmt/format.h>

#include "detcert/io/text/text.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

constexpr const char* proved = "proved";

double number(const std::string& decimal) { return parse_number(decimal).value(); }

}  // namespace

std::string outcome_of(const std::function<void()>& call) {
  try {
    call();
  } catch (const proof::Refusal& refusal) {
    return refusal.what();
  }
  return proved;
}

void claim_proved(const std::string& name, const std::string& statement, const std::string& paper,
                  const std::string& outcome) {
  claim(name, statement, paper)
      .measured(outcome)
      .expected(std::string(proved), "docs/findings/proof.md")
      .exactly("only enclosures decide");
}

proof::Problem problem_of(const Parameters& model, double ell) {
  return {fmt::to_string(model.alpha), fmt::to_string(model.beta), fmt::to_string(model.zeta),
          fmt::to_string(ell), model.forcing};
}

Complex centre_of(const proof::Disc& disc) { return {number(disc.re), number(disc.im)}; }

Attempt attempt_spectrum(const proof::Problem& problem) {
  const Wave wave(Parameters{number(problem.alpha), number(problem.beta), number(problem.zeta),
                             problem.forcing});
  const Spectrum found = laplace_spectrum(wave, number(problem.ell));
  proof::Theorem theorem{problem, found.count, {}};
  const std::string outcome = outcome_of([&] {
    for (const Root& root : found.roots)
      theorem.roots.push_back(proof::suggest_disc(problem, root.sigma));
    proof::prove(theorem);
  });
  return {theorem, outcome};
}

Attempt attempt_root(const proof::Problem& problem, Complex guess) {
  proof::Theorem theorem{problem, 0, {}};
  const std::string outcome = outcome_of([&] {
    theorem.roots.push_back(proof::suggest_disc(problem, guess));
    proof::prove_one_zero(problem, theorem.roots.front());
  });
  return {theorem, outcome};
}

const proof::Disc& first_disc(const Attempt& attempt) {
  if (attempt.theorem.roots.empty()) throw ComputationError("no disc: " + attempt.outcome);
  return attempt.theorem.roots.front();
}

proof::Effort on_all_cores() {
  return {.for_each = [](std::size_t count, const auto& task) { parallel_for(count, task); }};
}

void claim_count(const std::string& name, const std::string& statement, const Attempt& attempt,
                 int count) {
  const bool other_count = attempt.outcome == proved && attempt.theorem.count != count;
  claim_proved(
      name, statement, "eq. 3.11, 3.12, 3.42",
      other_count ? fmt::format("the count is {}", attempt.theorem.count) : attempt.outcome);
}

void show_discs(const std::string& title, const std::vector<Attempt>& attempts) {
  Table table{title, {"alpha", "beta", "zeta", "ell", "Re sigma", "Im sigma", "radius"}};
  for (const auto& [theorem, outcome] : attempts) {
    if (outcome != proved) continue;
    const proof::Problem& at = theorem.problem;
    for (const proof::Disc& disc : theorem.roots)
      table.rows.push_back({at.alpha, at.beta, at.zeta, at.ell, disc.re, disc.im, disc.radius});
  }
  current_record().tables.push_back(table);
}

}  // namespace detcert
