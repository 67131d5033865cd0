#include <cmath>

#include "detcert/model/asymptotic.hpp"
#include "detcert/numerics/range.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

std::vector<double> profile(const AsymptoticModel& model, Temperature temperature,
                            double AsymptoticState::*part) {
  std::vector<double> values;
  for (const AsymptoticState& state : asymptotic_wave(
           model, temperature, linear_range(0, -6 * half_reaction_length(model), 121))) {
    values.push_back(state.*part);
  }
  return values;
}

DETCERT_CHECK(
    quick, "znd.uniform-temperature",
    "The uniform temperature approximates the exact one at the order that the paper gives") {
  Study study{.name = "uniform",
              .subject = "the uniform approximation's u",
              .paper = "eq. 2.6, 2.8, 2.9, 2.10",
              .formal_order = 1,
              .spacing = "1/sqrt(q)"};
  for (const double q : {100, 400, 1600}) {
    const AsymptoticModel model{.q = q};
    study.grids.push_back(
        {1 / std::sqrt(q),
         largest_difference(profile(model, Temperature::uniform, &AsymptoticState::u),
                            profile(model, Temperature::exact, &AsymptoticState::u))});
  }
  claim_error_falls(study, 0.025, "the paper's O(1 / sqrt(q)), with a constant of 1");

  const AsymptoticModel model{.q = 1600};
  const auto at_shock = [&](Temperature temperature) {
    return profile(model, temperature, &AsymptoticState::temperature).front();
  };
  claim("at-shock", "At the shock the uniform temperature is exact, however large q is", "eq. 2.10")
      .measured(at_shock(Temperature::uniform))
      .expected(2 * model.zeta / 40, "u_s / sqrt(q)")
      .within(1e-16, "rounding");
  claim("nonuniform-at-shock", "There the non-uniform temperature is 0", "eq. 2.10")
      .measured(at_shock(Temperature::nonuniform))
      .expected(0, "nothing has burnt")
      .exactly("lambda starts at 0");
}

DETCERT_CHECK(quick, "znd.arrhenius",
              "The Arrhenius forcing is that of its rate law, with the stated lengths") {
  const AsymptoticModel model{.q = 10, .k = 1.5};
  const Wave wave(arrhenius_forcing(model));
  std::vector<double> from_forcing;
  for (const double xi : linear_range(0, -6, 121))
    from_forcing.push_back(2 * model.zeta * wave.u(xi));
  claim("wave",
        "The forcing from the exponential integral gives the wave that the rate law gives by "
        "integration",
        "eq. 2.11, 3.2")
      .measured(largest_difference(from_forcing,
                                   profile(model, Temperature::uniform, &AsymptoticState::u)))
      .at_most(1e-14, "the tolerance of a step, of which the eighth-order result uses a hundredth");
  claim("half-reaction", "Half the heat is released at the half-reaction length", "eq. 2.11")
      .measured(profile(model, Temperature::uniform, &AsymptoticState::lambda).at(20))
      .expected(0.5, "the definition")
      .within(1e-14, "the tolerance of a step, of which the eighth-order result uses a hundredth");
  const Forcing named = make_forcing({3, 0.2, 1.05, "arrhenius"});
  claim("tail", "The tail of the named Arrhenius forcing decays over the length beta", "eq. 2.11")
      .measured(1 / std::log(named.rate(-5, 1) / named.rate(-6, 1)))
      .expected(0.2, "beta")
      .within(1e-8, "the unburnt share at xi = -5 is under 1e-9");
}

}  // namespace
}  // namespace detcert
