// Whole commands, with their start, output and pictures.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cstdlib>

#include "ci/tools/benchmarks/results.hpp"

namespace detcert {
namespace {

void run_line(benchmark::State& state, const std::string& line) {
  while (state.KeepRunning()) {
    if (std::system(line.c_str()) != 0) state.SkipWithError(line.c_str());
  }
}

void add(const std::string& name, const std::string& line) {
  benchmark::RegisterBenchmark(("command/" + name).c_str(), run_line, line)
      ->UseRealTime()
      ->Iterations(1)
      ->Repetitions(5)
      ->ReportAggregatesOnly()
      ->Unit(benchmark::kMillisecond);
}

std::string detcert(const std::string& arguments) {
  return fmt::format("build/release/detcert {} > /dev/null", arguments);
}

std::string simulate(const std::string& flags, const std::string& folder = "run") {
  return detcert(fmt::format("simulate {} --overwrite --out out/bench/{}", flags, folder));
}

}  // namespace

void register_commands() {
  for (const std::string scheme : {"captured", "fitted"}) {
    const std::string channel = fmt::format(
        "--scheme {} --alpha 4.5 --width 80 --length 30 --dx 0.02 --dy 0.1 --t-end 50", scheme);
    const std::string alone = channel + " --threads 1";
    add(scheme, simulate(alone));
    add(scheme + "-two-threads", simulate(channel + " --threads 2"));
    add(scheme + "-two-processes",
        fmt::format("{} & {} && wait $!", simulate(alone), simulate(alone, "other-run")));
  }
  for (const std::string zeta : {"1", "1.05"})
    add("neutral-" + zeta, detcert("neutral --zeta " + zeta));
  for (const auto& [name, flags] : proofs)
    add(fmt::format("proof-{}", name), detcert(fmt::format("spectrum --prove {}", flags)));
}

}  // namespace detcert
