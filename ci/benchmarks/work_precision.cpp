#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "ci/benchmarks/results.hpp"
#include "detcert/io/table.hpp"
#include "regression/limit_cycle.hpp"
#include "reports/gnuplot.hpp"
#include "reports/tables.hpp"
#include "verification/harness/check.hpp"
#include "verification/limit_cycle/flow.hpp"

namespace detcert {
namespace {

void limit_cycle(benchmark::State& state, const RunSettings& settings) {
  reference_folder() = "reference";
  const double exact = to_json(read_baseline(limit_cycle_name).value("amplitude").value).number();
  while (state.KeepRunning()) {
    const LimitCycle cycle =
        measure_limit_cycle(Simulation(settings).finish(settings.t_end - limit_cycle_window));
    state.counters["error"] = std::abs(cycle.amplitude / exact - 1);
  }
}

/// The seconds and the errors of one scheme, from coarse to fine.
Columns work_and_error(const Results& results, const std::string& scheme) {
  Columns columns(2);
  for (const auto& [name, counters] : results) {
    if (!name.starts_with("limit-cycle/" + scheme)) continue;
    columns[0].push_back(counters.at("seconds"));
    columns[1].push_back(counters.at("error"));
  }
  return columns;
}

}  // namespace

// Each scheme has the shape of cell that suits it: the fitted one needs no fine dx to read its
// shock.
void register_work_precision() {
  for (const auto& [scheme, dx_times_rows] : {std::pair{"captured", 0.8}, {"fitted", 3.2}}) {
    for (const int rows : {12, 16, 24, 32, 48}) {
      if (dx_times_rows / rows > 0.21) continue;
      benchmark::RegisterBenchmark(fmt::format("limit-cycle/{}/{}", scheme, rows).c_str(),
                                   limit_cycle, limit_cycle_run(scheme, dx_times_rows / rows, rows))
          ->Iterations(1)
          ->Unit(benchmark::kMillisecond);
    }
  }
}

double seconds_to_one_percent(const Results& results, const std::string& scheme) {
  const Columns columns = work_and_error(results, scheme);
  const std::vector<double>& seconds = columns[0];
  const std::vector<double>& error = columns[1];
  for (std::size_t i = 1; i < error.size(); ++i) {
    if (error[i - 1] < 0.01 || error[i] > 0.01) continue;
    return seconds[i - 1] *
           std::pow(seconds[i] / seconds[i - 1],
                    std::log(0.01 / error[i - 1]) / std::log(error[i] / error[i - 1]));
  }
  return NAN;
}

void draw_work_precision(const Results& results) {
  Drawing drawing{"work-precision", "work-precision",
                  Json::Object{{"labels", Json::Array{"captured", "fitted"}}}};
  for (const char* scheme : {"captured", "fitted"}) {
    const Columns columns = work_and_error(results, scheme);
    if (columns[0].empty()) return;
    const std::string file = fmt::format("work-precision-{}.csv", drawing.data.size() + 1);
    drawing.data[file] = format_table({"seconds", "error"}, columns);
  }
  const FolderLock lock("out/bench");
  fmt::print("{}\n", draw(drawing, "out/bench", {"png"}) ? "out/bench/work-precision.png"
                                                         : gnuplot_missing);
}

}  // namespace detcert
