#include <cmath>

#include "detcert/dynamics/cell_branches.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/numerics/range.hpp"
#include "detcert/stability/neutral.hpp"
#include "regression/figures/data.hpp"

namespace detcert {

FigureData stability_map_data(const FigureInputs& inputs) {
  const Json& given = inputs.parameters;
  const std::vector<double> alphas = thinned(numbers(given["alpha"]), inputs.draft ? 6 : 1);
  const std::vector<double> sizes = thinned(numbers(given["size"]), inputs.draft ? 6 : 1);
  if (alphas.size() < 2 || sizes.size() < 2) throw BadInput("a map needs more values on each axis");
  const auto model = [&](double alpha) {
    return Parameters{alpha, given["beta"].number(), given["zeta"].number()};
  };
  const auto onset_for = [&](double size) {
    const std::optional<Onset> onset = find_onset(model(0), 2 * pi / size, 15);
    return onset ? onset->alpha : NAN;
  };
  const std::vector<double> onsets = parallel_map(sizes, onset_for);
  const double share = 1.0 / static_cast<double>(alphas.size() * sizes.size());
  const BranchGrids grids{
      .length = given["length"].number(),
      .dx = given["dx"].number(),
      .finer_dx = inputs.draft ? std::nullopt : std::optional(given["finer_dx"].number())};
  const auto all = parallel_map(alphas, [&](double alpha) {
    return follow_cell_branches(model(alpha), sizes, onsets, grids,
                                [&] { inputs.progress(share); });
  });

  Table table{"", {"size", "alpha", "fate", "period", "waves", "re", "im"}};
  for (std::size_t a = 0; a < alphas.size(); ++a) {
    for (std::size_t s = 0; s < sizes.size(); ++s) {
      const CellFate& tile = all[a][s];
      table.rows.push_back(
          {rounded(sizes[s], 1e6), rounded(alphas[a], 1e6), static_cast<int>(tile.kind),
           rounded(tile.period, 1e2), tile.waves, rounded(tile.sigma.real(), 1e4),
           tile.kind == CellFate::Kind::not_found ? NAN : rounded(tile.sigma.imag(), 1e3)});
    }
  }
  Table linear{"", {"size", "alpha"}};
  for (const double size : linear_range(sizes.front() - 0.5, sizes.back() + 0.5, 51))
    linear.rows.push_back({size, rounded(onset_for(size), 1e4)});
  return {Json::Object{
              {"size_step", sizes[1] - sizes[0]},
              {"alpha_step", alphas[1] - alphas[0]},
              {"ends", std::vector{sizes.front(), sizes.back(), alphas.front(), alphas.back()}}},
          {{inputs.name + ".csv", table}, {inputs.name + "-linear.csv", linear}}};
}

}  // namespace detcert
