#include "detcert/dynamics/lyapunov.hpp"

#include <fmt/format.h>

#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

Outcome run_lyapunov(const Arguments& arguments) {
  const Forcing forcing = make_forcing(model_from(arguments));
  const int count = arguments.whole("count", 2, 1, 16);
  const bool spectral = arguments.choice("scheme", {"fitted", "spectral"}) == "spectral";
  RunSettings grid =
      (spectral ? spectral_lyapunov_grid : lyapunov_grid)(*arguments.number("width"), forcing);
  apply_flags(arguments, grid);
  if (arguments.has("dx") && !arguments.has("dy")) grid.dy = lyapunov_dy(grid, grid.dx);
  fit_length(arguments, forcing, grid);
  Progress progress("lyapunov");
  const Lyapunov found = lyapunov(
      grid, forcing, count,
      {threads_from(arguments, available_cores()), [&](double share) { progress.advance(share); }});
  Table exponents{fmt::format("The verdict is {}: {}", to_text(found.verdict), found.reason),
                  {"value", "error"}};
  for (const auto& [value, error] : found.exponents) exponents.rows.push_back({value, error});
  Table runs{"The largest exponent of each run",
             {"dx", "dy", "length", "seed", "value", "standard_error", "late", "swing"}};
  for (const LyapunovRun& run : found.runs) {
    runs.rows.push_back({run.settings.dx, run.settings.row_height(), run.settings.length,
                         run.settings.seed, run.exponents.front().value,
                         run.exponents.front().error, run.late, run.swing});
  }
  Json inputs = to_json(grid.model);
  inputs.add("width", grid.width).add("count", count).add("length", grid.length);
  inputs.add("scheme", grid.scheme)
      .add("dx", grid.dx)
      .add("dy", grid.dy)
      .add("y_order", grid.y_order);
  inputs.add("t_end", grid.t_end).add("seed", grid.seed).add("amplitude", grid.amplitude);
  Outcome outcome{result("lyapunov", inputs), to_text(exponents, 3) + to_text(runs, 3)};
  outcome.json.add("verdict", to_text(found.verdict))
      .add("reason", found.reason)
      .add("exponents", to_json(exponents))
      .add("runs", to_json(runs));
  if (found.verdict == Lyapunov::Verdict::undecided)
    outcome.text += "A later --t-end, or a smaller --dx and --dy, may decide it.\n";
  return outcome;
}

}  // namespace

Command lyapunov_command() {
  return {.name = "lyapunov",
          .summary = "Tell whether a flow is steady, regular or chaotic, by its Lyapunov exponents",
          .example = "detcert lyapunov --alpha 4.8 --width 20",
          .operands = {},
          .options = with_model(
              {{"width", "W", "Of the channel", true},
               {"count", "K", "How many exponents (2)"},
               {"t-end", "T", "Of each of four runs; the first third is left out (4800)"},
               {"seed", "N", "The first of their four seeds (1)"},
               {"amplitude", "A", "Of the start (0.01); a large one may find another attractor"},
               {"scheme", "NAME", "fitted (the default) or spectral"},
               {"length", "L",
                "The distance behind the shock (what the model needs); 3 L on the coarser grid"},
               {"dx", "DX", "Of the finer of two grids (0.085; less in a width under 20)"},
               {"dy", "DY", "Likewise (3.2 dx; spectral 2 dx); one row is the 1D model"},
               {"y-order", "P", "Of the differences in y: 2 (the default) or 4"},
               {"threads", "N", "How many (all cores); the result does not depend on it"}}),
          .run = run_lyapunov};
}

}  // namespace detcert
