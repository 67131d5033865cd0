// Runs the benchmarks, and prints the ratios between them.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cmath>

#include "ci/benchmarks/results.hpp"
#include "detcert/flow/execution.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

class Collector : public benchmark::ConsoleReporter {
 public:
  Collector() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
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
  // Counted in flow/captured/pass.cpp: 21 in x, one of them a division, and 8 in y.
  constexpr double operations = 29;
  const double tuned = of("step/" + isa_name(Execution{}.isa));
  Table table{"\nRatios", {"what", "value"}};
  for (const Isa isa : available_isas())
    table.rows.push_back(
        {fmt::format("speed of the tuned step ({}) over the plain one", isa_name(isa)),
         of("step/" + isa_name(isa)) / of("step/plain")});
  table.rows.insert(
      table.rows.end(),
      {{"speed on two threads over one", of("step/two-threads") / tuned},
       {"time with the foil over time without", tuned / of("step/foil")},
       {"time of a cell-step on a grid ten times as large", tuned / of("step/large")},
       {"share of the core's peak of additions and multiplications",
        operations * tuned / of("peak")},
       {"time of a counted spectrum over a 100-point growth curve",
        of("spectrum", "seconds") / of("growth-curve", "seconds")},
       {"evaluations of R for each root of the curve", of("growth-curve", "evaluations") / 100},
       {"evaluations of R for a counted spectrum", of("spectrum", "evaluations")},
       {"time to 1% on the limit cycle, fitted over captured",
        seconds_to_one_percent(results, "fitted") / seconds_to_one_percent(results, "captured")}});
  fmt::print("{}", to_text(table, 3));
}

}  // namespace
}  // namespace detcert

int main(int count, char** values) {
  benchmark::Initialize(&count, values);
  if (benchmark::ReportUnrecognizedArguments(count, values)) return 2;
  detcert::register_steps();
  detcert::register_work_precision();
  detcert::Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  detcert::print_ratios(collector.results);
  detcert::draw_work_precision(collector.results);
}
