// The statements over ranges of alpha and ell that the certificate proves.
#include <fmt/format.h>

#include <cmath>

#include "detcert/numerics/parallel.hpp"
#include "detcert/numerics/random.hpp"
#include "verification/checks/proof/attempts.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"

namespace detcert {
namespace {

using proof::Range;

template <class Statement>
void claim_theorem(const std::string& name, const std::string& words, const Statement& theorem) {
  proof::Effort effort = on_all_cores();
  effort.most_bits = 32;  // enough within 1e-7 of an onset; more would only delay a refusal
  claim_proved(name, words, "eq. 3.11, 3.12; section 4.1",
               outcome_of([&] { proof::prove(theorem, effort); }));
}

DETCERT_CHECK(quick, "proof.transverse",
              "For every alpha from 3.27 to 4.05 the wave is stable in 1D, but unstable to a "
              "transverse mode") {
  claim_theorem("planar-range", "No planar root has Re sigma >= 0, for any alpha in that range",
                Range{{.alpha = "3.27", .ell = "0"}, "4.05", "0", 0});
  claim_theorem("unstable-range", "At ell = 0.6 exactly one pair has, for each alpha in it",
                Range{{.alpha = "3.27"}, "4.05", "0.6", 2});
  const std::vector<Attempt> attempts = parallel_map(
      std::vector<proof::Problem>{{.alpha = "3.5"}, {.alpha = "3.5", .ell = "0"}, {.ell = "0"}},
      attempt_spectrum);
  claim_count("unstable", "At alpha = 3.5 the wave is unstable to the transverse mode ell = 0.6",
              attempts[0], 2);
  claim_count("planar", "Yet no planar disturbance has Re sigma >= 0, the translation aside",
              attempts[1], 0);
  claim_count("planar-default", "Nor has one at the default model, which ell = 0.6 makes unstable",
              attempts[2], 0);
  show_discs("A transverse mode of a wave that is stable in 1D", attempts);
}

DETCERT_CHECK(quick, "proof.onset",
              "The planar wave is stable from alpha = 0 up to the stored onset, where a pair "
              "crosses the axis") {
  const Row row = exact_rows("onsets").front();
  std::vector<proof::Problem> sides(2, problem_of(model_of(row), 0));
  sides[0].alpha = fmt::format("{:.7f}", row.at("planar_alpha") - 5e-7);
  sides[1].alpha = fmt::format("{:.7f}", row.at("planar_alpha") + 5e-7);
  current_record().title +=
      fmt::format(", between alpha = {} and {}", sides[0].alpha, sides[1].alpha);
  claim_theorem("range",
                "No planar root has Re sigma >= 0 for any alpha from 0 to " + sides[0].alpha,
                proof::Onset{sides[0], false, sides[0].alpha, sides[1].alpha});
  const std::vector<Attempt> spectra = parallel_map(sides, attempt_spectrum);
  claim_count("below", "The planar wave is stable at alpha = " + sides[0].alpha, spectra[0], 0);
  claim_count("above", "It has one unstable pair at alpha = " + sides[1].alpha, spectra[1], 2);
  const Attempt stable = attempt_root(sides[0], centre_of(first_disc(spectra[1])));
  claim_proved("stable-root", "At the lower alpha a root lies just beside that one", "eq. 3.41",
               stable.outcome);
  claim("stable-side", "That root is left of the imaginary axis", "eq. 3.41")
      .measured(centre_of(first_disc(stable)).real())
      .slack("the bound asks only for the side")
      .at_most(-2e-32, "twice the radius of its disc");
  show_discs("The planar root on either side of its onset", {stable, spectra[1]});
}

/// The theorem over all ell that `neutral --prove` gave.
proof::Onset stored_onset(const Row& row) {
  return {problem_of(model_of(row), row.at("ell")), true,
          fmt::format("{:.7f}", row.at("stable_up_to")),
          fmt::format("{:.7f}", row.at("unstable_at"))};
}

void claim_band(const std::string& name, const proof::Onset& onset, double from, double to) {
  Range band{onset.problem, onset.stable_up_to, fmt::format("{:.4f}", to), 0};
  band.first.alpha = "0";
  band.first.ell = fmt::format("{:.4f}", from);
  claim_theorem(
      name,
      fmt::format("No root has Re sigma >= 0 for alpha from 0 to {} and ell from {} to {}",
                  band.last_alpha, band.first.ell, band.last_ell),
      band);
}

DETCERT_CHECK(quick, "proof.first-onset",
              "The stored onset over all ell is proved again in a band round its wavenumber") {
  const Row row = exact_rows("onsets").front();
  const proof::Onset onset = stored_onset(row);
  claim_band("band", onset, row.at("ell") - 0.001, row.at("ell") + 0.001);
  proof::Problem above = onset.problem;
  above.alpha = onset.unstable_at;
  claim_count("above", "In that band one pair is unstable at alpha = " + above.alpha,
              attempt_spectrum(above), 2);
  claim("bracket", "The two alphas are at most 1e-6 apart", "section 4.1")
      .measured(std::round(1e7 * (std::stod(onset.unstable_at) - std::stod(onset.stable_up_to))))
      .at_most(10, "in units of their last decimal");
}

DETCERT_CHECK(full, "proof.first-onset-bands",
              "The stored onset over all ell is proved again near ell = 0 and in seeded bands") {
  const proof::Onset onset = stored_onset(exact_rows("onsets").front());
  claim_band("from-zero", onset, 0, 0.05);
  Random random(1);
  for (const double start : {0, 2, 4, 6}) {
    const double ell = start + random.uniform(0, 2);
    claim_band(fmt::format("l{}", start), onset, ell, ell + 0.01);
  }
}

}  // namespace
}  // namespace detcert
