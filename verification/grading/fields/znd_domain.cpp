#include "verification/grading/fields/znd_domain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace detcert {
namespace {

/// Edges of the domain this close are the same, as printed with five digits or more.
constexpr double same_edge = 1e-4;
/// Another number of ghosts is believed only if it cuts the spread of the edges to this share.
constexpr double convincing_spread = 0.2;
/// What rounded coordinates may take off the least depth, and add to the step by which a grid may
/// stop short of it.
constexpr double depth_rounding = 0.01;

/// The points of one file as distances from the shock, from one end inwards.
struct Side {
  const FieldFile* file;
  std::vector<double> depths;
  bool nodes;

  /// Where the domain ends if this many points are ghosts.
  [[nodiscard]] double edge(std::size_t ghosts) const {
    const std::size_t i = std::min(ghosts, depths.size() - 2);
    return depths[i] + (nodes ? 0 : (depths[i] - depths[i + 1]) / 2);
  }
};

std::vector<Side> sides_of(const std::vector<FieldFile>& files, double direction) {
  std::vector<Side> sides;
  for (const FieldFile& file : files) {
    Side side{&file, file.x, std::ranges::binary_search(file.x, 0.0)};
    for (double& depth : side.depths) depth *= direction;
    std::ranges::sort(side.depths, std::greater{});
    sides.push_back(side);
  }
  return sides;
}

/// Ghosts reach further on a coarser grid, so their number is the one at which the edges agree.
double common_edge(const std::vector<Side>& sides, std::size_t usual_ghosts) {
  const auto edges = [&](std::size_t ghosts) {
    std::vector<double> found(sides.size());
    std::ranges::transform(sides, found.begin(), [&](const Side& s) { return s.edge(ghosts); });
    return std::ranges::minmax(found);
  };
  const auto spread = [&](std::size_t ghosts) { return edges(ghosts).max - edges(ghosts).min; };
  std::size_t ghosts = usual_ghosts;
  for (std::size_t trial = 0; trial <= most_ghosts; ++trial) {
    if (spread(trial) < convincing_spread * spread(usual_ghosts) - same_edge &&
        spread(trial) < spread(ghosts))
      ghosts = trial;
  }
  return edges(ghosts).min;
}

void require_same_end(const std::vector<Side>& sides, double edge, double direction) {
  for (const Side& side : sides) {
    if (side.depths.size() <= most_ghosts || side.depths[most_ghosts] <= edge + same_edge) continue;
    const Side& shortest =
        *std::ranges::min_element(sides, {}, [](const Side& s) { return s.edge(0); });
    throw BadInput(
        fmt::format("{} ends at x = {:.4g}, but {} at {:.4g}; the files must cover the same domain",
                    shortest.file->reading.file, direction * shortest.depths.front(),
                    side.file->reading.file, direction * side.depths.front()));
  }
}

void settle_shock(FieldFile& file) {
  std::vector<double>& x = file.x;
  if (x.size() < 4) throw BadInput(fmt::format("it has {} points, which is no grid", x.size()));
  const auto nearest = std::ranges::min_element(x, {}, [](double at) { return std::abs(at); });
  const double step = std::abs(nearest[nearest == x.begin() ? 1 : -1] - *nearest);
  if (std::abs(*nearest) <= std::min(file.nearness(), step / 4)) *nearest = 0;
  if (x.front() > -least_znd_depth + (1 + depth_rounding) * (x[1] - x[0]))
    throw BadInput(falls_short("x", x.front(), x.back(), {-least_znd_depth, 0}));
}

}  // namespace

Interval common_znd_domain(std::vector<FieldFile>& files) {
  std::size_t ahead = 0;
  for (FieldFile& file : files) {
    in_place(file.reading.file, [&] { settle_shock(file); });
    ahead = std::max<std::size_t>(ahead, file.x.end() - std::ranges::upper_bound(file.x, 0.0));
  }
  const bool captured = ahead > most_ghosts;
  // One file cannot show its ghosts on the left, so there are as many as ahead of the shock.
  const std::vector<Side> behind = sides_of(files, -1);
  const std::size_t mirrored = files.size() == 1 && !captured ? ahead : 0;
  Interval domain{
      -common_edge(behind,
                   behind.front().edge(mirrored) > least_znd_depth - depth_rounding ? mirrored : 0),
      0};
  require_same_end(behind, -domain.low, -1);
  if (!captured) return domain;
  const std::vector<Side> before = sides_of(files, 1);
  domain.high = std::max(common_edge(before, 0), 0.0);
  require_same_end(before, domain.high, 1);
  return domain;
}

}  // namespace detcert
