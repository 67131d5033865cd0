#include "verification/support/runs/transient.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/run/simulation.hpp"
#include "detcert/flow/spectral/spectral.hpp"
#include "detcert/numerics/interpolation.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/numerics/range.hpp"
#include "verification/support/runs/runs.hpp"

namespace detcert {
namespace {

/// With a sample every dx in time, so many of them interpolate far better than the schemes step.
constexpr int stencil = 10;
/// What starts at the depth t / 2 can just reach the shock. At a fifth of the length the spectral
/// scheme's absorber is down to 1e-8, and the sponge has not begun.
constexpr double length_per_time = 2.5;
constexpr double least_length = 20;
/// The coarsest grid, on which the standard case is right to 1e-5.
constexpr double coarsest_spectral_dx = 0.07;
constexpr double coarsest_dy = 0.3;
/// Each grid is finer by sqrt 2, so at fifth order its error is less by this factor or more.
constexpr double fall_per_grid = 5.65;
/// Counted from 0, grid 3 gives the standard case its full accuracy, and grid 2 this one.
constexpr double accuracy_of_grid_2 = 1.5e-7;
/// A further grid may take so many cells times steps, which is some 15 seconds.
constexpr double highest_cost = 1e8;
constexpr double highest_first_cost = 20 * highest_cost;

RunSettings settings_of(const Transient& transient, const TransientGrid& grid) {
  return {.model = transient.model,
          .scheme = to_text(grid.scheme),
          .width = transient.width,
          .length = std::max(
              {least_length, length_per_time * transient.end, make_forcing(transient.model).reach}),
          .dx = grid.dx,
          .dy = transient.width / grid.rows,
          .t_end = transient.end,
          .y_order = grid.scheme == SchemeKind::fitted ? 4 : 2};
}

std::vector<double> on_rows(const std::vector<double>& modes, const Cosines& cosines) {
  std::vector<double> values;
  for (const std::vector<double>& row : cosines)
    values.push_back(std::inner_product(modes.begin(), modes.end(), row.begin(), 0.0));
  return values;
}

std::vector<double> modes_of(const std::vector<double>& values, const Cosines& cosines) {
  const std::size_t rows = values.size();
  std::vector<double> modes(rows);
  for (std::size_t j = 0; j < rows; ++j) {
    for (std::size_t m = 0; m < rows; ++m)
      modes[m] += (m == 0 ? 1 : 2) * values[j] * cosines[j][m] / static_cast<double>(rows);
  }
  return modes;
}

}  // namespace

Cosines cosines_at(const std::vector<double>& shares, std::size_t modes) {
  Cosines cosines;
  for (const double share : shares) {
    std::vector<double>& row = cosines.emplace_back(modes);
    for (std::size_t m = 0; m < modes; ++m)
      row[m] = portable::cos(static_cast<double>(m) * pi * share);
  }
  return cosines;
}

std::vector<double> row_centres(std::size_t rows) {
  std::vector<double> shares(rows);
  for (std::size_t j = 0; j < rows; ++j)
    shares[j] = (static_cast<double>(j) + 0.5) / static_cast<double>(rows);
  return shares;
}

Front FrontSeries::at(double time, const Cosines& cosines) const {
  const auto after = std::ranges::lower_bound(modes, time, {}, &Front::time) - modes.begin();
  const auto first = modes.begin() + std::clamp<std::ptrdiff_t>(after - stencil / 2, 0,
                                                                std::ssize(modes) - stencil);
  std::array<double, stencil> times{};
  std::transform(first, first + stencil, times.begin(), [](const Front& at) { return at.time; });
  Front now{time, std::vector<double>(size()), std::vector<double>(size())};
  for (auto sample = first; sample != first + stencil; ++sample) {
    const double weight = lagrange_term(times, sample->time, time);
    for (std::size_t m = 0; m < size(); ++m) {
      now.x_s[m] += weight * sample->x_s[m];
      now.u_s[m] += weight * sample->u_s[m];
    }
  }
  return {time, on_rows(now.x_s, cosines), on_rows(now.u_s, cosines)};
}

FrontSeries series_of(const std::vector<Front>& samples) {
  const std::size_t rows = samples.front().x_s.size();
  const Cosines cosines = cosines_at(row_centres(rows), rows);
  FrontSeries series;
  for (const Front& front : samples)
    series.modes.push_back(
        {front.time, modes_of(front.x_s, cosines), modes_of(front.u_s, cosines)});
  return series;
}

FrontSeries run_transient(const Transient& transient, const TransientGrid& grid) {
  const Wave wave(transient.model);
  const RunSettings settings = settings_of(transient, grid);
  const std::unique_ptr<Scheme> scheme = make_scheme(wave, settings, {});
  const Cosines cosines = cosines_at(row_centres(grid.rows), transient.start.size());
  FlowState state = scheme->start(on_rows(transient.start, cosines));
  const int samples = std::max(static_cast<int>(std::ceil(transient.end / grid.dx)) + 1, stencil);
  std::vector<Front> fronts;
  for (const double time : linear_range(0, transient.end, samples)) {
    if (time > 0) scheme->advance(state, time);
    fronts.push_back(scheme->front(state));
  }
  return series_of(fronts);
}

std::vector<double> differences(const FrontSeries& one, const FrontSeries& other) {
  const Cosines cosines = cosines_at(row_centres(one.size()), std::max(one.size(), other.size()));
  std::vector<double> all;
  for (const Front& sample : one.modes) {
    const Front own = one.at(sample.time, cosines);
    const Front theirs = other.at(sample.time, cosines);
    for (std::size_t j = 0; j < cosines.size(); ++j)
      all.insert(all.end(), {own.x_s[j] - theirs.x_s[j], own.u_s[j] - theirs.u_s[j]});
  }
  return all;
}

FrontError mean_error(const FrontSeries& one, const FrontSeries& other) {
  std::array<std::vector<double>, 2> sizes;
  std::size_t count = 0;
  for (const double difference : differences(one, other))
    sizes.at(count++ % 2).push_back(std::abs(difference));
  return {mean(sizes[0]), mean(sizes[1])};
}

TransientGrid transient_grid(const Transient& transient, SchemeKind scheme, double refinement) {
  // The spectral scheme damps the last third of its modes.
  const double rows = std::max(
      {transient.width / coarsest_dy, 8.0, 1.5 * static_cast<double>(transient.start.size())});
  // A multiple of 4 keeps its transform fast.
  return {scheme, coarsest_spectral_dx * dx_share(transient.model) / refinement,
          4 * static_cast<int>(std::ceil(rows * refinement / 4 - 1e-9))};
}

ExactTransient exact_transient(const Transient& transient, double accuracy, int threads) {
  const auto grid = [&](int k) {
    return transient_grid(transient, SchemeKind::spectral, std::sqrt(1 << k));
  };
  const auto run = [&](int k) -> std::optional<FrontSeries> {
    try {
      return run_transient(transient, grid(k));
    } catch (const ComputationError&) {
      return std::nullopt;  // a finer grid may still resolve it
    }
  };
  const auto cost = [&](int k) {
    return settings_of(transient, grid(k)).length * transient.end * grid(k).rows /
           square(grid(k).dx);
  };
  const int first = accuracy < accuracy_of_grid_2 ? 3 : 2;
  if (cost(first) > highest_first_cost)
    throw BadInput(
        "the reference for this case would take too long; use a narrower channel, or end sooner "
        "with --to");
  // The finest first, so that the cores finish together.
  auto runs = parallel_map(std::vector{first, first - 1, first - 2}, run, threads);
  for (int next = first + 1;; ++next) {
    double error = HUGE_VAL;
    if (runs[0] && runs[1]) {
      error = largest(differences(*runs[0], *runs[1]));
      // Richardson's estimate holds only if the changes do fall at that rate.
      if (runs[2] && largest(differences(*runs[1], *runs[2])) >= fall_per_grid * error)
        error /= fall_per_grid - 1;
    }
    if (error > accuracy && cost(next) <= highest_cost) {
      runs.insert(runs.begin(), run(next));
    } else if (std::isfinite(error)) {
      return {std::move(*runs[0]), error};
    } else {
      throw BadInput(
          fmt::format("from this start the front does not stay smooth until t = {:g}, so there is "
                      "no reference; bend it less, or end sooner with --to",
                      transient.end));
    }
  }
}

}  // namespace detcert
