#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/dynamics/floquet.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/numerics/range.hpp"
#include "detcert/stability/neutral.hpp"
#include "reports/figures/figure.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

/// The numbers are those that the recipe colours.
enum class Fate { not_found, stable, doubles, unstable_in_a_row, unstable_alone, undecided };

struct Tile {
  Fate fate = Fate::not_found;
  double period = NAN;
  double waves = NAN;  ///< in the first channel in which it is unstable, or else in the widest
  Complex sigma = NAN;
};

Tile disturb(const Orbit& orbit, const Forcing& forcing) {
  Tile tile{Fate::stable, orbit.period};
  for (const int waves : {1, 2, 4}) {
    const FloquetExponent top = floquet_exponents(repeated(orbit, waves), forcing, 1).front();
    tile.waves = waves;
    tile.sigma = top.sigma;
    if (std::abs(top.sigma.real()) < top.error + sponge_uncertainty) tile.fate = Fate::undecided;
    if (top.sigma.real() < top.error + sponge_uncertainty) continue;
    const bool alternates = top.sigma.imag() * orbit.period > pi - 1e-9;
    tile.fate = waves == 1                 ? Fate::unstable_alone
                : waves == 2 && alternates ? Fate::doubles
                                           : Fate::unstable_in_a_row;
    break;
  }
  return tile;
}

RunSettings one_wave(double size, double length, double dx) {
  const double width = size / 2;
  return {.width = width,
          .length = length,
          .dx = dx,
          .dy = std::min(4 * dx, width * dx / 1.25),
          .y_order = 4};
}

Tile tile_of(const Orbit& orbit, const Forcing& forcing, const FigureInputs& inputs) {
  const Tile coarse = disturb(orbit, forcing);
  if (inputs.draft || coarse.sigma.real() > 0.01) return coarse;
  const std::optional<Orbit> finer = follow_orbit(
      orbit,
      one_wave(2 * orbit.grid.width, orbit.grid.length, inputs.parameters["finer_dx"].number()),
      forcing);
  Tile fine = finer ? disturb(*finer, forcing) : coarse;
  if (!finer || (fine.fate == Fate::stable) != (coarse.fate == Fate::stable))
    fine.fate = Fate::undecided;
  return fine;
}

/// Large cells have two branches. So each is followed from the size before, and a run looks for a
/// new one wherever the planar wave is unstable to the size.
std::vector<Orbit> branches_on(const RunSettings& grid, const std::vector<Orbit>& before,
                               const Forcing& forcing, bool linearly_unstable) {
  std::vector<Orbit> branches;
  const auto add = [&](const std::optional<Orbit>& orbit) {
    const auto same = [&](const Orbit& known) {
      return std::abs(known.period - orbit->period) < 0.1;
    };
    if (orbit && std::ranges::none_of(branches, same)) branches.push_back(*orbit);
  };
  for (const Orbit& orbit : before) add(widen_orbit(orbit, grid, forcing));
  try {
    if (linearly_unstable) add(find_orbit(grid, forcing));
  } catch (const ComputationError&) {
    return branches;
  }
  return branches;
}

/// A tile shows the branch that stays stable in the widest channel, or is the least unstable.
std::vector<Tile> tiles_at(const Parameters& model, const std::vector<double>& sizes,
                           const std::vector<double>& onsets, const FigureInputs& inputs,
                           double share) {
  const Forcing forcing = make_forcing(model);
  const auto rank = [](const Tile& tile) { return std::pair{tile.waves, -tile.sigma.real()}; };
  std::vector<Tile> tiles(sizes.size());
  std::vector<Orbit> branches;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const RunSettings grid =
        one_wave(sizes[i], inputs.parameters["length"].number(), inputs.parameters["dx"].number());
    branches = branches_on(grid, branches, forcing, model.alpha > onsets[i]);
    for (const Orbit& orbit : branches) {
      const Tile tile = tile_of(orbit, forcing, inputs);
      if (tiles[i].fate == Fate::not_found || rank(tile) > rank(tiles[i])) tiles[i] = tile;
    }
    inputs.progress(share);
  }
  return tiles;
}

}  // namespace

Drawing stability_map_drawing(const FigureInputs& inputs) {
  const Json& given = inputs.parameters;
  const std::vector<double> alphas = thinned(numbers(given["alpha"]), inputs.draft ? 6 : 1);
  const std::vector<double> sizes = thinned(numbers(given["size"]), inputs.draft ? 6 : 1);
  if (alphas.size() < 2 || sizes.size() < 2) throw BadInput("a map needs more values on each axis");
  const auto model = [&](double alpha) {
    return Parameters{alpha, given["beta"].number(), given["zeta"].number()};
  };
  const auto onset_for = [&](double size) {
    const std::optional<Onset> onset = find_onset(model(0), 2 * pi / size, 15);
    return onset ? onset->alpha : NAN;
  };
  const std::vector<double> onsets = parallel_map(sizes, onset_for);
  const double share = 1.0 / static_cast<double>(alphas.size() * sizes.size());
  const auto all = parallel_map(
      alphas, [&](double alpha) { return tiles_at(model(alpha), sizes, onsets, inputs, share); });

  Table table{"", {"size", "alpha", "fate", "period", "waves", "re", "im"}};
  for (std::size_t a = 0; a < alphas.size(); ++a) {
    for (std::size_t s = 0; s < sizes.size(); ++s) {
      const Tile& tile = all[a][s];
      table.rows.push_back({rounded(sizes[s], 1e6), rounded(alphas[a], 1e6),
                            static_cast<int>(tile.fate), rounded(tile.period, 1e2), tile.waves,
                            rounded(tile.sigma.real(), 1e4),
                            tile.fate == Fate::not_found ? NAN : rounded(tile.sigma.imag(), 1e3)});
    }
  }
  Table linear{"", {"size", "alpha"}};
  for (const double size : linear_range(sizes.front() - 0.5, sizes.back() + 0.5, 51))
    linear.rows.push_back({size, rounded(onset_for(size), 1e4)});
  return {inputs.name,
          "stability-map",
          Json::Object{
              {"size_step", sizes[1] - sizes[0]},
              {"alpha_step", alphas[1] - alphas[0]},
              {"ends", std::vector{sizes.front(), sizes.back(), alphas.front(), alphas.back()}}},
          {{inputs.name + ".csv", to_csv(table)}, {inputs.name + "-linear.csv", to_csv(linear)}}};
}

}  // namespace detcert
