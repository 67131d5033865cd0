#include "detcert/analysis/cells/cells.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "detcert/analysis/cells/tracks.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

/// The strength and the relief, which need no count.
Cells measure_amplitudes(const FrontHistory& window) {
  if (window.samples.empty()) throw BadInput("the window holds no sample of the front");
  const auto samples = static_cast<double>(window.samples.size());
  Cells cells;
  for (const Front& front : window.samples) {
    cells.relief += square(standard_deviation(front.x_s));
    cells.strength += square(standard_deviation(front.u_s)) / samples;
  }
  if (!std::isfinite(cells.relief + cells.strength))
    throw BadInput("the front holds a value that is not finite");
  cells.strength = std::sqrt(cells.strength);
  cells.relief = std::sqrt(cells.relief / samples);
  return cells;
}

void tally(Cells& cells, const std::map<double, double>& weight_of_count, double width) {
  double total = 0;
  for (const auto& entry : weight_of_count) total += entry.second;
  cells.regularity = 0;
  for (const auto& [count, weight] : weight_of_count) {
    cells.mean_count += count * (weight / total);
    if (weight / total > cells.regularity) {
      cells.regularity = weight / total;
      cells.count = count;
    }
  }
  if (cells.count > 0) cells.size = width / cells.count;
}

}  // namespace

Cells count_cells(const FrontHistory& window) { return count_cells_at(window, 1); }

Cells count_cells_at(const FrontHistory& window, double strictness) {
  Cells cells = measure_amplitudes(window);
  if (cells.relief < flat_relief) return cells;
  const Tracks tracks = track_waves(window, strictness);
  std::map<double, double> weight_of_count;
  std::vector<double> sizes;
  for (const WavesAt& waves : tracks.census) {
    ++weight_of_count[waves.cells()];
    sizes.insert(sizes.end(), waves.gaps.begin(), waves.gaps.end());
  }
  tally(cells, weight_of_count, window.width);
  if (sizes.empty()) return cells;
  for (const double share : size_shares) cells.size_quantiles.push_back(quantile(sizes, share));
  cells.wave_speed = tracks.speed;
  // A cell closes when its waves have moved by its width. Meanwhile the front moves at 1/2.
  if (tracks.speed > 0) cells.length = window.width / cells.mean_count / tracks.speed / 2;
  return cells;
}

double cell_window_start(double t_end) {
  constexpr double longest_window = 200;  // some twenty periods of the usual cells
  return std::max(t_end - longest_window, t_end / 2);
}

}  // namespace detcert
