// What the figures of the dynamics show, in a domain three times as long. The Lyapunov exponents
// need no check here, since each of their verdicts has two runs in such a domain.

#include <fmt/format.h>

#include <cmath>

#include "detcert/dynamics/bifurcation.hpp"
#include "detcert/dynamics/cell_branches.hpp"
#include "detcert/dynamics/floquet.hpp"
#include "detcert/dynamics/sharpness.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/checks/dynamics/citation.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

/// The fitted scheme's largest exponent in three times its usual length, on two grids. The spectral
/// scheme would ring at the shocks that form so far behind the front.
Estimate long_growth(const Forcing& forcing, int waves) {
  RunSettings one = floquet_grid(10, waves, forcing);
  one.width /= waves;
  std::optional<Orbit> orbit = find_orbit(coarsened(one, 2, forcing), forcing);
  one.length *= 3;
  std::vector<FloquetExponent> tops;
  for (const double factor : {2.0, 1.4}) {
    orbit = follow_orbit(orbit.value(), coarsened(one, factor, forcing), forcing);
    tops.push_back(floquet_exponents(repeated(orbit.value(), waves), forcing, 1).front());
  }
  return {tops[1].sigma.real(), 3 * std::abs(tops[1].sigma.real() - tops[0].sigma.real())};
}

DETCERT_CHECK(
    full, "dynamics.long-floquet",
    "The spectral Floquet exponents are the fitted ones of a domain three times as long") {
  const std::vector<std::pair<double, int>> patterns{{3.9, 2}, {4.8, 2}, {4.5, 1}, {4.2, 2}};
  const auto found = parallel_map(patterns, [](const auto& pattern) {
    const auto [alpha, waves] = pattern;
    const Forcing forcing = make_forcing({.alpha = alpha});
    return std::pair{floquet(spectral_floquet_grid(10, waves, forcing), forcing, waves, 1),
                     long_growth(forcing, waves)};
  });
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    const auto& [usual, longer] = found[i];
    const std::string name = fmt::format("a{}-m{}", patterns[i].first, patterns[i].second);
    if (usual.verdict == Floquet::Verdict::stable) {
      claim(name, "A stable pattern has no growing mode in the long domain", conclusions)
          .measured(longer.value)
          .at_most(0, "the waves far behind the front tend to 0 from below");
      continue;
    }
    const FloquetExponent& top = usual.exponents.front();
    claim(name, "An unstable pattern grows at the same rate in the long domain", conclusions)
        .measured(top.sigma.real())
        .error_bar(top.growth_error)
        .expected(longer.value, "the fitted scheme in a length of 48")
        .slack(estimate_under_test)
        .within(top.growth_error + longer.error,
                "its error bar, and the other's GCI from two grids");
  }
}

DETCERT_CHECK(full, "dynamics.long-map",
              "The stability map has the same unstable cells in a domain three times as long") {
  const std::vector sizes{8.0, 10.0, 12.0, 14.0};
  std::vector<std::pair<double, double>> rows;
  for (const double alpha : {3.8, 4.1, 4.4, 4.8})
    rows.insert(rows.end(), {{alpha, 48}, {alpha, 16}});
  const auto fates = parallel_map(rows, [&](const auto& row) {
    // The planar wave is unstable to each of these sizes.
    const std::vector<double> onsets(sizes.size(), 0);
    return follow_cell_branches({.alpha = row.first}, sizes, onsets,
                                {row.second, 0.125, std::nullopt}, [] {});
  });
  // The slowest waves of a stable pattern come too close to 0 in the long domain to decide it.
  const auto fate = [](const CellFate& tile) {
    if (tile.kind == CellFate::Kind::not_found) throw ComputationError("a tile has no pattern");
    return tile.sigma.real() > sponge_uncertainty ? "grows" : "does not grow";
  };
  Table table{"Tiles of the stability map", {"alpha", "size", "re_16", "re_48"}};
  for (std::size_t i = 0; i < rows.size(); i += 2) {
    for (std::size_t s = 0; s < sizes.size(); ++s) {
      table.rows.push_back(
          {rows[i].first, sizes[s], fates[i + 1][s].sigma.real(), fates[i][s].sigma.real()});
      claim(fmt::format("a{}-s{}", rows[i].first, sizes[s]),
            "Regular cells have the same fate in the long domain", conclusions)
          .measured(std::string(fate(fates[i][s])))
          .expected(std::string(fate(fates[i + 1][s])), "the map's length of 16")
          .exactly("a verdict");
    }
  }
  current_record().tables.push_back(table);
}

DETCERT_CHECK(full, "dynamics.long-cascade",
              "The 1D pulsations double at the same alphas in a domain three times as long") {
  const auto found = parallel_map(std::vector{24.0, 8.0}, [](double length) {
    return doubling_cascade({.model = {4.6, 0.1, 1, "gaussian-fixed"},
                             .width = 1,
                             .length = length,
                             .dx = 0.08,
                             .dy = 1},
                            4);
  });
  for (std::size_t n = 0; n < found[0].size(); ++n) {
    claim(fmt::format("pulses-{}", 2 << n),
          "The period doubles at the same alpha in the long domain", conclusions)
        .measured(found[0][n].alpha)
        .expected(found[1][n].alpha, "the figure's length of 8")
        .slack("the flow behind the sonic point cannot reach the shock")
        .within(5e-5, "half the last digit that the figure gives");
  }
}

DETCERT_CHECK(full, "dynamics.long-kink",
              "A shock reaches the front at alpha = 8 in a domain three times as long too") {
  const RunSettings flow{.model = {.alpha = 8},
                         .scheme = "fitted",
                         .width = 10,
                         .length = 60,
                         .t_end = 100,
                         .amplitude = 0.05};
  const auto found = parallel_map(
      std::vector{on_sharpness_grid(flow, 1), on_sharpness_grid(flow, 2)}, measure_sharpness);
  claim("", "The front at alpha 8 has a kink in the long domain", "section 5")
      .measured(growth_at_front(found[0], found[1]))
      .at_least(shock_growth, "half way, in the order, from a smooth flow to a weak shock");
}

}  // namespace
}  // namespace detcert
