#include <benchmark/benchmark.h>

#include "detcert/stability/growth.hpp"
#include "detcert/stability/spectrum.hpp"

namespace detcert {
namespace {

void curve(benchmark::State& state) {
  while (state.KeepRunning()) {
    state.counters["evaluations"] = static_cast<double>(
        growth_curve(Wave(Parameters{}), linear_range(0, 1.2, 100)).evaluations);
  }
}
BENCHMARK(curve)->Name("growth-curve")->Unit(benchmark::kMillisecond);

void spectrum(benchmark::State& state) {
  while (state.KeepRunning()) {
    state.counters["evaluations"] =
        static_cast<double>(laplace_spectrum(Wave(Parameters{}), 0.6).evaluations);
  }
}
BENCHMARK(spectrum)->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace detcert
