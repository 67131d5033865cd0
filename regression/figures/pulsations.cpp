#include "detcert/analysis/signals/pulsation.hpp"
#include "detcert/dynamics/bifurcation.hpp"
#include "detcert/flow/run/simulation.hpp"
#include "detcert/numerics/parallel.hpp"
#include "regression/figures/data.hpp"

namespace detcert {

FigureData pulsations_data(const FigureInputs& inputs) {
  const Json& given = inputs.parameters;
  const auto run_at = [&](double alpha) {
    return RunSettings{
        .model = {alpha, given["beta"].number(), given["zeta"].number(), given["forcing"].text()},
        .scheme = "fitted",
        .width = 1,
        .length = given["length"].number(),
        .dx = given["dx"].number(),
        .dy = 1,
        .t_end = given["t_end"].number(),
        .foil = false,
        .kick = 0.05};
  };
  FigureData data{};
  for (const std::string axis : {"alpha", "close_up"}) {
    const std::vector<double> alphas = thinned(numbers(given[axis]), inputs.draft ? 10 : 1);
    const auto dots = parallel_map(alphas, [&](double alpha) {
      const RunSettings run = run_at(alpha);
      inputs.progress(0.45 / static_cast<double>(alphas.size()));
      return diagram_points(
          measure_pulsation(mode_signal(Simulation(run).finish(run.t_end / 2), 0)));
    });
    Table table{"", {"alpha", "u_s"}};
    for (std::size_t i = 0; i < alphas.size(); ++i) {
      for (const double u_s : dots[i])
        table.rows.push_back({rounded(alphas[i], 1e6), rounded(u_s, 1e5)});
    }
    data.tables[inputs.name + "-" + axis + ".csv"] = table;
  }
  std::vector<double> doublings;
  for (const Doubling& doubling : doubling_cascade(run_at(given["doublings_from"].number()),
                                                   static_cast<int>(given["doublings"].integer())))
    doublings.push_back(rounded(doubling.alpha, 1e4));
  data.variables.add("doublings", doublings);
  return data;
}

}  // namespace detcert
