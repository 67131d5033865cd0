#include "detcert/dynamics/cell_branches.hpp"

#include <algorithm>
#include <utility>

#include "detcert/dynamics/floquet.hpp"
#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

using Fate = CellFate::Kind;

/// A growth rate that is twenty times what the sponge can add, and so needs no second grid.
constexpr double fast_growth = 0.01;
/// Orbits whose periods are closer than this are one branch, reached in two ways.
constexpr double same_period = 0.1;

CellFate disturb(const Orbit& orbit, const Forcing& forcing) {
  CellFate fate{Fate::stable, orbit.period};
  for (const int waves : {1, 2, 4}) {
    const FloquetExponent top = floquet_exponents(repeated(orbit, waves), forcing, 1).front();
    fate.waves = waves;
    fate.sigma = top.sigma;
    if (std::abs(top.sigma.real()) < top.error + sponge_uncertainty) fate.kind = Fate::undecided;
    if (top.sigma.real() < top.error + sponge_uncertainty) continue;
    const bool alternates = top.sigma.imag() * orbit.period > pi - 1e-9;
    fate.kind = waves == 1                 ? Fate::unstable_alone
                : waves == 2 && alternates ? Fate::doubles
                                           : Fate::unstable_in_a_row;
    break;
  }
  return fate;
}

RunSettings one_wave(double size, double length, double dx) {
  const double width = size / 2;
  return {.width = width,
          .length = length,
          .dx = dx,
          .dy = std::min(4 * dx, width * dx / 1.25),
          .y_order = 4};
}

CellFate fate_of(const Orbit& orbit, const Forcing& forcing, std::optional<double> finer_dx) {
  const CellFate coarse = disturb(orbit, forcing);
  if (!finer_dx || coarse.sigma.real() > fast_growth) return coarse;
  const std::optional<Orbit> finer =
      follow_orbit(orbit, one_wave(2 * orbit.grid.width, orbit.grid.length, *finer_dx), forcing);
  CellFate fine = finer ? disturb(*finer, forcing) : coarse;
  if (!finer || (fine.kind == Fate::stable) != (coarse.kind == Fate::stable))
    fine.kind = Fate::undecided;
  return fine;
}

/// Large cells have two branches. So each is followed from the size before, and a run looks for a
/// new one wherever the planar wave is unstable to the size.
std::vector<Orbit> branches_on(const RunSettings& grid, const std::vector<Orbit>& before,
                               const Forcing& forcing, bool linearly_unstable) {
  std::vector<Orbit> branches;
  const auto add = [&](const std::optional<Orbit>& orbit) {
    const auto same = [&](const Orbit& known) {
      return std::abs(known.period - orbit->period) < same_period;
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

}  // namespace

std::vector<CellFate> follow_cell_branches(const Parameters& model,
                                           const std::vector<double>& sizes,
                                           const std::vector<double>& onsets,
                                           const BranchGrids& grids, const Tick& tick) {
  const Forcing forcing = make_forcing(model);
  const auto rank = [](const CellFate& fate) { return std::pair{fate.waves, -fate.sigma.real()}; };
  std::vector<CellFate> fates(sizes.size());
  std::vector<Orbit> branches;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    branches = branches_on(one_wave(sizes[i], grids.length, grids.dx), branches, forcing,
                           model.alpha > onsets[i]);
    for (const Orbit& orbit : branches) {
      const CellFate fate = fate_of(orbit, forcing, grids.finer_dx);
      if (fates[i].kind == Fate::not_found || rank(fate) > rank(fates[i])) fates[i] = fate;
    }
    tick();
  }
  return fates;
}

}  // namespace detcert
