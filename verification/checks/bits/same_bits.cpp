#include <optional>
#include <utility>

#include "detcert/analysis/statistics.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/runs/run_folder.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/harness/scratch_folder.hpp"
#include "verification/support/independent/plain_step.hpp"
#include "verification/support/measures/differing_files.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

/// 43 rows fill no vector evenly. Any change of the scheme gives this run another course, on which
/// u_s may fall to 0.63; the length keeps the heat in the domain down to 0.6.
RunSettings chaotic(const std::string& scheme) {
  return {.model = {4.8},
          .scheme = scheme,
          .length = 12,
          .dx = scheme_kind(scheme) == SchemeKind::captured ? 0.0625 : 0.2,
          .dy = 20.0 / 43,
          .t_end = 1000};
}

std::string all_hashes(const Run& run) {
  Sha256 sum;
  sum.add(state_sha256(run.state)).add(run.front_sha256());
  for (int i = 0; i < run.foil.pixels(); ++i) {
    sum.add({reinterpret_cast<const char*>(run.foil.column(i)), run.foil.rows * sizeof(double)});
  }
  return sum.hex();
}

DETCERT_CHECK(quick, "bits.instruction-sets",
              "An irregular run has the same bits on each instruction set") {
  std::vector<std::pair<std::string, Isa>> runs;
  for (const char* scheme : {"fitted", "captured"}) {
    for (auto isa = available_isas().rbegin(); isa != available_isas().rend(); ++isa)
      runs.emplace_back(scheme, *isa);
  }
  const std::vector<std::string> hashes = parallel_map(runs, [](const auto& run) {
    return all_hashes(compute_run(chaotic(run.first), {1, run.second}));
  });
  shared_runs({chaotic("fitted"), chaotic("captured")});
  for (std::size_t i = 0; i < runs.size(); ++i) {
    claim(runs[i].first + '-' + isa_name(runs[i].second),
          "An irregular run to t = 1000 has the same front, state and foil on this instruction set",
          "")
        .measured(hashes[i])
        .expected(all_hashes(shared_run(chaotic(runs[i].first))), "another run, on the fastest")
        .exactly("a hash");
  }
}

DETCERT_CHECK(quick, "bits.threads",
              "An irregular run has the same bits on any number of threads") {
  for (const int threads : {2, 3}) {
    claim(std::to_string(threads), "It has the same front, state and foil on this many threads", "")
        .measured(all_hashes(compute_run(chaotic("captured"), {threads})))
        .expected(all_hashes(shared_run(chaotic("captured"))), "one thread")
        .exactly("a hash");
  }
}

// Short runs on grids long enough for several tiles, through each kernel that the long ones miss.
DETCERT_CHECK(quick, "bits.paths",
              "Every kernel keeps its bits across threads, instruction sets and restarts") {
  const auto path = [](const char* scheme, const char* forcing, int rows, int y_order = 2) {
    return RunSettings{.model = {4.8, 0.2, 1.05, forcing},
                       .scheme = scheme,
                       .width = 10,
                       .length = 12,
                       .dx = 0.03,
                       .dy = 10.0 / rows,
                       .t_end = 10,
                       .amplitude = 0.2,
                       .y_order = y_order};
  };
  const auto spectral = [&](const char* forcing, int rows) {
    RunSettings settings = path("spectral", forcing, rows);
    settings.dx = 0.08;
    settings.amplitude = 0.05;
    settings.t_end = 3;
    return settings;
  };
  for (const auto& [name, settings] :
       {std::pair{"captured-table", path("captured", "arrhenius", 21)},
        {"fitted", path("fitted", "gaussian", 21)},
        {"fitted-table-fourth-order", path("fitted", "arrhenius", 21, 4)},
        {"fitted-one-row", path("fitted", "gaussian-fixed", 1)},
        {"spectral", spectral("gaussian", 60)},
        {"spectral-prime-rows", spectral("arrhenius", 19)},
        {"spectral-one-row", spectral("gaussian-fixed", 1)}}) {
    Simulation start(settings);
    start.state.field.column(start.state.field.columns / 8)[0] += 0.1;
    // A restart is a new simulation, which has only the state and the foil to go on.
    const auto hash_of = [&, &run = settings](const Execution& execution, bool restarted) {
      std::optional<Simulation> simulation;
      Run result{{}, start.state, start.foil};
      while (result.state.time < run.t_end) {
        if (!simulation || (restarted && result.history.samples.size() % 10 == 0)) {
          simulation.emplace(run, execution);
          simulation->state = result.state;
          simulation->foil = result.foil;
        }
        result.history.samples.push_back(simulation->advance());
        result.state = simulation->state;
        result.foil = simulation->foil;
      }
      return all_hashes(result);
    };
    const std::string usual = hash_of({}, false);
    int differing = 0;
    for (int threads = 2; const Isa isa : available_isas())
      differing += hash_of({threads++, isa}, true) != usual ? 1 : 0;
    claim(name,
          "On several threads, on each instruction set and with restarts, none of these runs has "
          "other bits",
          "")
        .measured(differing)
        .expected(0, "one thread, on the fastest, unbroken")
        .exactly("a count");
  }
}

DETCERT_CHECK(quick, "bits.sensitive",
              "The run whose bits are compared would amplify any difference") {
  RunSettings nudged = chaotic("captured");
  nudged.amplitude *= 1 + 1e-10;
  const auto last = [](const RunSettings& settings) {
    return shared_run(settings).history.samples.back().u_s;
  };
  claim("",
        "That run is sensitive enough to matter: a change of 1e-12 in its start grows a "
        "hundredfold or more",
        "")
      .measured(largest_difference(last(nudged), last(chaotic("captured"))))
      .at_least(1e-10, "a regular run forgets its start, but for a phase");
}

DETCERT_CHECK(quick, "bits.restart",
              "A run that is stopped and resumed writes the files of an unbroken one") {
  for (const std::string& scheme : all_schemes) {
    RunSettings settings = chaotic(scheme);
    settings.t_end = 60;
    settings.amplitude = 0.1;
    const ScratchFolder scratch;
    Simulation unbroken(settings);
    const Json summary = run_in_folder(unbroken, scratch.folder / "unbroken");
    int attempts = 0;
    for (; !exists(scratch.folder / "broken" / "summary.json") && attempts < 10; ++attempts) {
      Simulation simulation(settings);
      int samples = 0;
      try {
        run_in_folder(simulation, scratch.folder / "broken",
                      {.resume = true, .keep_going = [&] { return ++samples < 71; }});
      } catch (const ComputationError&) {
        OutputFile(scratch.folder / "broken" / "front.csv.part",
                   file_size(scratch.folder / "broken" / "front.csv.part"))
            .write("60,0.2");
      }
    }
    if (attempts != 4) throw ComputationError("the run was not stopped three times");
    claim(scheme, "A run stopped and resumed three times writes the same files as an unbroken one",
          "")
        .measured(differing_files(scratch.folder / "broken", scratch.folder / "unbroken",
                                  {"front.csv", "fields.nc", "summary.json"}))
        .expected(0, "the unbroken run")
        .exactly("a count of files that differ");
    claim(scheme + "-cells", "The cells counted from its front.csv are those of the run in memory",
          "")
        .measured(summary["pattern"]["strength"].number())
        .expected(shared_run(settings).cells().strength, "the run in memory")
        .exactly("the file has round-trip precision");
  }
}

DETCERT_CHECK(quick, "bits.plain-step", "The tuned step computes what a plain one does") {
  const RunSettings settings{.model = {4.5},
                             .width = 9,
                             .length = 20,
                             .dx = 0.025,
                             .dy = 0.2,
                             .t_end = 5,
                             .amplitude = 0.1,
                             .foil = false};
  Simulation simulation(settings);
  PlainSolver plain(settings, simulation.state.field);
  while (!simulation.done()) {
    const std::int64_t before = simulation.state.steps;
    simulation.advance();
    const auto steps = static_cast<int>(simulation.state.steps - before);
    plain.advance(settings.sample_interval / steps, steps);
  }
  const Field& field = simulation.state.field;
  std::vector<double> differences;
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j)
      differences.push_back(field.column(i)[j] + 0.5 - plain.u(i, j));
  }
  claim("", "The tuned step computes what the plain one does", "eq. 4.1, 4.2")
      .measured(largest(differences))
      .at_most(
          1e-10,
          "the sources differ by 1e-12, and a shift of the shock counts 1 / dx times in its cell");
}

}  // namespace
}  // namespace detcert
