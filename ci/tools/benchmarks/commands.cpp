// Whole commands, with their start, output and pictures.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <cstdlib>

#include "ci/tools/benchmarks/results.hpp"
#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {
namespace {

void run_line(benchmark::State& state, const std::string& line) {
  while (state.KeepRunning()) {
    if (std::system(line.c_str()) != 0) state.SkipWithError(line.c_str());
  }
}

void add(const std::string& name, const std::string& line) {
  add_timed("command/" + name, 5, [line](benchmark::State& state) { run_line(state, line); });
}

std::string detcert(const std::string& arguments) {
  return fmt::format("build/release/detcert {} > /dev/null", arguments);
}

std::string simulate(const std::string& flags, const std::string& folder = "run") {
  return detcert(fmt::format("simulate {} --overwrite --out out/bench/{}", flags, folder));
}

/// On one core. It also keeps the error bar of the largest growth rate.
void time_exponents(benchmark::State& state, const std::string& arguments) {
  create_directories(Path("out/bench"));
  run_line(state,
           fmt::format("build/release/detcert {} --threads 1 --json > out/bench/exponents.json",
                       arguments));
  const Json found = Json::parse(read_text("out/bench/exponents.json"));
  const char* const key = arguments.starts_with("floquet") ? "re_error" : "error";
  state.counters["error"] = found["exponents"].array().at(0)[key].number();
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
  for (const auto& [name, arguments] : exponent_commands) {
    for (const char* scheme : {"fitted", "spectral"}) {
      const std::string line = fmt::format("{} --scheme {}", arguments, scheme);
      add_timed(fmt::format("exponents/{}/{}", name, scheme), 1,
                [line](benchmark::State& state) { time_exponents(state, line); });
    }
  }
}

}  // namespace detcert
