// Runs the benchmarks, and prints the ratios between them.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>

#include "ci/tools/benchmarks/results.hpp"
#include "detcert/flow/parallel/execution.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

class Collector : public benchmark::ConsoleReporter {
 public:
  Collector() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      if (run.iterations == 0) continue;
      if (run.run_type == Run::RT_Aggregate && run.aggregate_name != "median") continue;
      Counters& counters = results[run.run_name.function_name];
      counters["seconds"] =
          run.GetAdjustedRealTime() / benchmark::GetTimeUnitMultiplier(run.time_unit);
      for (const auto& [name, counter] : run.counters) counters[name] = counter.value;
    }
  }

  Results results;
};

void print_ratios(const Results& results) {
  const auto of = [&](const std::string& name, const std::string& counter = "rate") {
    return results.contains(name) ? results.at(name).at(counter) : NAN;
  };
  const auto seconds = [&](const std::string& name) { return of(name, "seconds"); };
  // The scheme as its formulas read: 21 in x, one of them a division, and 8 in y.
  constexpr double operations = 29;
  const double tuned = of("step/" + isa_name(Execution{}.isa));
  const double fitted = of("step/fitted");
  Table table{"\nRatios", {"what", "value"}};
  const auto add = [&](const std::string& what, double value) {
    table.rows.push_back({what, value});
  };
  for (const Isa isa : available_isas())
    add(fmt::format("captured: speed of the tuned step ({}) over the plain one", isa_name(isa)),
        of("step/" + isa_name(isa)) / of("step/plain"));
  add("captured: share of the core's peak of additions and multiplications",
      operations * tuned / of("peak"));
  add("captured: time with the foil over time without", tuned / of("step/foil"));
  add("captured: speed of the steps on two threads over one", of("step/two-threads") / tuned);
  add("captured: time of a cell-step on a grid ten times as large", tuned / of("step/large"));
  add("fitted: time of a cell-step over a captured one", tuned / fitted);
  add("fitted: speed of the steps on two threads over one", of("step/fitted-two-threads") / fitted);
  add("fitted: time of a cell-step on a grid ten times as large", fitted / of("step/fitted-large"));
  add("fitted: time of a cell-step in one row over one in 2D", fitted / of("step/fitted-one-row"));
  add("fitted: time of the whole command over the captured one",
      seconds("command/fitted") / seconds("command/captured"));
  for (const std::string scheme : {"captured", "fitted"}) {
    const std::string command = "command/" + scheme;
    add(scheme + ": speed of the whole command on two threads over one",
        seconds(command) / seconds(command + "-two-threads"));
    add(scheme + ": the same for two processes side by side",
        2 * seconds(command) / seconds(command + "-two-processes"));
    for (const char* forcing : {"arrhenius", "own", "typed"})
      add(fmt::format("{}: time of a run with the {} forcing over the Gaussian", scheme, forcing),
          seconds(fmt::format("step/{}-{}", scheme, forcing)) /
              seconds("step/" + scheme + "-gaussian"));
  }
  const std::string fourth_order = "fitted --y-order 4";
  for (const std::string& method : {std::string("captured"), fourth_order})
    add(fmt::format("limit-cycle: time to 1e-3 of {} over spectral", method),
        seconds_to(1e-3, results, "limit-cycle", method) /
            seconds_to(1e-3, results, "limit-cycle", "spectral"));
  for (const std::string flow : {"limit-cycle", "one-wave"}) {
    add(fmt::format("{}: time to 1e-4 of {} over spectral", flow, fourth_order),
        seconds_to(1e-4, results, flow, fourth_order) /
            seconds_to(1e-4, results, flow, "spectral"));
    add(flow + ": seconds of spectral to 1e-4", seconds_to(1e-4, results, flow, "spectral"));
  }
  add("settled-cycle: seconds of spectral to 1e-8",
      seconds_to(1e-8, results, "settled-cycle", "spectral"));
  add("wide channel: time of captured over spectral",
      seconds("wide/captured") / seconds("wide/spectral"));
  for (const std::string scheme : {"captured", "spectral"})
    add("wide channel: error of " + scheme, wide_error(results, scheme));
  for (const auto& [name, arguments] : exponent_commands) {
    for (const char* counter : {"seconds", "error"})
      add(fmt::format("{}: {} of fitted over spectral", name, counter),
          of("exponents/" + name + "/fitted", counter) /
              of("exponents/" + name + "/spectral", counter));
  }
  add("time of neutral at zeta 1 over 1.05",
      seconds("command/neutral-1") / seconds("command/neutral-1.05"));
  add("time of a counted spectrum over a 100-point growth curve",
      seconds("spectrum") / seconds("growth-curve"));
  add("evaluations of R for each root of the curve", of("growth-curve", "evaluations") / 100);
  add("evaluations of R for a counted spectrum", of("spectrum", "evaluations"));
  for (const auto& [name, flags] : proofs)
    add("time of the proof of " + flags + " over the default one",
        seconds("command/proof-" + name) / seconds("command/proof-default"));
  fmt::print("{}", to_text(table, 3));
}

}  // namespace
}  // namespace detcert

int main(int count, char** values) {
  benchmark::Initialize(&count, values);
  if (benchmark::ReportUnrecognizedArguments(count, values)) return 2;
  detcert::register_steps();
  detcert::register_commands();
  detcert::register_work_precision();
  detcert::Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  detcert::print_ratios(collector.results);
  detcert::draw_work_precision(collector.results);
}
