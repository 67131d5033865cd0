#include "detcert/dynamics/sharpness.hpp"
#include "detcert/numerics/parallel.hpp"
#include "regression/figures/data.hpp"

namespace detcert {

FigureData shock_depth_data(const FigureInputs& inputs) {
  const Json& given = inputs.parameters;
  const std::vector<double> alphas = numbers(given["alpha"]);
  if (alphas.size() != 2) throw BadInput("alpha must list a smooth case and one with shocks");
  std::vector<double> refinements = numbers(given["refinement"]);
  if (inputs.draft && refinements.size() > 2) refinements.resize(2);
  std::vector<std::pair<RunSettings, double>> runs;
  for (const auto& [alpha, scheme] :
       {std::pair{alphas[0], "spectral"}, {alphas[0], "fitted"}, {alphas[1], "fitted"}}) {
    const RunSettings flow{.model = {alpha, given["beta"].number(), given["zeta"].number()},
                           .scheme = scheme,
                           .width = given["width"].number(),
                           .length = 20,
                           .t_end = given["t_end"].number(),
                           .amplitude = given["amplitude"].number()};
    for (const double refinement : refinements)
      runs.emplace_back(on_sharpness_grid(flow, refinement), refinement);
  }
  const std::vector<Sharpness> found = parallel_map(runs, [&](const auto& run) {
    Sharpness sharpness = measure_sharpness(run.first);
    inputs.progress(1.0 / static_cast<double>(runs.size()));
    return sharpness;
  });
  Table table{"", {"alpha", "scheme", "refinement", "depth", "u_y"}};
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const auto add = [&, &run = runs[i]](double depth, double u_y) {
      table.rows.push_back(
          {run.first.model.alpha, run.first.scheme, run.second, depth, rounded(u_y, 1e4)});
    };
    add(0, found[i].steepness);
    for (int depth = 0; depth < std::ssize(found[i].behind); ++depth)
      add(depth + 0.5, found[i].behind[depth]);
  }
  return {Json::Object{{"alphas", alphas}, {"refinements", refinements}},
          {{inputs.name + ".csv", table}}};
}

}  // namespace detcert
