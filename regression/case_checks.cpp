#include "regression/case_checks.hpp"

#include <fmt/format.h>

#include <cmath>

#include "detcert/analysis/cells/crests.hpp"
#include "regression/cases.hpp"
#include "verification/support/harness/claim.hpp"
#include "verification/support/independent/wall_hits.hpp"
#include "verification/support/runs/pictures.hpp"

namespace detcert {
namespace {

constexpr const char* paper = "section 4.2";

void claim_stored(const std::string& name, const std::string& statement, double measured,
                  const Baseline& baseline, const std::string& key) {
  if (baseline.unmeasured.contains(key)) return;
  const StoredValue& stored = baseline.value(key);
  claim(name, statement, paper)
      .measured(measured)
      .expected(stored.value, baseline.source())
      .slack("the build that blessed a value repeats it; the tolerance is for other right builds")
      .within(stored.tolerance, stored.basis);
}

/// That a run has a case's count or, if that is irregular, a mean count in its band.
void claim_same_cells(const std::string& name, const std::string& statement, const Case& stored,
                      const Cells& cells) {
  claim_stored(name, statement, stored.irregular ? cells.mean_count : cells.count,
               case_baseline(stored), stored.irregular ? "mean_count" : "count");
}

void claim_same_cells(const std::string& name, const std::string& statement, const Case& stored,
                      const RunSettings& variation) {
  claim_same_cells(name, statement, stored, shared_run(variation).cells());
}

void claim_same_amplitudes(const std::string& prefix, const std::string& where, const Case& stored,
                           const Cells& cells) {
  const Baseline baseline = case_baseline(stored);
  if (!stored.irregular && baseline.value("count").value == Quantity{0.0}) return;
  for (const auto& [name, member] : cell_amplitudes) {
    claim_stored(prefix + name,
                 fmt::format("Its transverse waves have their stored {}{}", name, where),
                 cells.*member, baseline, name);
  }
}

/// Student's test on each statistic of an irregular pattern.
void claim_same_statistics(const std::string& prefix, const std::string& what,
                           const RunSettings& ours, const RunSettings& theirs) {
  constexpr int seeds = 12;
  for (const CellStatistic& statistic : cell_statistics) {
    const Spread expected = spread_of(other_seeds(ours, seeds), statistic);
    const Spread measured = spread_of(other_seeds(theirs, seeds), statistic);
    claim(prefix + statistic.name,
          fmt::format("Over {} seeds, {} give the same {}", seeds, what, statistic.name), paper)
        .measured(measured.mean)
        .error_bar(measured.deviation / std::sqrt(seeds))
        .expected(expected.mean,
                  fmt::format("the {} scheme in a length of {}", ours.scheme, ours.length))
        .within(3.79 * std::hypot(expected.deviation, measured.deviation) / std::sqrt(seeds),
                "Student's test at 99.9%, with 22 degrees of freedom");
  }
}

void check_cells(const Case& stored) {
  const RunSettings other = under_other_scheme(stored.settings);
  const Run& run = *shared_runs({stored.settings, other}).front();
  const Run& other_run = shared_run(other);
  const Cells cells = run.cells();
  const Cells other_cells = other_run.cells();
  claim_same_cells("count", stored.description + ": the run has its stored number of cells", stored,
                   cells);
  claim_same_amplitudes("", "", stored, cells);
  if (cells.count == 0) {
    claim("flat", "Its front is flat, and not just without travelling waves", paper)
        .measured(cells.relief)
        .slack("that is the counter's own bound")
        .at_most(flat_relief, "the relief under which a front has no cells");
  } else {
    claim_counts_agree("walls", run.window(), cells);
    claim_counts_agree(other.scheme + "-walls", other_run.window(), other_cells);
  }
  claim_same_cells(other.scheme, fmt::format("The {} scheme shows as many cells", other.scheme),
                   stored, other_cells);
  if (stored.settings.rows() > 1)
    current_record().pictures.push_back(tracks_picture(stored.description, run.window()));
  if (stored.settings.foil)
    current_record().pictures.push_back(foil_picture(stored.description, run));
}

void check_fine_grids(const Case& stored) {
  const RunSettings other = under_other_scheme(stored.settings);
  shared_runs({refined(stored.settings, 2), lengthened(stored.settings), refined(other, 1.6)});
  claim_same_cells("finer", "The count stays on a grid twice as fine", stored,
                   refined(stored.settings, 2));
  claim_same_cells("longer", "The count stays in a domain three times as long", stored,
                   lengthened(stored.settings));
  claim_same_amplitudes("longer-", " in a domain three times as long", stored,
                        shared_run(lengthened(stored.settings)).cells());
  claim_same_cells(
      other.scheme,
      fmt::format("The {} scheme keeps the count on a grid 1.6 times as fine", other.scheme),
      stored, refined(other, 1.6));
  if (!stored.irregular) return;
  claim_same_statistics("", "both schemes on finer grids", refined(stored.settings, 1.25),
                        refined(other, 1.25));
  claim_same_statistics("longer-mean-", "this domain and one three times as long", stored.settings,
                        lengthened(stored.settings));
}

void check_hashes(const Case& stored) {
  const Baseline baseline = case_baseline(stored);
  if (const auto cause = baseline.other_revision(stored.settings.scheme)) throw BadInput(*cause);
  for (const auto& [name, hash] : case_hashes(stored)) {
    claim(name, fmt::format("The run's {} has the stored bits", name), "")
        .measured(hash)
        .expected(baseline.hash(name), baseline.source())
        .exactly("a hash");
  }
}

}  // namespace

std::vector<Check> case_checks(const std::string& name) {
  return {{"cells." + name, Level::quick,
           fmt::format("The case '{}' has its stored cells under two schemes", name),
           [name] { check_cells(stored_case(name)); }},
          {"cells." + name + ".fine", Level::full,
           fmt::format("The case '{}' keeps its cells on finer grids and in a longer domain", name),
           [name] { check_fine_grids(stored_case(name)); }},
          {"hash." + name, Level::quick, fmt::format("The case '{}' has its stored bits", name),
           [name] { check_hashes(stored_case(name)); }}};
}

}  // namespace detcert
