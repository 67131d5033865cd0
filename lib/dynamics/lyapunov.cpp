#include "detcert/dynamics/lyapunov.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/dynamics/grids.hpp"
#include "detcert/numerics/enum_names.hpp"
#include "detcert/numerics/parallel.hpp"

namespace detcert {
namespace {

constexpr EnumNames<Lyapunov::Verdict, 4> lyapunov_verdicts{
    {"steady", "regular", "chaotic", "undecided"}};

constexpr int parts = 8;
constexpr int left_out = 4;
constexpr double student = 2.36;  // 95% for the mean of eight parts
constexpr double at_rest = 1e-4;  // a swing of u_s
/// The widest error bar about 0 that counts as regular: a third of the weakest chaos that was seen.
constexpr double resolution = 2e-3;

/// The log of the growth that takes a part of 1e-6 in the start to the size of the cells.
constexpr double transient_gain = 12;
/// Chaos lasts if the exponent over the second half keeps this share of that over the whole.
constexpr double lasting_share = 0.25;

double measured_time(const LyapunovRun& run) {
  return run.settings.t_end * parts / (parts + left_out);
}

Estimate combined(const std::vector<LyapunovRun>& runs, std::size_t k) {
  const auto value = [&](int run) { return runs[run].exponents[k].value; };
  const double fine = (value(0) + value(1)) / 2;
  const double coarse = (value(2) + value(3)) / 2;
  const double scatter =
      portable::abs({runs[0].exponents[k].error, runs[1].exponents[k].error}) / 2;
  // A disturbance that only sways, or grows as t does, still gains a factor of e or so.
  const double finite_time_bias = 1 / measured_time(runs[0]);
  // At second order and this ratio of grids, the GCI is their difference.
  return {fine, student * scatter + finite_time_bias + std::abs(value(0) - value(1)) / 2 +
                    std::abs(fine - coarse)};
}

}  // namespace

LyapunovRun lyapunov_run(const RunSettings& settings, const Forcing& forcing, int count,
                         const Effort& effort) {
  require_range("count", count, 1, 16);
  require_range("t_end", settings.t_end, 240, 1e7);
  const int intervals = static_cast<int>(std::lround(settings.t_end / (parts + left_out) / 10));
  const double interval = settings.t_end / (parts + left_out) / intervals;
  FlowMap flow(settings, forcing);
  const PointMap map = [&](const Point& point) { return flow.after(point, interval); };
  Point point = flow.start();
  std::vector<Point> directions;
  std::vector<std::vector<double>> rates(count, std::vector<double>(parts));
  std::vector<double> u_s;
  for (int part = -left_out; part < parts; ++part) {
    u_s.clear();
    // The disturbances have the second half of the time that is left out, to find their directions.
    for (int k = 0; k < count && part == -left_out / 2; ++k)
      directions.push_back(flow.disturbance(settings.seed + 1000 * (k + 1)));
    for (int i = 0; i < intervals; ++i) {
      Point next;
      try {
        next = directions.empty() ? flow.fit_step(point, interval) : map(point);
      } catch (const ComputationError& error) {
        throw ComputationError(
            fmt::format("{}, counted from t = {:.6g} of the run with seed {}", error.what(),
                        ((part + left_out) * intervals + i) * interval, settings.seed));
      }
      for (std::size_t k = 0; k < directions.size(); ++k) {
        Point grown = derivative_along(map, point, next, directions[k]);
        for (std::size_t other = 0; other < k; ++other)
          grown = plus(grown, -dot(grown, directions[other]), directions[other]);
        const double growth = norm(grown);
        directions[k] = plus(Point(grown.size()), 1 / growth, grown);
        if (part >= 0) rates[k][part] += portable::log(growth) / (intervals * interval);
      }
      point = std::move(next);
      std::ranges::copy(flow.front(point).u_s, std::back_inserter(u_s));
      effort.progress(interval / settings.t_end);
    }
  }
  LyapunovRun run{settings};
  for (const std::vector<double>& rate : rates)
    run.exponents.push_back({mean(rate), standard_deviation(rate) / std::sqrt(parts - 1.0)});
  std::ranges::stable_sort(run.exponents, std::greater{}, &Estimate::value);
  run.late = mean(std::span(rates.front()).last(parts / 2));
  run.swing = std::ranges::max(u_s) - std::ranges::min(u_s);
  return run;
}

Lyapunov judge_lyapunov(std::vector<LyapunovRun> runs) {
  if (runs.size() != 4) throw BadInput("a verdict needs two runs on each of two grids");
  Lyapunov result;
  result.runs = std::move(runs);
  for (std::size_t k = 0; k < result.runs[0].exponents.size(); ++k)
    result.exponents.push_back(combined(result.runs, k));
  const auto [value, error] = result.exponents.front();
  const auto count = [&](bool (*is)(const LyapunovRun&, Estimate)) {
    return std::ranges::count_if(result.runs, [&](auto& run) { return is(run, run.exponents[0]); });
  };
  const auto steady = count([](const LyapunovRun& run, Estimate top) {
    return run.swing < at_rest && top.value + student * top.error < 0;
  });
  const auto regular = count([](const LyapunovRun& run, Estimate top) {
    return run.swing >= at_rest && std::abs(top.value) < resolution / 2;
  });
  // A flow that leaves an unstable orbit also has a positive exponent, but only until it has left.
  // Chaos that ends within the run was a transient too.
  const auto chaotic = count([](const LyapunovRun& run, Estimate top) {
    return run.swing >= at_rest && top.value > student * top.error &&
           top.value * measured_time(run) > transient_gain && run.late > lasting_share * top.value;
  });
  using Verdict = Lyapunov::Verdict;
  if (steady == 4) result.verdict = Verdict::steady;
  if (regular == 4 && std::abs(value) <= error && error <= resolution)
    result.verdict = Verdict::regular;
  if (chaotic == 4 && value > error) result.verdict = Verdict::chaotic;
  result.reason = fmt::format("of the 4 runs, {} come to rest, {} stay regular and {} stay chaotic",
                              steady, regular, chaotic);
  if (result.verdict == Verdict::undecided && std::max(regular, chaotic) == 4)
    result.reason += ", but the error bar is too wide";
  return result;
}

std::string to_text(Lyapunov::Verdict verdict) { return lyapunov_verdicts.of(verdict); }

double lyapunov_dy(const RunSettings& grid, double dx) {
  if (!is_spectral(grid)) return 3.2 * dx;
  // Rows come in sixes, which are whole on the coarser grid too.
  return grid.width / (6 * std::max(2.0, std::round(0.6 * grid.width * (usual_spectral_dx / dx))));
}

RunSettings lyapunov_grid(double width, const Forcing& forcing) {
  require_range("width", width, 1e-3, 1e5);
  const double spacing = std::clamp(0.085 * portable::pow(width / 20, 1.0 / 3), 0.04, 0.085);
  RunSettings grid{.scheme = "fitted", .width = width, .foil = false};
  grid.dy = lyapunov_dy(grid, spacing);
  grid.length = std::max(12.0, std::ceil(1.5 * forcing.reach));
  grid.dx = std::min(spacing, forcing.scale / 3.2);
  // A forcing that needs more cells gets less time.
  grid.t_end = 120 * std::max(10.0, std::round(40 * square(grid.dx / spacing) * 12 / grid.length));
  return grid;
}

RunSettings spectral_lyapunov_grid(double width, const Forcing& forcing) {
  RunSettings grid = lyapunov_grid(width, forcing);
  grid.scheme = "spectral";
  grid.dx = 0.66 * coarsest_dx(forcing);
  grid.dy = lyapunov_dy(grid, usual_spectral_dx);
  return grid;
}

Lyapunov lyapunov(const RunSettings& finest, const Forcing& forcing, int count,
                  const Effort& effort) {
  validate(finest, forcing);
  require_range("amplitude", finest.amplitude, 1e-3, 0.5);
  require_range("seed", static_cast<double>(finest.seed), 0, 1e15);
  std::vector<RunSettings> all(4, finest);
  double cost = 0;
  for (int i = 0; i < 4; ++i) {
    if (i >= 2) all[i] = coarse_long_grid(finest, forcing);
    // A start with a symmetry could hold the flow on an unstable orbit, which would pass for chaos.
    all[i].mode.reset();
    all[i].seed += i;
    all[i].kick = finest.amplitude * (1 + i / 4.0);
    cost += all[i].cost();
  }
  const auto run = [&](const RunSettings& settings) {
    const auto progress = [&](double share) { effort.progress(share * settings.cost() / cost); };
    return lyapunov_run(settings, forcing, count, {1, progress});
  };
  return judge_lyapunov(parallel_map(all, run, effort.threads));
}

}  // namespace detcert
