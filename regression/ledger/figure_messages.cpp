#include "regression/ledger/figure_messages.hpp"

#include <fmt/format.h>

#include <utility>

#include "detcert/analysis/cells/tracks.hpp"
#include "detcert/numerics/parallel.hpp"
#include "regression/cases.hpp"
#include "regression/ledger/ledger.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

RunSettings figure_run(const std::string& name) {
  return read_case(reference_folder() / "cases" / "figures" / (name + ".toml")).settings;
}

/// Tries the ledger's statements on the runs of some figures, which all have one width.
void claim_statements_stand(const std::vector<std::string>& ids,
                            const std::vector<std::string>& cases, double coarsening) {
  std::vector<RunSettings> runs;
  for (const std::string& name : cases) {
    RunSettings run = refined(figure_run(name), 1 / coarsening);
    run.t_end = period_times.back().to;
    run.foil = false;
    runs.insert(runs.end(), {lengthened(run), run});
  }
  const auto seen = parallel_map(runs, [](const RunSettings& run) { return observe(run); });
  Condition longer{runs.front().scheme, runs.front().width};
  Condition drawn = longer;
  for (std::size_t i = 0; i < runs.size(); ++i)
    (i % 2 == 0 ? longer : drawn).runs[{runs[i].model.alpha, runs[i].model.zeta}] = seen[i];

  Table table{fmt::format("What the figures show in a width of {}", drawn.width),
              {"statement", "measure", "as_drawn", "three_times_as_long"}};
  for (const std::string& id : ids) {
    const Finding before = try_statement(id, drawn);
    const Finding after = try_statement(id, longer);
    table.rows.push_back({id, before.measure, before.value, after.value});
    claim(id, "The figure's answer stands on: " + before.statement, "section 4.2")
        .measured(to_text(after.verdict))
        .expected(to_text(before.verdict), "the figure's own length")
        .exactly("a verdict");
  }
  current_record().tables.push_back(table);
}

/// How often a width of 20 goes from one cell back to two.
int returns_to_small_cells(const RunSettings& run) {
  int returns = 0;
  bool doubled = false;
  for (const WavesAt& waves : track_waves(compute_run(run).history).census) {
    if (waves.cells() == 1) doubled = true;
    if (waves.cells() == 2 && std::exchange(doubled, false)) ++returns;
  }
  return returns;
}

}  // namespace

void check_figures_in_long_domain() {
  claim_statements_stand({"regular-at-4.1", "doubling-at-4.5", "irregular-at-4.8", "growth-at-4.8"},
                         {"foil-4.1", "foil-4.5", "foil-4.8"}, 1);
  // On the drafts' grid, since the paper's would take an hour in this width.
  claim_statements_stand(
      {"weak-regular", "weak-induction", "weak-smooth", "overdrive-strength", "overdrive-size",
       "alpha-strength", "periodic-at-4.05", "alpha-complexity", "irregular-at-4.5"},
      {"wide-3.5", "wide-4.05-overdriven", "wide-4.05", "wide-4.3", "wide-4.5"}, 2.5);
  claim("alternation", "In a width of 20, small and doubled cells alternate", "section 4.2")
      .measured(returns_to_small_cells(lengthened(figure_run("kinks-4.5"))))
      .at_least(1, "the small cells come back after they have doubled");
}

}  // namespace detcert
