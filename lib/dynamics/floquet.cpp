#include "detcert/dynamics/floquet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "detcert/analysis/convergence.hpp"
#include "detcert/dynamics/grids.hpp"
#include "detcert/numerics/enum_names.hpp"
#include "detcert/numerics/parallel.hpp"

namespace detcert {
namespace {

constexpr EnumNames<Floquet::Verdict, 3> floquet_verdicts{{"stable", "unstable", "undecided"}};

/// A growth rate has converged if its error is under this floor plus the rate over this number.
/// The floor is twice `sponge_uncertainty`, and with a fifth the rate's sign is beyond doubt.
constexpr double converged_floor = 1e-3;
constexpr double rate_over_converged_error = 5;

enum GridName { coarse, medium, fine, longer };

using Measure = std::function<double(const Floquet::Grid&)>;

double gci(const std::vector<Floquet::Grid>& grids, const Measure& measure) {
  std::vector<GridValue> values;
  for (const GridName name : {coarse, medium, fine})
    values.push_back({grids[name].settings.dx, measure(grids[name])});
  return extrapolate(values, 2).gci;
}

/// No less than the change from the coarsest grid, since errors in x and in y can cancel.
double grid_error(const std::vector<Floquet::Grid>& grids, const Measure& measure) {
  return std::max(gci(grids, measure), std::abs(measure(grids[fine]) - measure(grids[coarse])));
}

FloquetExponent with_errors(FloquetExponent exponent, const std::vector<Floquet::Grid>& grids) {
  const auto on = [&](const Floquet::Grid& grid) {
    const auto distance = [&](const FloquetExponent& other) {
      return portable::abs(other.sigma - exponent.sigma);
    };
    return std::ranges::min(grid.exponents, {}, distance).sigma;
  };
  const double in_re = grid_error(grids, [&](const auto& grid) { return on(grid).real(); });
  const double in_im = grid_error(grids, [&](const auto& grid) { return on(grid).imag(); });
  const Complex shift = on(grids[longer]) - on(grids[coarse]);
  exponent.growth_error += in_re + std::abs(shift.real());
  exponent.error += portable::abs({in_re, in_im}) + portable::abs(shift);
  exponent.converged = exponent.converged &&
                       exponent.growth_error < converged_floor + std::abs(exponent.sigma.real()) /
                                                                     rate_over_converged_error;
  return exponent;
}

/// Waves far behind the front are neutral in an endless domain. Their exponents rise to 0 with the
/// length, so it must be enough that they stay below it.
bool all_decay(const std::vector<Floquet::Grid>& grids) {
  const Measure top = [](const Floquet::Grid& grid) {
    return grid.exponents.front().sigma.real() + grid.exponents.front().error;
  };
  return top(grids[fine]) + gci(grids, top) < -sponge_uncertainty &&
         std::ranges::all_of(grids, [&](const Floquet::Grid& grid) { return top(grid) < 0; });
}

bool growth_has_converged(const std::vector<FloquetExponent>& exponents) {
  return exponents.front().sigma.real() > 0 &&
         std::ranges::all_of(exponents, [](const FloquetExponent& exponent) {
           return exponent.converged || exponent.sigma.real() < 0;
         });
}

/// Reports a share of the work that takes about so many ticks. The true number is not known.
Tick easing(const Effort& effort, double share, double ticks) {
  return [&effort, left = std::make_shared<double>(share), ticks] {
    effort.progress(*left / ticks);
    *left -= *left / ticks;
  };
}

}  // namespace

std::vector<FloquetExponent> floquet_exponents(const Orbit& orbit, const Forcing& forcing,
                                               int count, const Tick& tick) {
  constexpr double tolerance = 1e-4;
  FlowMap flow(orbit.grid, forcing);
  const PointMap period = period_map(orbit, flow);
  const auto map = [&](const Point& point) {
    if (tick) tick();
    return period(point);
  };
  Point start = flow.disturbance(1);
  // The steady wave does not couple its wall modes, so the short ones too must be there at first.
  if (orbit.waves == 0 && orbit.grid.rows() > 1) start.back() += 0.1;
  const auto after_restarts = [&](int restarts) {
    std::vector<FloquetExponent> exponents;
    for (const auto& [mu, residual] :
         leading_multipliers(map, orbit.point, start, 2 * count, tolerance, restarts)) {
      const Complex sigma = portable::log({mu.real(), std::abs(mu.imag())}) / orbit.period;
      if (std::ranges::count(exponents, sigma, &FloquetExponent::sigma) > 0) continue;
      const double error = residual / portable::abs(mu) / orbit.period;
      if (std::ssize(exponents) < count)
        exponents.push_back({sigma, error, error, error * orbit.period < 10 * tolerance});
    }
    return exponents;
  };
  constexpr int most_restarts = 12;
  // Each restart costs some 25 periods, and all may take 800 time units.
  if (!is_spectral(orbit.grid))
    return after_restarts(std::min(static_cast<int>(32 / orbit.period), most_restarts));
  // Restarts go into the crowd of waves far behind the front. Those matter only if nothing grows,
  // and then need many, since the spectral scheme hardly damps them.
  std::vector<FloquetExponent> exponents = after_restarts(0);
  return growth_has_converged(exponents) ? exponents : after_restarts(most_restarts);
}

Floquet judge_floquet(std::vector<Floquet::Grid> grids, int count) {
  const Estimate period{grids[fine].period,
                        grid_error(grids, &Floquet::Grid::period) +
                            std::abs(grids[longer].period - grids[coarse].period)};
  std::vector<FloquetExponent> exponents;
  for (const FloquetExponent& exponent : grids[fine].exponents) {
    if (std::ssize(exponents) < count) exponents.push_back(with_errors(exponent, grids));
  }
  const bool grows = std::ranges::any_of(exponents, [](const FloquetExponent& exponent) {
    return exponent.sigma.real() > exponent.growth_error;
  });
  using enum Floquet::Verdict;
  const Floquet::Verdict verdict = grows ? unstable : all_decay(grids) ? stable : undecided;
  return {period, exponents, verdict, std::move(grids)};
}

std::string to_text(Floquet::Verdict verdict) { return floquet_verdicts.of(verdict); }

double floquet_dy(const RunSettings& grid, int waves, double dx) {
  const double one = grid.width / std::max(waves, 1);
  if (!is_spectral(grid)) return one / std::max(16.0, 2 * std::round(one / (8 * dx)));
  // Rows come in sixes, which are whole on the two coarser grids too.
  return one / (6 * std::max(2.0, std::round(0.44 * one * (usual_spectral_dx / dx))));
}

RunSettings floquet_grid(double width, int waves, const Forcing& forcing) {
  require_range("width", width, 1e-3, 1e5);
  require_range("mode", waves, 0, 64);
  RunSettings grid{.scheme = "fitted", .width = width, .foil = false, .y_order = 4};
  grid.length = std::max(16.0, std::ceil(2 * forcing.reach));
  // The work goes as the area, times the period, over dx^3; and the period as the cell's size.
  const double work = width * grid.length * (waves == 0 ? 5 : width / waves) / 2000;
  const double spacing = std::min(0.05 * portable::pow(std::max(work, 1.0), 1.0 / 3), 0.09);
  grid.dx = std::min(spacing, forcing.scale / 4.2);
  grid.dy = floquet_dy(grid, waves, spacing);
  return grid;
}

RunSettings spectral_floquet_grid(double width, int waves, const Forcing& forcing) {
  RunSettings grid = floquet_grid(width, waves, forcing);
  grid.scheme = "spectral";
  grid.y_order = RunSettings{}.y_order;
  grid.length = std::max(12.0, std::ceil(1.5 * forcing.reach));
  grid.dx = 0.66 * coarsest_dx(forcing);
  grid.dy = floquet_dy(grid, waves, usual_spectral_dx);
  return grid;
}

Floquet floquet(const RunSettings& finest, const Forcing& forcing, int waves, int count,
                const Effort& effort) {
  require_range("mode", waves, 0, 64);
  require_range("count", count, 1, 10);
  validate(finest, forcing);
  // Arnoldi's iteration holds some dozens of copies.
  require_range("the number of cells", 1.0 * finest.rows() * finest.columns(), 0, 1e7);
  const int images = finest.rows() == 1 ? 1 : std::max(waves, 1);
  RunSettings one = finest;
  one.width /= images;
  one.mode.reset();
  if (finest.rows() > 1 && one.rows() < 8)
    throw BadInput(fmt::format("a wave needs 8 rows or more; use dy <= {:.3g}", one.width / 8));
  // At the spectral scheme's order, a smaller step changes the error by as much.
  const bool spectral = is_spectral(one);
  std::vector<RunSettings> grids{coarsened(one, spectral ? 1.5 : 2, forcing),
                                 coarsened(one, spectral ? 1.2 : std::numbers::sqrt2, forcing),
                                 one};
  grids.push_back(grids[coarse]);
  grids[longer].length *= 1.5;
  const Orbit first = find_orbit(grids[coarse], forcing, waves / images, easing(effort, 0.1, 100));
  std::vector<Floquet::Grid> results(grids.size());
  parallel_for(
      grids.size(),
      [&](std::size_t job) {
        const GridName name = std::array{fine, medium, longer, coarse}[job];
        const Tick tick = name == fine ? easing(effort, 0.9, 100) : nullptr;
        const std::optional<Orbit> orbit =
            name == coarse ? first : follow_orbit(first, grids[name], forcing, tick);
        if (!orbit) {
          throw ComputationError(fmt::format(
              "no periodic pattern was found at dx = {:.3g} and length = {}, though there is one "
              "at dx = {:.3g} and length = {}",
              grids[name].dx, grids[name].length, first.grid.dx, first.grid.length));
        }
        const Orbit all = repeated(*orbit, images);

        results[name] = {all.grid, all.period, floquet_exponents(all, forcing, count + 1, tick)};
      },
      effort.threads);
  return judge_floquet(std::move(results), count);
}

}  // namespace detcert
