// Whole commands, with their start, output and pictures.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdlib>

#include "ci/tools/benchmarks/results.hpp"
#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"
#include "verification/support/measures/agreement.hpp"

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
  state.counters["error"] = found["exponents"].at(0)[key].number();
}

/// At the first hundred points with zeta > 1 at which the routes are compared. Each time goes to
/// out/bench/reach.csv.
void time_reach(benchmark::State& state) {
  constexpr std::size_t count = 100;
  std::vector<RoutePoint> points = draw_points(2 * count);
  std::erase_if(points, [](const RoutePoint& point) { return point.model.zeta == 1; });
  points.resize(count);
  std::string table = "alpha,beta,zeta,ell,proved,seconds\n";
  std::vector<double> times;
  double proved = 0;
  while (state.KeepRunning()) {
    for (const auto& [model, ell] : points) {
      const std::string line = detcert(
          fmt::format("spectrum --prove --budget 100 --alpha {} --beta {} --zeta {} --ell {}",
                      model.alpha, model.beta, model.zeta, ell));
      const auto start = std::chrono::steady_clock::now();
      const int success = std::system(line.c_str()) == 0 ? 1 : 0;
      const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
      proved += success;
      times.push_back(success == 1 ? spent.count() : INFINITY);
      table += fmt::format("{},{},{},{},{},{:.2f}\n", model.alpha, model.beta, model.zeta, ell,
                           success, spent.count());
    }
  }
  create_directories(Path("out/bench"));
  write_file("out/bench/reach.csv", table);
  std::ranges::sort(times);
  state.counters["proved"] = proved;
  state.counters["median_seconds"] = times.at(count / 2);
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
    add(fmt::format("proof-{}", name), detcert(flags + " --prove"));
  add_timed("reach", 1, time_reach);
  for (const auto& [name, arguments] : exponent_commands) {
    for (const char* scheme : {"fitted", "spectral"}) {
      const std::string line = fmt::format("{} --scheme {}", arguments, scheme);
      add_timed(fmt::format("exponents/{}/{}", name, scheme), 1,
                [line](benchmark::State& state) { time_exponents(state, line); });
    }
  }
}

}  // namespace detcert
