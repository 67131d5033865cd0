#pragma once

#include <benchmark/benchmark.h>

#include <map>
#include <string>

namespace detcert {

using Counters = std::map<std::string, double>;
/// By the name of the benchmark. Each has "seconds" for one iteration.
using Results = std::map<std::string, Counters>;

/// The proofs that are timed.
inline const std::map<std::string, std::string> proofs{
    {"default", "spectrum --ell 0.6"},
    {"planar", "spectrum --ell 0"},
    {"tiny-ell", "spectrum --ell 1e-30"},
    {"short-wave", "spectrum --ell 5"},
    {"small-beta", "spectrum --ell 0.6 --beta 0.001"},
    {"near-sonic", "spectrum --ell 0.6 --zeta 1.001"},
    {"planar-onset", "neutral --ell 0"},
    {"onset", "neutral --ell 0.6"}};

/// The commands of the dynamics that are timed under both schemes.
inline const std::map<std::string, std::string> exponent_commands{
    {"floquet-stable", "floquet --alpha 3.5 --width 5 --mode 1"},
    {"floquet-doubling", "floquet --alpha 4.2 --width 10 --mode 2"},
    {"floquet-large", "floquet --alpha 4.5 --width 10 --mode 1"},
    {"lyapunov", "lyapunov --alpha 4.8 --width 20 --count 1"}};

/// For work that is long enough to be timed by the clock, one iteration at a time.
template <class Body>
void add_timed(const std::string& name, int repetitions, const Body& body) {
  benchmark::RegisterBenchmark(name.c_str(), body)
      ->UseRealTime()
      ->Iterations(1)
      ->Repetitions(repetitions)
      ->ReportAggregatesOnly()
      ->Unit(benchmark::kMillisecond);
}

void register_steps();
void register_commands();
void register_work_precision();

/// Interpolated between the two grids whose errors lie on either side; NaN if none is fine enough.
double seconds_to(double error, const Results& results, const std::string& flow,
                  const std::string& method);
/// Of the front in the wide channel, relative to its relief.
double wide_error(const Results& results, const std::string& scheme);
void draw_work_precision(const Results& results);

}  // namespace detcert
