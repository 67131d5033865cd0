#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/dynamics/bifurcation.hpp"
#include "detcert/dynamics/floquet.hpp"
#include "detcert/dynamics/resample.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/stability/neutral.hpp"
#include "verification/checks/dynamics/citation.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

/// One of two waves in a width of 10, at an alpha where they double.
RunSettings one_wave(int rows, int y_order, double length = 16,
                     Parameters model = {.alpha = 4.12}) {
  return {.model = std::move(model),
          .scheme = "fitted",
          .width = 5,
          .length = length,
          .dx = 1.25 / rows,
          .dy = 5.0 / rows,
          .y_order = y_order};
}

Doubling doubling_on(const RunSettings& grid) {
  return find_doubling(find_orbit(grid, make_forcing(grid.model)), 2, 0.1);
}

DETCERT_CHECK(full, "dynamics.doubling-onset",
              "The alpha at which cells double converges, to one value at both orders in y") {
  const std::vector grids{one_wave(40, 2), one_wave(28, 4),     one_wave(28, 2),    one_wave(20, 2),
                          one_wave(14, 4), one_wave(20, 2, 24), one_wave(20, 2, 32)};
  const std::vector<Doubling> found = parallel_map(grids, doubling_on);
  Table table{"The onset of doubling in a width of 10",
              {"dx", "y_order", "length", "alpha", "slope"}};
  for (std::size_t i = 0; i < grids.size(); ++i)
    table.rows.push_back(
        {grids[i].dx, grids[i].y_order, grids[i].length, found[i].alpha, found[i].slope});
  current_record().tables.push_back(table);
  const auto on = [&](std::size_t i) { return GridValue{grids[i].dx, found[i].alpha}; };
  const Extrapolation limit = claim_values_converge(
      {"alpha", "the onset of doubling", conclusions, 2, {on(3), on(2), on(0)}});
  const double sponge =
      std::max(std::abs(on(5).value - on(3).value), std::abs(on(6).value - on(3).value));
  const double error = limit.gci + sponge;
  claim("error", "The GCI and the effect of the domain's length together are small", conclusions)
      .measured(error)
      .at_most(0.005, "a quarter of the distance to the planar onset");
  claim("alpha", "Fourth order in y finds the onset that second order extrapolates to", conclusions)
      .measured(limit.value)
      .error_bar(error)
      .expected(on(1).value, "fourth order on 28 rows")
      .within(limit.gci + std::abs(on(1).value - on(4).value),
              "the GCI, and the other's change from a grid twice as coarse");
  claim("not-planar", "It is not the onset of planar pulsations", conclusions)
      .measured(limit.value)
      .expected(find_onset({}, 0).value_or(Onset{NAN}).alpha, "the Laplace route")
      .beyond(error, "its error bar");
}

/// The onset on another grid, by one step of Newton's method from a close one.
double onset_near(const Doubling& known, const Orbit& start, const RunSettings& grid) {
  const Forcing forcing = make_forcing(grid.model);
  // Newton's method needs the slow waves behind the front to have filled a longer domain.
  const double filling_time = 10 * grid.length;
  const Point filled =
      FlowMap(grid, forcing).after(resampled(start.point, start.grid, grid), filling_time);
  const Orbit orbit = follow_orbit({grid, 1, filled}, grid, forcing).value();
  const double mu = doubling_multiplier(repeated(orbit, 2), forcing).real();
  return grid.model.alpha + (mu + 1) / (known.slope * orbit.period);
}

DETCERT_CHECK(
    full, "dynamics.doubling-spectral",
    "The spectral scheme has the onset of doubling that the fitted one has in a long domain") {
  const auto spectral = [](double alpha, int rows, double length) {
    return RunSettings{.model = {.alpha = alpha},
                       .scheme = "spectral",
                       .width = 5,
                       .length = length,
                       .dx = 1.6 / rows,
                       .dy = 5.0 / rows};
  };
  const Doubling coarse = doubling_on(spectral(4.12, 16, 20));
  // In a length of 60 the spectral scheme rings at shocks behind the front, and has no orbit. The
  // onset swings with the length, so that any two lengths may agree by chance.
  std::vector<RunSettings> grids{spectral(coarse.alpha, 32, 20), spectral(coarse.alpha, 24, 20),
                                 one_wave(20, 4, 60, {coarse.alpha})};
  enum { spectral_fine, spectral_coarse, fitted_long_coarse, fitted_long };
  for (const double length : {60, 40, 30, 20, 16})
    grids.push_back(one_wave(28, 4, length, {coarse.alpha}));
  const Orbit fitted =
      find_orbit(one_wave(20, 4, 16, {coarse.alpha}), make_forcing({coarse.alpha}));
  const std::vector<double> onsets = parallel_map(grids, [&](const RunSettings& grid) {
    return onset_near(coarse, is_spectral(grid) ? coarse.orbit : fitted, grid);
  });
  Table table{"The onset of doubling under two schemes", {"scheme", "rows", "length", "alpha"}};
  for (std::size_t i = 0; i < grids.size(); ++i)
    table.rows.push_back({grids[i].scheme, grids[i].rows(), grids[i].length, onsets[i]});
  current_record().tables.push_back(table);
  const double onset = onsets[spectral_fine];
  const double grid_error = std::abs(onset - onsets[spectral_coarse]);
  const auto [least, most] = std::minmax_element(onsets.begin() + fitted_long, onsets.end());
  const double length_error = *most - *least;
  claim("grid", "The spectral scheme's grid moves the onset little", conclusions)
      .measured(grid_error)
      .slack("the order is high")
      .at_most(5e-4, "half a unit in the third decimal");
  claim("length", "Lengths of 16 to 60 move it by no more than a sponge may", conclusions)
      .measured(length_error)
      .at_most(sponge_uncertainty / coarse.slope,
               "the sponge's share of an exponent, over its slope");
  const double correction =
      (onsets[fitted_long] - onsets[fitted_long_coarse]) / (square(28.0 / 20) - 1);
  claim("alpha", "The fitted scheme finds that onset in the long domain", conclusions)
      .measured(onset)
      .error_bar(grid_error + length_error)
      .expected(onsets[fitted_long] + correction, "its limit at second order, in a length of 60")
      .within(grid_error + length_error + std::abs(correction),
              "the error bar, and the other's whole extrapolation");
}

/// What is left of a shift of two waves' front by 0.1 cos(pi y / 10), after 400 periods.
double lasting_shift(double alpha) {
  const RunSettings grid = one_wave(10, 4, 16, {.alpha = alpha});
  const Forcing forcing = make_forcing(grid.model);
  const Orbit orbit = repeated(find_orbit(grid, forcing), 2);
  FlowMap flow(orbit.grid, forcing);
  const PointMap period = period_map(orbit, flow);
  Point point = orbit.point;
  const int rows = orbit.grid.rows();
  for (int j = 0; j < rows; ++j) point.end()[j - rows] += 0.1 * std::cos(pi * (j + 0.5) / rows);
  for (int i = 0; i < 400; ++i) point = period(point);
  return mode_signal({10, {flow.front(point)}}, 1).value.front();
}

DETCERT_CHECK(full, "dynamics.doubling-kind", "The doubling of the cells is supercritical") {
  const double onset = doubling_on(one_wave(10, 4)).alpha;
  const std::vector<double> size = parallel_map(
      std::vector{-0.03, 0.02, 0.04}, [&](double past) { return lasting_shift(onset + past); });
  claim("below", "Below the onset even a large disturbance dies away", conclusions)
      .measured(std::abs(size[0]))
      .slack("the doubled part decays faster than those waves")
      .at_most(1e-4, "0.1 exp(-0.002 t), for the rate of the slowest waves behind the front");
  // a^2 = k (alpha - onset) in the normal form of a supercritical period doubling.
  claim("above",
        "Above it the doubled part grows from nothing as a square root: it is supercritical",
        conclusions)
      .measured(onset + 0.02 - 0.02 * square(size[1]) / (square(size[2]) - square(size[1])))
      .expected(onset, "where the multiplier is -1")
      .within(0.002, "the next term, 0.02 x 0.04 over a scale of 0.4 in alpha");
}

DETCERT_CHECK(full, "dynamics.doubling-overdrive",
              "The doubling of the cells is not the planar instability") {
  const std::vector<Parameters> models{
      {3.95, 0.1, 1.02}, {4.12, 0.1, 1.05}, {4.5, 0.1, 1.1}, {5.3, 0.1, 1.2}};
  // The waves reach further as zeta rises: at 1.2 a length of 16 puts the onset 0.2 too low.
  constexpr double length = 32;
  std::vector<RunSettings> grids;
  for (const Parameters& model : models) {
    for (const int rows : {20, 14}) grids.push_back(one_wave(rows, 4, length, model));
  }
  const std::vector<Doubling> found = parallel_map(grids, doubling_on);
  std::vector<Doubling> coarse;
  for (std::size_t i = 1; i < found.size(); i += 2) coarse.push_back(found[i]);
  const std::vector<double> shifts = parallel_map(coarse, [](const Doubling& known) {
    RunSettings longer = known.orbit.grid;
    longer.length *= 3;
    return onset_near(known, known.orbit, longer) - known.alpha;
  });
  std::vector<double> leads;
  Table table{"The onsets against overdrive", {"zeta", "doubling", "error", "planar"}};
  for (std::size_t i = 0; i < models.size(); ++i) {
    const Doubling& fine = found[2 * i];
    const double error =
        3 * std::abs(fine.alpha - found[2 * i + 1].alpha) + sponge_uncertainty / fine.slope;
    const double planar = find_onset(models[i], 0).value_or(Onset{NAN}).alpha;
    table.rows.push_back({models[i].zeta, fine.alpha, error, planar});
    claim(fmt::format("z{}-longer", models[i].zeta),
          "Their onset stays in a domain three times as long", conclusions)
        .measured(shifts[i])
        .expected(0.0, "the length of 32")
        .slack(estimate_under_test)
        .within(error, "its error bar");
    // At the largest overdrive the error bar holds both onsets, and the manual says so.
    if (i + 1 == models.size()) continue;
    leads.push_back(planar - fine.alpha);
    claim(fmt::format("z{}", models[i].zeta), "The cells do not double at the planar onset",
          conclusions)
        .measured(fine.alpha)
        .expected(planar, "the Laplace route")
        .beyond(error, "three times the change between two grids, and the sponge");
  }
  current_record().tables.push_back(table);
  claim("order", "Either can come first, as the overdrive changes", conclusions)
      .measured(std::min(std::ranges::max(leads), -std::ranges::min(leads)))
      .at_least(0.04, "each leads by several error bars");
}

}  // namespace
}  // namespace detcert
