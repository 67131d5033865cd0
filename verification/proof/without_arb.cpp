// Takes the place of the other files of this folder where Arb is not installed.
#include "verification/proof/theorem.hpp"

namespace detcert::proof {

std::string missing_package() {
  return "this detcert was built without Arb, which proofs need; install libflint-arb-dev "
         "(Debian 12) or libflint-dev 3 (Debian 13), and build it again";
}

std::string arithmetic() { return "none"; }

Disc suggest_disc(const Problem&, std::complex<double>, const Effort&) {
  throw Refusal(missing_package());
}

Range stable_range(const Onset&) { throw Refusal(missing_package()); }

double prove(const Theorem&, const Effort&) { throw Refusal(missing_package()); }

void prove(const Range&, const Effort&) { throw Refusal(missing_package()); }

void prove(const Onset&, const Effort&) { throw Refusal(missing_package()); }

Count count_zeros(const Problem&, const Effort&) { throw Refusal(missing_package()); }

void prove_one_zero(const Problem&, const Disc&, const Effort&) {
  throw Refusal(missing_package());
}

void prove_no_zero(const Problem&, const Disc&, const Effort&) { throw Refusal(missing_package()); }

}  // namespace detcert::proof
