#include <fmt/format.h>

#include <algorithm>

#include "detcert/dynamics/sharpness.hpp"
#include "detcert/numerics/parallel.hpp"
#include "regression/ledger/ledger.hpp"

namespace detcert {

TriplePoints look_for_triple_points(double length) {
  std::vector<RunSettings> runs;
  for (const auto& [alpha, zeta] : paper_cases) {
    for (const char* scheme : {"fitted", "spectral"}) {
      // The start is large enough for the weakest cells to be grown in half the time.
      const RunSettings flow{.model = {alpha, 0.1, zeta},
                             .scheme = scheme,
                             .length = length,
                             .t_end = 400,
                             .amplitude = 0.05};
      for (const double refinement : {1, 2}) runs.push_back(on_sharpness_grid(flow, refinement));
    }
  }
  const std::vector<Sharpness> found = parallel_map(runs, measure_sharpness);
  Table table{fmt::format("The sharpness of the paper's cells in a length of {}", length),
              {"alpha", "zeta", "scheme", "curvature", "steepness", "growth", "shock_depth"}};
  std::vector<Trial> trials;
  for (std::size_t i = 0; i < runs.size(); i += 2) {
    const Parameters& model = runs[i].model;
    const double growth = growth_at_front(found[i], found[i + 1]);
    const std::optional<int> depth = shock_depth(found[i], found[i + 1]);
    trials.push_back(
        {fmt::format("alpha {}, zeta {}, {}", model.alpha, model.zeta, runs[i].scheme), growth});
    table.rows.push_back({model.alpha, model.zeta, runs[i].scheme, found[i + 1].curvature,
                          found[i + 1].steepness, growth, depth ? Json(*depth) : Json()});
  }
  double largest_ratio = 1;
  for (std::size_t i = 0; i < runs.size(); i += 4) {
    largest_ratio = std::max({largest_ratio, growth_at_front(found[i + 1], found[i + 3]),
                              growth_at_front(found[i + 3], found[i + 1])});
  }
  return {judge({"triple-points", "5", "Transverse shocks form triple points in the cells",
                 "the factor by which the largest s_yy or du_s/dy grows as the grid is halved"},
                {.low = shock_growth}, trials),
          table, largest_ratio};
}

}  // namespace detcert
