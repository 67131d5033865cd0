#include "detcert/dynamics/floquet.hpp"
#include "detcert/dynamics/lyapunov.hpp"
#include "detcert/numerics/parallel.hpp"
#include "regression/figures/data.hpp"

namespace detcert {
namespace {

Table floquet_table(const FigureInputs& inputs, double share) {
  const Json& given = inputs.parameters;
  const std::vector<double> alphas = thinned(numbers(given["alpha"]), inputs.draft ? 4 : 1);
  const auto row = [&](double alpha) -> Json::Array {
    const Forcing forcing = make_forcing({alpha, given["beta"].number(), given["zeta"].number()});
    const RunSettings grid = spectral_floquet_grid(10, 2, forcing);
    const auto progress = [&](double part) {
      inputs.progress(part * share / static_cast<double>(alphas.size()));
    };
    const Floquet found = floquet(grid, forcing, 2, 1, {1, progress});
    const FloquetExponent& top = found.exponents.front();
    return {alpha, rounded(top.sigma.real(), 1e5), rounded(top.growth_error, 1e5),
            rounded(top.sigma.imag() * found.period.value / pi, 1e3), to_text(found.verdict)};
  };
  return {"", {"alpha", "re", "error", "angle_over_pi", "verdict"}, parallel_map(alphas, row)};
}

Table lyapunov_table(const FigureInputs& inputs, double share) {
  std::vector<RunSettings> grids;
  double cost = 0;
  for (const Json& flow : inputs.parameters["flows"].array()) {
    if (flow.size() != 3) throw BadInput("a flow is [width, zeta, [alpha, ...]]");
    const double width = flow.at(0).number();
    if (inputs.draft && width > 25) continue;
    for (const double alpha : thinned(numbers(flow.at(2)), inputs.draft ? 4 : 1)) {
      const Parameters model{alpha, inputs.parameters["beta"].number(), flow.at(1).number()};
      RunSettings grid = lyapunov_grid(width, make_forcing(model));
      if (inputs.draft) {
        grid = coarsened(grid, 1.4, make_forcing(model));
        grid.t_end /= 4;
      }
      grid.model = model;
      grids.push_back(grid);
      cost += grid.cost();
    }
  }
  Table table{"", {"width", "zeta", "alpha", "value", "error", "verdict", "reason"}};
  for (const RunSettings& grid : grids) {
    const auto progress = [&](double part) { inputs.progress(part * share * grid.cost() / cost); };
    const Lyapunov found =
        lyapunov(grid, make_forcing(grid.model), 1, {available_cores(), progress});
    table.rows.push_back(
        {grid.width, grid.model.zeta, grid.model.alpha, rounded(found.exponents[0].value, 1e5),
         rounded(found.exponents[0].error, 1e5), to_text(found.verdict), found.reason});
  }
  return table;
}

}  // namespace

FigureData exponents_data(const FigureInputs& inputs) {
  return {Json::Object{{"zeta", inputs.parameters["zeta"]}},
          {{inputs.name + "-floquet.csv", floquet_table(inputs, 0.1)},
           {inputs.name + "-lyapunov.csv", lyapunov_table(inputs, 0.9)}}};
}

}  // namespace detcert
