#include "detcert/dynamics/floquet.hpp"

#include <fmt/format.h>

#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/numerics/parallel.hpp"
#include "reports/tables.hpp"

namespace detcert {
namespace {

Table exponent_table(const Floquet& found) {
  Table table{fmt::format("The pattern of period {:.5f} +- {:.2g} is {}", found.period.value,
                          found.period.error, to_text(found.verdict)),
              {"re", "im", "error", "re_error", "angle_over_pi", "converged"}};
  for (const FloquetExponent& exponent : found.exponents) {
    table.rows.push_back({exponent.sigma.real(), exponent.sigma.imag(), exponent.error,
                          exponent.growth_error, exponent.sigma.imag() * found.period.value / pi,
                          exponent.converged});
  }
  return table;
}

Table grid_table(const Floquet& found) {
  Table table{fmt::format("The largest exponent on each grid of the {} scheme",
                          found.grids.front().settings.scheme),
              {"dx", "dy", "length", "period", "re", "im"}};
  for (const auto& [grid, period, exponents] : found.grids) {
    table.rows.push_back({grid.dx, grid.row_height(), grid.length, period,
                          exponents.front().sigma.real(), exponents.front().sigma.imag()});
  }
  return table;
}

Outcome floquet_by(decltype(floquet_grid) usual_grid, const Arguments& arguments,
                   const Forcing& forcing) {
  const int waves = arguments.whole("mode", 1, 0, 64);
  const int count = arguments.whole("count", 3, 1, 10);
  RunSettings grid = usual_grid(*arguments.number("width"), waves, forcing);
  apply_flags(arguments, grid);
  if (arguments.has("dx") && !arguments.has("dy")) grid.dy = floquet_dy(grid, waves, grid.dx);
  fit_length(arguments, forcing, grid);
  Progress progress("floquet");
  const Floquet found = floquet(
      grid, forcing, waves, count,
      {threads_from(arguments, available_cores()), [&](double share) { progress.advance(share); }});
  Json inputs = to_json(grid.model);
  inputs.add("width", grid.width).add("mode", waves).add("count", count).add("length", grid.length);
  inputs.add("scheme", grid.scheme)
      .add("dx", grid.dx)
      .add("dy", grid.dy)
      .add("y_order", grid.y_order);
  const Table exponents = exponent_table(found);
  const Table grids = grid_table(found);
  Outcome outcome{result("floquet", inputs), to_text(exponents, 4) + to_text(grids, 6)};
  outcome.json.add("period", found.period.value)
      .add("period_error", found.period.error)
      .add("verdict", to_text(found.verdict))
      .add("exponents", to_json(exponents))
      .add("grids", to_json(grids));
  if (!found.exponents.front().converged) {
    outcome.warnings.emplace_back(
        found.verdict == Floquet::Verdict::stable
            ? "the largest exponent is negative on every grid but does not converge, as is usual "
              "for the waves far behind the front, which tend to 0 as the domain grows"
            : "the largest exponent has not converged; try a smaller --dx and --dy, or a greater "
              "--length");
  }
  return outcome;
}

Outcome run_floquet(const Arguments& arguments) {
  const Forcing forcing = make_forcing(model_from(arguments));
  if (arguments.has("scheme")) {
    const bool spectral = arguments.choice("scheme", {"spectral", "fitted"}) == "spectral";
    return floquet_by(spectral ? spectral_floquet_grid : floquet_grid, arguments, forcing);
  }
  // A grid that comes without a scheme is the fitted one's, which is also the faster for a forcing
  // that the spectral one must call at every point.
  const bool has_grid = arguments.has("dx") || arguments.has("dy") || arguments.has("y-order");
  if (forcing.gaussian && !has_grid) {
    std::string cause = "the verdict is undecided";
    try {
      Outcome outcome = floquet_by(spectral_floquet_grid, arguments, forcing);
      if (outcome.json["verdict"].text() != "undecided") return outcome;
    } catch (const ComputationError& error) {
      cause = error.what();
    }
    warn("trying the fitted scheme, since under the spectral one " + cause);
  }
  return floquet_by(floquet_grid, arguments, forcing);
}

}  // namespace

Command floquet_command() {
  return {
      .name = "floquet",
      .summary = "Find a periodic pattern of cells, stable or not, and its Floquet exponents",
      .example = "detcert floquet --alpha 4.2 --width 10 --mode 2",
      .operands = {},
      .options = with_model(
          {{"width", "W", "Of the channel", true},
           {"mode", "M", "Its transverse waves, two to a cell; 0 is the ZND wave", true},
           {"count", "K", "How many exponents (3)"},
           {"scheme", "NAME",
            "spectral or fitted; by default the first that decides, or fitted for a given grid"},
           {"length", "L", "The distance behind the shock (what the model needs)"},
           {"dx", "DX", "Of the finest of three grids (0.13; fitted 0.05, more for large cells)"},
           {"dy", "DY", "Likewise (3 or 4 dx); with one row M counts the pulses in a period"},
           {"y-order", "P", "Of the fitted scheme's differences in y: 4 (the default) or 2"},
           {"threads", "N", "How many (all cores); the result does not depend on it"}}),
      .run = run_floquet};
}

}  // namespace detcert
