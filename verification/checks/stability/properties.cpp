// What must hold at seeded random points.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/model/dimensional.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/numerics/random.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/agreement.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

void claim_routes_agree(int count) {
  const std::vector<Agreement> results =
      parallel_map(draw_points(count), [](const RoutePoint& point) {
        const std::string place =
            fmt::format("alpha {}, beta {}, zeta {}, ell {}", point.model.alpha, point.model.beta,
                        point.model.zeta, point.ell);
        try {
          const Agreement agreement = compare_routes(Wave(point.model), point.ell);
          if (agreement.laplace_count == agreement.normal_mode_count) return agreement;
          throw ComputationError(fmt::format("{} poles, but {} normal modes",
                                             agreement.laplace_count, agreement.normal_mode_count));
        } catch (const ComputationError& error) {
          throw ComputationError(place + ": " + error.what());
        }
      });
  std::vector<double> distances;
  std::vector<double> excesses;
  for (const Agreement& result : results) {
    if (result.laplace_count == 0) continue;
    distances.push_back(result.distance);
    excesses.push_back(result.excess);
  }
  claim("unstable",
        fmt::format("The counts agree at all {} points, and many of them are unstable", count),
        "eq. 3.42")
      .measured(distances.size())
      .at_least(count / 4.0, "or the draws would test little");
  claim("roots", "The roots agree at all of them", "eq. 3.42")
      .measured(largest(distances))
      .slack("the hardest of 3000 points uses much more of it")
      .at_most(1e-10, "collocation is refined until it moves by less");
  claim("estimates", "Their distance, over the sum of their error estimates, is at most 1",
        "eq. 3.42")
      .measured(largest(excesses))
      .slack(estimate_under_test)
      .at_most(1, "the estimates are from above");
}

DETCERT_CHECK(quick, "stability.random-points",
              "Laplace and normal modes find the same roots at random parameters") {
  claim_routes_agree(100);
}

DETCERT_CHECK(full, "stability.many-random-points",
              "Laplace and normal modes find the same roots at thousands of random parameters") {
  claim_routes_agree(3000);
}

DETCERT_CHECK(quick, "stability.far-field",
              "The far field's square root stays on its branch across the imaginary axis") {
  std::vector<double> errors;
  for (const Complex sigma :
       {Complex{0.4, 0}, {0.1, 0.3}, {0.1, 2}, {0, 2}, {-0.1, 2}, {-0.1, -2}}) {
    errors.push_back(std::abs(far_field_radical(sigma, 0.6, 0.3) -
                              sigma * std::sqrt(1.0 + 4 * 0.3 * 0.36 / (sigma * sigma))));
  }
  claim("",
        "The far-field radical is on the branch that behaves like sigma, across the imaginary axis "
        "too",
        "eq. 3.38")
      .measured(largest(errors))
      .at_most(4e-15, "a few roundings of numbers up to 2");
}

DETCERT_CHECK(quick, "stability.unit-of-heat",
              "The spectrum of a user's forcing does not depend on the unit of its heat") {
  const Forcing narrow = make_forcing({4.05, 0.005});
  const auto root_in = [&](double unit) {
    return laplace_spectrum(
               Wave(custom_forcing(
                   [&](double xi, double u_s) { return unit * narrow.rate(xi, u_s); }, 1.05)),
               0.6)
        .leading();
  };
  claim("", "The spectrum of a user's forcing does not depend on the unit of its heat", "eq. 4.1")
      .measured(root_in(0x1p-60))
      .expected(root_in(1), "the unit 1")
      .exactly("a power of two changes no rounding");
}

DETCERT_CHECK(
    quick, "stability.symmetries",
    "The stability function is real on the real axis, and its roots do not depend on the units") {
  Random random(2);
  std::vector<double> asymmetries;
  for (const RoutePoint& point : draw_points(40)) {
    const Wave wave(point.model);
    const LaplaceFunction function(wave);
    const Complex sigma{random.uniform(0.01, 1), random.uniform(0, 5)};
    const DispersionValue value = function(sigma, point.ell);
    asymmetries.push_back(
        std::abs(function(std::conj(sigma), point.ell).value - std::conj(value.value)) /
        value.floor);
  }
  claim("conjugate",
        "R at the conjugate of sigma is the conjugate of R, in units of its rounding error",
        "eq. 3.42")
      .measured(largest(asymmetries))
      .slack(estimate_under_test)
      .at_most(2, "the same steps, each side with its own rounding");

  for (int i = 0; i < 4; ++i) {
    const double k = random.uniform(0.2, 5);
    const DimensionalModel model{random.uniform(0.1, 10), k, random.uniform(0.03, 0.1) * k * k,
                                 random.uniform(5, 10), random.uniform(1.01, 1.2)};
    const Rescaling scaled = rescale(model);
    // Any unit of length will do: in one twice as long, sigma and ell double.
    const Forcing stretched = custom_forcing(
        [&](double xi, double u_s) { return model.rate(2 * k * xi, model.shock_state() * u_s); },
        model.zeta);
    claim(fmt::format("rescaling-{}", i), "The spectrum does not depend on the units",
          "eq. 4.1, 4.2")
        .measured(laplace_spectrum(Wave(stretched), 1.2).leading() / 2.0)
        .expected(laplace_spectrum(Wave(scaled.parameters), 0.6).leading(),
                  "the dimensionless model")
        .within(1e-11,
                "a custom forcing's df/du_s comes from differences good to 1e-12, times an alpha "
                "up to 10");
  }
}

}  // namespace
}  // namespace detcert
