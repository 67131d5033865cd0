#include <benchmark/benchmark.h>

#include <cmath>
#include <map>
#include <utility>

#include "ci/tools/benchmarks/results.hpp"
#include "detcert/flow/run/simulation.hpp"
#include "detcert/io/settings/formula_text.hpp"
#include "verification/support/independent/plain_step.hpp"

namespace detcert {
namespace {

const RunSettings channel{
    .model = {4.5}, .width = 80, .length = 30, .dx = 0.02, .dy = 0.1, .t_end = 5000, .foil = false};

RunSettings channel_under(const std::string& scheme) {
  RunSettings settings = channel;
  settings.scheme = scheme;
  return settings;
}

/// The channel at t = 150, by when its cells have developed.
const FlowState& developed(const std::string& scheme = "captured") {
  static std::map<std::string, FlowState> states;
  if (!states.contains(scheme)) {
    Simulation simulation(channel_under(scheme), Execution{2});
    while (simulation.state.time < 150) simulation.advance();
    states[scheme] = simulation.state;
  }
  return states[scheme];
}

void count_cell_steps(benchmark::State& state, const Field& field, std::int64_t steps) {
  state.counters["rate"] = {static_cast<double>(steps) * field.columns * field.rows,
                            benchmark::Counter::kIsRate};
}

void plain_steps(benchmark::State& state) {
  constexpr int steps = 14;
  PlainSolver solver(channel, developed().field);
  while (state.KeepRunning()) solver.advance(channel.sample_interval / steps, steps);
  count_cell_steps(state, developed().field, steps * state.iterations());
}

/// Whole samples, with the shock read and the forcing formed at each step. A wider channel is the
/// developed one mirrored at its walls.
void tuned_steps(benchmark::State& state, const char* scheme, const Execution& execution, bool foil,
                 int widths) {
  RunSettings settings = channel_under(scheme);
  settings.foil = foil;
  settings.width *= widths;
  Simulation simulation(settings, execution);
  const FlowState& source = developed(scheme);
  const int rows = source.field.rows;
  const auto mirrored = [&](int j) { return j / rows % 2 == 0 ? j % rows : rows - 1 - j % rows; };
  Field& field = simulation.state.field;
  field.right = source.field.right;
  for (int i = 0; i < field.columns + 2; ++i) {
    for (int j = 0; j < field.rows; ++j) field.column(i)[j] = source.field.column(i)[mirrored(j)];
  }
  for (int j = 0; double& x_s : simulation.state.x_s) x_s = source.x_s[mirrored(j++)];
  simulation.state.time = source.time;
  simulation.state.speed = source.speed;
  simulation.advance();
  simulation.state.steps = 0;
  while (state.KeepRunning()) simulation.advance();
  count_cell_steps(state, field, simulation.state.steps);
}

/// From the start to the end, so the building of a table counts.
void whole_run(benchmark::State& state, const RunSettings& settings, const Forcing& forcing) {
  std::int64_t steps = 0;
  Field field;
  while (state.KeepRunning()) {
    Simulation simulation(settings, forcing);
    simulation.finish(settings.t_end);
    steps += simulation.state.steps;
    field = std::move(simulation.state.field);
  }
  count_cell_steps(state, field, steps);
}

#ifdef __x86_64__
/// Additions and multiplications that wait for nothing. The kernels may not fuse them.
#define ARITHMETIC(R)                                                                         \
  asm volatile("vzeroall\n.rept 100\n.irp r,0,1,2,3,4,5,6\nvaddpd %%" R "15, %%" R "15, %%" R \
               "\\r\nvmulpd %%" R "15, %%" R "15, %%" R "7\n.endr\n.endr\nvzeroall" ::        \
                   : "xmm0", "xmm1", "xmm2", "xmm3", "xmm4", "xmm5", "xmm6", "xmm7", "xmm8",  \
                     "xmm9", "xmm10", "xmm11", "xmm12", "xmm13", "xmm14", "xmm15")

void arithmetic_peak(benchmark::State& state) {
  const Isa isa = Execution{}.isa;
  while (state.KeepRunning()) {
    if (isa == Isa::avx512) ARITHMETIC("zmm");
    if (isa == Isa::avx2) ARITHMETIC("ymm");
  }
  const double lanes = isa == Isa::avx512 ? 8 : isa == Isa::avx2 ? 4 : NAN;
  state.counters["rate"] = {100 * 14 * lanes * static_cast<double>(state.iterations()),
                            benchmark::Counter::kIsRate};
}
BENCHMARK(arithmetic_peak)->Name("peak")->UseRealTime()->Repetitions(9)->ReportAggregatesOnly();
#endif

}  // namespace

void register_steps() {
  const auto add = [](const std::string& name, auto... arguments) {
    benchmark::RegisterBenchmark(("step/" + name).c_str(), arguments...)
        ->UseRealTime()
        ->MinTime(0.5)
        ->Repetitions(9)
        ->ReportAggregatesOnly()
        ->Unit(benchmark::kMillisecond);
  };
  add("plain", plain_steps);
  for (const Isa isa : available_isas())
    add(isa_name(isa), tuned_steps, "captured", Execution{1, isa}, false, 1);
  add("two-threads", tuned_steps, "captured", Execution{2}, false, 1);
  add("foil", tuned_steps, "captured", Execution{}, true, 1);
  add("large", tuned_steps, "captured", Execution{}, false, 10);
  add("fitted", tuned_steps, "fitted", Execution{}, false, 1);
  add("fitted-two-threads", tuned_steps, "fitted", Execution{2}, false, 1);
  add("fitted-large", tuned_steps, "fitted", Execution{}, false, 10);
  const RunSettings row{.scheme = "fitted", .width = 1, .length = 10, .dx = 0.01, .dy = 1};
  add("fitted-one-row", whole_run, row, make_forcing(row.model));
  const auto own = [](double xi, double u_s) { return xi * xi * std::exp(3 * xi * u_s); };
  for (const std::string scheme : {"captured", "fitted"}) {
    const RunSettings usual{.model = {3, 0.3}, .scheme = scheme, .length = 20};
    add(scheme + "-gaussian", whole_run, usual, make_forcing(usual.model));
    add(scheme + "-arrhenius", whole_run, usual, make_forcing({3, 0.3, 1.05, "arrhenius"}));
    add(scheme + "-own", whole_run, usual, custom_forcing(own, 1.05));
    add(scheme + "-typed", whole_run, usual,
        make_forcing({.formula = parse_formula("xi^2 * exp(3 * xi * u_s)")}));
  }
}

}  // namespace detcert
