// The time of the whole command, on one core, against the error of its answer.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>
#include <cstdlib>

#include "ci/tools/benchmarks/results.hpp"
#include "cli/programs/gnuplot.hpp"
#include "detcert/analysis/convergence.hpp"
#include "detcert/io/runs/front_file.hpp"
#include "detcert/io/tables/table.hpp"
#include "regression/limit_cycle.hpp"
#include "reports/drawing.hpp"
#include "reports/tables.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/independent/weighted_cycle.hpp"

namespace detcert {
namespace {

struct Flow {
  std::string name;
  double alpha, width;
  double t_end = 600;
};
const Flow limit_cycle{"limit-cycle", 3.5, 5};
/// At t = 600 what is left of the start is still 1e-5 of the cycle.
const Flow settled_cycle{"settled-cycle", 3.5, 5, 1200};
const Flow one_wave{"one-wave", 4.2, 8};

/// One method on one flow, with dx and the rows from coarse to fine. Each has the shape of cell
/// that suits it: the fitted scheme needs no fine dx to read its shock, and at fourth order few
/// rows.
struct Ladder {
  Flow flow;
  std::string method;
  std::vector<std::pair<double, int>> grids;

  [[nodiscard]] std::string name(double dx) const {
    return fmt::format("{}/{}/{}", flow.name, method, dx);
  }
};

const std::vector<Ladder> ladders{
    {limit_cycle, "captured", {{0.05, 16}, {0.025, 32}, {0.0125, 64}}},
    {limit_cycle, "fitted", {{0.2, 16}, {0.1, 32}, {0.05, 64}}},
    {limit_cycle,
     "fitted --y-order 4",
     {{0.2, 12}, {0.1, 12}, {0.05, 24}, {0.025, 40}, {0.0115, 64}}},
    {limit_cycle, "spectral", {{0.2, 8}, {0.16, 8}, {0.1, 12}, {0.07, 12}}},
    {one_wave, "fitted --y-order 4", {{0.08, 32}, {0.04, 48}, {0.02, 80}}},
    {one_wave, "spectral", {{0.2, 10}, {0.16, 16}, {0.1, 24}, {0.07, 32}, {0.05, 32}}},
    {settled_cycle, "spectral", {{0.1, 12}, {0.07, 12}, {0.05, 16}, {0.035, 16}, {0.025, 16}}}};

/// Times a run, and returns its front from a time on.
FrontHistory timed_run(benchmark::State& state, const std::string& flags, double width,
                       double from) {
  const std::string line = fmt::format(
      "build/release/detcert simulate --length 20 {} --width {} --threads 1 --no-foil "
      "--no-pictures "
      "--overwrite --out out/bench/run > /dev/null",
      flags, width);
  while (state.KeepRunning()) {
    if (std::system(line.c_str()) != 0) throw ComputationError(line + " failed");
  }
  return read_front_tail("out/bench/run/front.csv", width, from);
}

/// The seconds and the errors of the amplitude. An error is the grid's: it is taken from the limit
/// of the same run, which for the limit cycle under a sponge is stored.
Columns work_and_error(const Results& results, const Ladder& ladder) {
  Columns columns(2);
  std::vector<GridValue> amplitudes;
  for (const auto& [dx, rows] : ladder.grids) {
    if (!results.contains(ladder.name(dx))) return columns;
    amplitudes.push_back({dx, results.at(ladder.name(dx)).at("amplitude")});
  }
  reference_folder() = "reference";
  const bool spectral = ladder.method == "spectral";
  const double limit =
      spectral ? amplitudes.back().value
      : ladder.flow.name == limit_cycle.name
          ? to_json(read_baseline(limit_cycle_name).value("amplitude").value).number()
          : extrapolate(amplitudes, 2).value;
  if (spectral) amplitudes.pop_back();
  for (const auto& [dx, amplitude] : amplitudes) {
    columns[0].push_back(results.at(ladder.name(dx)).at("seconds"));
    columns[1].push_back(std::abs(amplitude / limit - 1));
  }
  return columns;
}

/// The modes of the wide channel's last front, up to ell = 2.
constexpr int wide_modes = 50;

}  // namespace

void register_work_precision() {
  for (const Ladder& ladder : ladders) {
    for (const auto& [dx, rows] : ladder.grids) {
      const std::string flags = fmt::format(
          "--scheme {} --alpha {} --dx {} --dy {} --mode 1 --amplitude 0.02 --t-end {}",
          ladder.method, ladder.flow.alpha, dx, ladder.flow.width / rows, ladder.flow.t_end);
      add_timed(ladder.name(dx), dx < 0.08 ? 1 : 5, [&ladder, flags](benchmark::State& state) {
        state.counters["amplitude"] =
            weighted_cycle(timed_run(state, flags, ladder.flow.width, ladder.flow.t_end - 200))
                .amplitude;
      });
    }
  }
  for (const auto& [name, grid] : {std::pair{"captured", "captured --dx 0.02 --dy 0.1"},
                                   {"spectral", "spectral --dx 0.16 --dy 0.4"},
                                   {"reference", "spectral --dx 0.1 --dy 0.25"}}) {
    const std::string flags = fmt::format("--scheme {} --alpha 4.5 --length 30 --t-end 100", grid);
    add_timed(fmt::format("wide/{}", name), 1, [flags](benchmark::State& state) {
      const FrontHistory last = timed_run(state, flags, 80, 100);
      for (int mode = 1; mode <= wide_modes; ++mode)
        state.counters[std::to_string(mode)] = mode_signal(last, mode).value.at(0);
    });
  }
}

double seconds_to(double error, const Results& results, const std::string& flow,
                  const std::string& method) {
  const auto ladder = std::ranges::find_if(
      ladders, [&](const Ladder& one) { return one.flow.name == flow && one.method == method; });
  const Columns columns = work_and_error(results, *ladder);
  const std::vector<double>& seconds = columns[0];
  const std::vector<double>& errors = columns[1];
  // An error can pass through zero, so it must stay under on every finer grid.
  std::size_t i = errors.size();
  while (i > 0 && errors[i - 1] <= error) --i;
  if (i == errors.size()) return NAN;
  if (i == 0) return seconds[0];
  return seconds[i - 1] *
         std::pow(seconds[i] / seconds[i - 1],
                  std::log(error / errors[i - 1]) / std::log(errors[i] / errors[i - 1]));
}

double wide_error(const Results& results, const std::string& scheme) {
  if (!results.contains("wide/" + scheme) || !results.contains("wide/reference")) return NAN;
  double error = 0, size = 0;
  for (int mode = 1; mode <= wide_modes; ++mode) {
    const double wanted = results.at("wide/reference").at(std::to_string(mode));
    error += square(results.at("wide/" + scheme).at(std::to_string(mode)) - wanted);
    size += square(wanted);
  }
  return std::sqrt(error / size);
}

void draw_work_precision(const Results& results) {
  Json::Array labels;
  Drawing drawing{"work-precision", "work-precision"};
  for (const Ladder& ladder : ladders) {
    const Columns columns = work_and_error(results, ladder);
    if (columns[0].empty()) return;
    labels.emplace_back(ladder.method);
    drawing.data[fmt::format("work-precision-{}.csv", labels.size())] =
        format_table({"seconds", "error"}, columns);
  }
  drawing.variables = Json::Object{{"labels", labels}};
  const FolderLock lock("out/bench");
  fmt::print("{}\n", draw(drawing, "out/bench", {"png"}) ? "out/bench/work-precision.png"
                                                         : gnuplot_missing);
}

}  // namespace detcert
