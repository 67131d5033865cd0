// The cell counter on runs whose waves anyone can count in the certificate's pictures.

#include <fmt/format.h>

#include "verification/support/harness/check.hpp"
#include "verification/support/independent/wall_hits.hpp"
#include "verification/support/runs/pictures.hpp"

namespace detcert {
namespace {

constexpr const char* cells_section = "section 4.2";

std::string grid_name(const RunSettings& run) { return fmt::format("{}-{}", run.scheme, run.dx); }

void claim_steady_count(const std::vector<RunSettings>& runs, const std::string& pattern,
                        double count) {
  shared_runs(runs);
  for (const RunSettings& run : runs) {
    const Cells cells = shared_run(run).cells();
    const std::string name = fmt::format("a{}-{}", run.model.alpha, grid_name(run));
    claim(name, pattern, cells_section)
        .measured(cells.mean_count)
        .expected(count, "the waves in the picture, model-counted")
        .slack("it allows a stray wave for 4% of the window, and there is none")
        .within(0.02, "the accuracy promised for a steady pattern");
    claim(name + "-regularity", "It has that count nearly all the time", cells_section)
        .measured(cells.regularity)
        .at_least(0.9, "as promised for a steady pattern");
    claim_counts_agree(name + "-walls", shared_run(run).window(), cells);
  }
  current_record().pictures.push_back(tracks_picture(pattern, shared_run(runs[0]).window()));
}

void study_counts(const std::vector<RunSettings>& grids) {
  std::vector<RunSettings> doubled = grids;
  std::vector<RunSettings> unequal = grids;
  for (std::size_t i = 0; i < grids.size(); ++i) {
    doubled[i].model.alpha = 4.5;
    doubled[i].width = 10;
    doubled[i].t_end = 1500;
    unequal[i].model.alpha = 4.1;
    unequal[i].t_end = 1000;
    doubled[i].length = unequal[i].length = 20;
    doubled[i].foil = unequal[i].foil = false;
  }
  claim_steady_count(doubled, "At alpha 4.5 a width of 10 holds one wave: the cell has doubled",
                     0.5);
  claim_steady_count(unequal, "At alpha 4.1 a width of 20 holds four waves of unequal strength", 2);
}

DETCERT_CHECK(quick, "cells.known-runs",
              "Runs whose cells can be counted by eye get that count from both measures") {
  study_counts({{},
                {.scheme = "fitted", .dx = 0.125, .dy = 0.25},
                {.scheme = "spectral", .dx = 0.2, .dy = 0.5}});
}

DETCERT_CHECK(full, "cells.known-runs-refined",
              "Runs whose cells can be counted by eye keep that count on finer grids") {
  study_counts({{.dx = 0.02, .dy = 0.1},
                {.dx = 0.1, .dy = 0.5},
                {.scheme = "fitted", .dx = 0.04, .dy = 0.125},
                {.scheme = "fitted", .dx = 0.2, .dy = 0.5}});
}

}  // namespace
}  // namespace detcert
