#pragma once

// Runs proofs, and records what came of them.

#include <functional>
#include <string>
#include <vector>

#include "detcert/model/forcing.hpp"
#include "verification/proof/theorem.hpp"
#include "verification/support/harness/record.hpp"

namespace detcert {

/// "proved" if the call returns, or else the reason for its refusal.
std::string outcome_of(const std::function<void()>& call);

void claim_proved(const std::string& name, const std::string& statement, const std::string& paper,
                  const std::string& outcome);

/// Each double stands for the shortest decimal that gives it.
proof::Problem problem_of(const Parameters& model, double ell);

Complex centre_of(const proof::Disc& disc);

/// An attempt at a theorem, or at one disc.
struct Attempt {
  proof::Theorem theorem;
  std::string outcome;
};

/// The whole spectrum, as the Laplace route suggests it.
Attempt attempt_spectrum(const proof::Problem& problem);

/// The one root near a guess, on either side of the imaginary axis.
Attempt attempt_root(const proof::Problem& problem, Complex guess);

/// Throws with the reason if nothing was enclosed.
const proof::Disc& first_disc(const Attempt& attempt);

/// Shares a proof's work among the cores.
proof::Effort on_all_cores();

/// Claims that the spectrum was proved, with the count that is expected.
void claim_count(const std::string& name, const std::string& statement, const Attempt& attempt,
                 int count);

/// Shows the discs in the certificate.
void show_discs(const std::string& title, const std::vector<Attempt>& attempts);

}  // namespace detcert
