#include <fmt/format.h>

#include "detcert/analysis/statistics.hpp"
#include "detcert/io/runs/run_folder.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/harness/scratch_folder.hpp"
#include "verification/support/measures/differing_files.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

RunSettings short_run(const std::string& scheme, double t_end) {
  return {.model = {4.8},
          .scheme = scheme,
          .width = 5,
          .length = 8,
          .dx = 0.1,
          .dy = 0.5,
          .t_end = t_end,
          .mode = 1,
          .amplitude = 0.4,
          .sample_interval = 0.1};
}

void extend(const std::string& scheme, const std::vector<double>& ends, const Path& folder) {
  for (const double end : ends) {
    Simulation simulation(short_run(scheme, end));
    run_in_folder(simulation, folder, {.resume = true, .extend = true, .frame_interval = 0.3});
  }
}

DETCERT_CHECK(quick, "bits.extension",
              "A finished run that is extended writes the files of an unbroken one") {
  for (const std::string& scheme : all_schemes) {
    const ScratchFolder unbroken;
    const ScratchFolder extended;
    extend(scheme, {3}, unbroken.folder);
    // In binary, 0.3 is just short of the third sample. 1.27 is well off any.
    extend(scheme, {0.3, 1, 1.27, 3}, extended.folder);
    claim(scheme, "So it does after ends on a sample, beside one and between two", "")
        .measured(differing_files(extended.folder, unbroken.folder,
                                  {"front.csv", "fields.nc", "frames.nc", "summary.json"}))
        .expected(0, "the unbroken run")
        .exactly("a count of files that differ");
  }
}

DETCERT_CHECK(quick, "bits.start-from",
              "A run that starts from another's state goes on as that one would") {
  for (const std::string& scheme : all_schemes) {
    RunSettings settings = short_run(scheme, 4);
    settings.sample_interval = 0.25;
    Simulation first(settings);
    while (first.state.time < 2) first.advance();
    // Far from x = 0, as after a long run.
    Simulation moved(settings);
    FlowState& state = moved.state = first.state;
    if (state.x_s.empty()) state.field.right += 50;
    for (double& x_s : state.x_s) x_s += 50;
    settings.t_end = 2;
    settings.amplitude = 0;
    Simulation second(settings);
    second.start_from(moved);
    claim(scheme + "-place", "Its front starts within half a cell of x = 0", "")
        .measured(std::abs(std::ranges::max(second.front().x_s)))
        .slack("the front may stand anywhere in its cell")
        .at_most(settings.dx / 2, "it is moved by whole cells");
    claim(scheme, "With the same parameters it has the same u_s two time units on", "")
        .measured(largest_difference(second.finish().samples.back().u_s,
                                     first.finish().samples.back().u_s))
        .slack("rounding need not add up")
        .at_most(1e-12,
                 "moving x_s by 50 rounds it by 7e-15, and its second difference drives u_s");
  }
}

}  // namespace
}  // namespace detcert
