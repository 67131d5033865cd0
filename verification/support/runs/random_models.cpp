#include "verification/support/runs/random_models.hpp"

#include "detcert/io/settings/formula_text.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

double log_uniform(Random& random, double low, double high) {
  return portable::exp(random.uniform(portable::log(low), portable::log(high)));
}

ModelAtOnset draw_model_at_onset(Random& random, const std::string& forcing, double least_beta) {
  while (true) {
    // Half of the draws have zeta under 1.25, where delta changes most.
    Parameters model{.beta = log_uniform(random, least_beta, 0.5),
                     .zeta = 1 + square(random.uniform(0, 1))};
    if (forcing != "formula") model.forcing = forcing;
    const std::optional<Onset> onset = find_first_onset(model);
    if (!onset || onset->alpha > 30 || onset->ell < 0.1) continue;
    model.alpha = onset->alpha;
    if (forcing == "formula") {
      model.formula = parse_formula(
          "exp(-(xi + u_s^-alpha)^2 / (4 * beta)) / erfc(-u_s^-alpha / (2 * sqrt(beta)))");
    }
    return {model, onset->ell};
  }
}

}  // namespace detcert
