#include "detcert/io/settings/formula_text.hpp"
#include "detcert/stability/neutral.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "detcert/stability/spectrum.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"

namespace detcert {
namespace {

constexpr const char* gaussian =
    "exp(-(xi + u_s^-alpha)^2 / (4 * beta)) / erfc(-u_s^-alpha / (2 * sqrt(beta)))";

DETCERT_CHECK(quick, "stability.formula",
              "The paper's forcing, typed as a formula, has its 30-digit eigenvalues") {
  for (const Row& row : exact_rows("precise-eigenvalues")) {
    Parameters model = model_of(row);

    model.formula = parse_formula(gaussian);
    const Wave wave(model);
    const Root root =
        refine_root(LaplaceFunction(wave).at(row.at("ell")), sigma_of(row) + 1e-4, 0.01)
            .value()
            .root;
    claim(root_label(row), "The formula's root is the Gaussian's, within its own error estimate",
          "eq. 3.42, 4.3")
        .measured(root.sigma)
        .error_bar(root.error)
        .expected(sigma_of(row), "30-digit shooting")
        .slack("an estimate must err on the high side")
        .within(root.error, "the route's own estimate");
  }
}

DETCERT_CHECK(
    quick, "stability.formula-onset",
    "The scan for a formula's onset agrees with the direct search, and with normal modes") {
  const Onset direct = find_onset({}, 0.6).value();
  const Onset scanned = find_onset({.formula = parse_formula(gaussian)}, 0.6).value();
  claim("gaussian", "The typed Gaussian has the onset that follows from R being linear in alpha",
        "eq. 3.42")
      .measured(scanned.alpha)
      .error_bar(scanned.error)
      .expected(direct.alpha, "the direct search")
      .slack("an estimate must err on the high side")
      .within(scanned.error + direct.error, "the sum of their estimates");
  claim("error", "The scan's error estimate is small", "eq. 3.42")
      .measured(scanned.error)
      .at_most(2e-10,
               "twice the sum of a root's error of 4e-12 and as much left of Re sigma, over the "
               "slope of 0.09");

  // Here alpha changes the steady wave, and at alpha = 0 there is none.
  Parameters model{.formula = parse_formula("exp(-alpha * (xi + u_s^-3)^2)")};
  const Onset onset = find_onset(model, 0.6).value();
  model.alpha = onset.alpha;
  const Root mode = normal_modes(Wave(model), 0.6, -0.005).at(0);
  claim("narrowing", "Where alpha narrows the reaction zone, a normal mode is neutral at the onset",
        "eq. 3.11, 3.12")
      .measured(Complex{0, onset.frequency})
      .expected(mode.sigma, "Chebyshev collocation")
      .slack("an estimate must err on the high side")
      .within(mode.error + 1e-11, "collocation's estimate, and the 1e-11 to which R gives a root");
}

}  // namespace
}  // namespace detcert
