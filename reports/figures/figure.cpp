#include "reports/figures/figure.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "detcert/io/text/text.hpp"
#include "reports/track_drawings.hpp"

namespace detcert {
namespace {

Figure snapshots(const std::string& name, const std::string& title,
                 const std::vector<std::string>& cases) {
  return {name, title, cases,
          [=](const std::vector<StoredRun>& runs) { return snapshot_drawing(name, runs); },
          "The paper gives no grid, width or starting noise; the width of 80 is suggested by one "
          "of its file names. The panels show the 15 units behind the front, with x stretched. The "
          "gas at rest is white."};
}

Figure foil(int number, const std::string& alpha, bool track_wave) {
  return {
      "foil-" + alpha,
      fmt::format("Figure {}: the soot foil at α = {}", number, alpha),
      {"foil-" + alpha},
      [=](const std::vector<StoredRun>& runs) {
        return foil_drawing(
            "foil-" + alpha, runs.front(),
            {.from = 0, .to = 360, .panels = 3, .origin = 20, .track_wave = track_wave});
      },
      std::string(
          "The paper gives no grid, width or starting noise. Of the widths 10, 20, 40 and 80, only "
          "in 10 do the doubled cells of figure 8 take over, so the foils have that width. There "
          "the waves' strength varies less than the paper says. As in the paper, the shock "
          "starts at x = 20. The aspect is true. The grey scale runs from the faintest "
          "trace after the first panel to the strongest, less 0.5% at each end.") +
          (track_wave
               ? " The dashed line follows one transverse wave, found from the front's history."
               : "")};
}

}  // namespace

const std::vector<Figure>& figures() {
  static const std::vector<Figure> all{
      {.name = "temperatures",
       .title = "Figure 1: steady waves under three temperatures",
       .choices =
           "The paper gives θq = 2, but not the rate constant, the overdrive or the range of x. "
           "Ignition is at the shock."},
      {.name = "znd-profiles",
       .title = "Figure 2: ZND profiles against overdrive",
       .choices = "The paper gives neither β nor the overdrives."},
      {.name = "growth",
       .title = "Figure 3: growth rate against wavenumber",
       .choices =
           "The paper does not list the values of α. Solid curves have the corrected sign in the "
           "stability function; dashed ones have the sign as printed."},
      snapshots("weak-cells", "Figure 4: a weakly unstable wave", {"wide-3.5"}),
      snapshots("overdrive-cells", "Figure 5: cells against overdrive",
                {"wide-4.05-overdriven", "wide-4.05"}),
      snapshots("alpha-cells", "Figure 6: cells against α", {"wide-4.05", "wide-4.3", "wide-4.5"}),
      foil(7, "4.1", false),
      foil(8, "4.5", true),
      foil(9, "4.8", false),
      {.name = "kinks-4.5",
       .title = "Past the paper: the transverse waves at α = 4.5, and the number of cells",
       .flow_cases = {"kinks-4.5"},
       .of_runs =
           [](const std::vector<StoredRun>& runs) {
             return tracks_drawing("kinks-4.5", runs.front(), {0, 360, 3});
           },
       .choices = "In a width of 20, small and doubled cells alternate. Grey is the positive part "
                  "of s_yy, "
                  "taken over 0.4 either side."},
      {.name = "neutral-ell",
       .title = "Past the paper: neutral curves in (α, ℓ)",
       .choices = "Each curve is the lowest α at which any root is unstable."},
      {.name = "neutral-zeta",
       .title = "Past the paper: neutral curves in (α, ζ)",
       .choices = "The curves start at the Chapman-Jouguet wave, ζ = 1."},
      {.name = "stability-map",
       .title = "Past the paper: where regular cells exist, and where they are stable",
       .choices =
           "A cell's size is twice the width of one wave. Each pattern is disturbed in channels of "
           "one, two and four waves, and has the colour of the first in which it is unstable. "
           "Where "
           "two patterns have one size, the more stable is shown. A rate under 0.01 is confirmed "
           "on a "
           "finer grid. Inside the line the planar wave is unstable "
           "to that size. The dots are the patterns of one and two waves in the foils' width of "
           "10.",
       .on_demand = true},
      {.name = "exponents",
       .title = "Past the paper: Floquet and Lyapunov exponents against α",
       .choices =
           "The grids, times and error bars are the defaults of floquet and lyapunov. A draft has "
           "fewer points, and shorter and coarser Lyapunov runs.",
       .on_demand = true},
      {.name = "pulsations",
       .title = "Past the paper: the 1D pulsations double their way into chaos",
       .choices = "Each dot is a maximum of u_s in the second half of a run. The lines mark where "
                  "a Floquet "
                  "multiplier is −1.",
       .on_demand = true},
      {.name = "shock-depth",
       .title = "Past the paper: transverse shocks form behind a smooth front",
       .choices = "The largest difference of u between two rows, over dy, at the front and in each "
                  "unit of depth. Where the flow is smooth the grids agree; at a shock a finer one "
                  "gives more.",
       .on_demand = true}};
  return all;
}

std::vector<const Figure*> figures_named(const std::vector<std::string>& names) {
  std::vector<std::string> known;
  std::vector<const Figure*> wanted;
  for (const Figure& figure : figures()) {
    known.push_back(figure.name);
    if (names.empty() ? !figure.on_demand : std::ranges::count(names, figure.name) > 0)
      wanted.push_back(&figure);
  }
  for (const std::string& name : names) {
    if (std::ranges::count(known, name) == 0)
      throw BadInput(fmt::format("there is no figure '{}'{}", name, suggestion(name, known)));
  }
  return wanted;
}

}  // namespace detcert
