#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <array>
#include <cmath>

#include "ci/tools/benchmarks/results.hpp"
#include "detcert/flow/run/simulation.hpp"
#include "detcert/io/tables/table.hpp"
#include "regression/limit_cycle.hpp"
#include "reports/gnuplot.hpp"
#include "reports/tables.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/runs/limit_cycle.hpp"

namespace detcert {
namespace {

constexpr std::array methods{"captured", "fitted", "fitted-fourth-order"};

void limit_cycle(benchmark::State& state, const RunSettings& settings) {
  reference_folder() = "reference";
  const double exact = to_json(read_baseline(limit_cycle_name).value("amplitude").value).number();
  while (state.KeepRunning()) {
    const LimitCycle cycle =
        measure_limit_cycle(Simulation(settings).finish(settings.t_end - limit_cycle_window));
    state.counters["error"] = std::abs(cycle.amplitude / exact - 1);
  }
}

/// The seconds and the errors of one method, from coarse to fine.
Columns work_and_error(const Results& results, const std::string& method) {
  Columns columns(2);
  for (const auto& [name, counters] : results) {
    if (!name.starts_with("limit-cycle/" + method + '/')) continue;
    columns[0].push_back(counters.at("seconds"));
    columns[1].push_back(counters.at("error"));
  }
  return columns;
}

}  // namespace

// Each method has the shape of cell that suits it. The fitted scheme needs no fine dx to read its
// shock, and at fourth order few rows.
void register_work_precision() {
  const auto add = [](const char* method, int number, const RunSettings& settings) {
    benchmark::RegisterBenchmark(fmt::format("limit-cycle/{}/{}", method, number).c_str(),
                                 limit_cycle, settings)
        ->Iterations(1)
        ->Repetitions(3)
        ->ReportAggregatesOnly()
        ->Unit(benchmark::kMillisecond);
  };
  for (const int rows : {12, 16, 24, 32, 48, 64})
    add(methods[0], rows, limit_cycle_run("captured", 0.8 / rows, rows));
  for (const int rows : {16, 24, 32, 48, 64, 96})
    add(methods[1], rows, limit_cycle_run("fitted", 3.2 / rows, rows));
  for (const int level : {0, 1, 2, 3}) {
    RunSettings settings = limit_cycle_run("fitted", 0.2 / (1 << level), level < 2 ? 12 : 16);
    settings.y_order = 4;
    add(methods[2], level, settings);
  }
}

double seconds_to(double error, const Results& results, const std::string& method) {
  const Columns columns = work_and_error(results, method);
  const std::vector<double>& seconds = columns[0];
  const std::vector<double>& errors = columns[1];
  for (std::size_t i = 1; i < errors.size(); ++i) {
    if (errors[i - 1] < error || errors[i] > error) continue;
    return seconds[i - 1] *
           std::pow(seconds[i] / seconds[i - 1],
                    std::log(error / errors[i - 1]) / std::log(errors[i] / errors[i - 1]));
  }
  return NAN;
}

void draw_work_precision(const Results& results) {
  Drawing drawing{
      "work-precision", "work-precision",
      Json::Object{{"labels", Json::Array{"captured", "fitted", "fitted, fourth order in y"}}}};
  for (const char* method : methods) {
    const Columns columns = work_and_error(results, method);
    if (columns[0].empty()) return;
    const std::string file = fmt::format("work-precision-{}.csv", drawing.data.size() + 1);
    drawing.data[file] = format_table({"seconds", "error"}, columns);
  }
  const FolderLock lock("out/bench");
  fmt::print("{}\n", draw(drawing, "out/bench", {"png"}) ? "out/bench/work-precision.png"
                                                         : gnuplot_missing);
}

}  // namespace detcert
