#include "verification/proof/segments.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "verification/proof/tasks.hpp"

namespace detcert::proof {
namespace {

// These only decide the cost, and what is refused.
constexpr int most_nodes = 40;
constexpr int first_bits = 8;  // enough away from an onset
constexpr int last_bits = 64;

/// A patch on which interpolation errs by about 2^-bits of each end's size.
struct Tile {
  Chart chart;
  int bits;
  std::array<int, 2> nodes;
  std::array<Ball, 2> errors;  ///< of each end
};

Ends ends_on(const Family& family, const Chart& chart, int bits) {
  return family(chart.map(chart.patch[0].whole(), chart.patch[1].whole()), bits + 2);
}

/// The rounding of a decimal, and not a range.
bool is_point(const Line& line) {
  return surely_less(abs(line.to - line.from), 0x1p-100 * (abs(line.to) + 0x1p-1000));
}

/// About the least that the function is on the patch, unless it has a zero near.
Ball typical_size(const Entire& end, const Chart& chart) {
  const auto size = [&](double x, double y) {
    return abs(end.value(chart.map(chart.patch[0].at(x), chart.patch[1].at(y))));
  };
  Ball least = better_bound(size(0, 0), size(1, 1));
  if (!is_point(chart.patch[0])) least = better_bound(least, better_bound(size(0, 1), size(1, 0)));
  return least;
}

/// In one direction, for each value of the other variable.
Remainder remainder_of(const Entire& end, const Chart& chart, int direction) {
  const Ball other = chart.patch[1 - direction].whole();
  return {[&](const Ball& z) {
            return end.bound(direction == 0 ? chart.map(z, other) : chart.map(other, z));
          },
          chart.patch[direction]};
}

/// With the fewest nodes that serve, or in a direction in which none do with more than the most.
/// The two remainders add up, since f - I_x I_y f = (f - I_x f) + I_x (f - I_y f).
Tile tile_on(const Ends& ends, const Chart& chart, int bits) {
  Tile tile{chart, bits, {1, 1}, {}};
  const std::array<Ball, 2> aims{typical_size(ends[0], chart) * pow(2, -bits),
                                 typical_size(ends[1], chart) * pow(2, -bits)};
  Ball weight = 1;
  for (const int direction : {0, 1}) {
    if (is_point(chart.patch[direction])) continue;
    const std::array<Remainder, 2> remainders{remainder_of(ends[0], chart, direction),
                                              remainder_of(ends[1], chart, direction)};
    int& nodes = tile.nodes[direction];
    const auto error = [&](int end) { return weight * remainders[end].with(nodes); };
    for (nodes = 2; nodes <= most_nodes; ++nodes) {
      if (surely_less(error(0), aims[0]) && surely_less(error(1), aims[1])) break;
    }
    for (const int end : {0, 1}) tile.errors[end] = tile.errors[end] + error(end);
    weight = lebesgue_constant(nodes);
  }
  return tile;
}

/// How far sigma and rho move along the middle of the patch.
double extent(const Chart& chart, int direction) {
  const auto end = [&](double share) {
    return chart.map(chart.patch[0].at(direction == 0 ? share : 0.5),
                     chart.patch[1].at(direction == 1 ? share : 0.5));
  };
  return roughly(abs(end(1).nu - end(0).nu) + 2 * abs(end(1).rho - end(0).rho));
}

std::vector<Tile> tiles_of(const Family& family, const Chart& whole, int bits) {
  std::vector<Tile> tiles;
  std::vector<Chart> pending{whole};
  while (!pending.empty()) {
    const Chart chart = pending.back();
    pending.pop_back();
    const Tile tile = tile_on(ends_on(family, chart, bits), chart, bits);
    if (std::ranges::max(tile.nodes) <= most_nodes) {
      tiles.push_back(tile);
      continue;
    }
    // A patch that is long in one direction also spoils the bound in the other.
    const int direction = extent(chart, 0) > extent(chart, 1) ? 0 : 1;
    if (is_point(chart.patch[direction]))
      throw Refusal("the function cannot be bounded beside the imaginary axis");
    for (const int side : {1, 0}) {
      pending.push_back(chart);
      pending.back().patch[direction] = chart.patch[direction].half(side);
    }
  }
  return tiles;
}

using Pair = std::array<Interpolant, 2>;

/// Whether a line through 0 has all values of both ends on one side. Then so has each segment.
bool is_one_sided(const Pair& pair, const std::array<Ball, 2>& noise) {
  const Ball first = conj(pair[0].centre()) / abs(pair[0].centre());
  const Ball second = conj(pair[1].centre()) / abs(pair[1].centre());
  return std::ranges::any_of(std::array{first + second, first, second}, [&](const Ball& normal) {
    const Ball factor = midpoint(normal);
    return surely_less(abs(factor) * noise[0], pair[0].least_real_part(factor)) &&
           surely_less(abs(factor) * noise[1], pair[1].least_real_part(factor));
  });
}

/// The first place on the tile that its interpolants cannot clear.
std::optional<Crossing> doubt_on(const Family& family, const Tile& tile, const Effort& effort) {
  const Chart& chart = tile.chart;
  const Ends ends = ends_on(family, chart, tile.bits);
  const auto interpolant = [&](const Entire& end) {
    return Interpolant([&](const Ball& x, const Ball& y) { return end.value(chart.map(x, y)); },
                       chart.patch, tile.nodes);
  };
  std::vector<Pair> pending{{interpolant(ends[0]), interpolant(ends[1])}};
  while (!pending.empty()) {
    effort.refuse_if_late();
    const Pair pair = std::move(pending.back());
    pending.pop_back();
    const std::array<Ball, 2> noise{tile.errors[0] + pair[0].blur(),
                                    tile.errors[1] + pair[1].blur()};
    if (is_one_sided(pair, noise)) continue;
    if (!surely_less(noise[0], pair[0].spread()) && !surely_less(noise[1], pair[1].spread())) {
      const Patch& patch = pair[0].patch();
      return Crossing{chart.map(patch[0].middle(), patch[1].middle()),
                      roughly(pair[0].centre() / (pair[0].centre() - pair[1].centre())), tile.bits};
    }
    const auto change = [&](int way) { return pair[0].change(way) + pair[1].change(way); };
    const int direction = change(0) > change(1) ? 0 : 1;
    for (const int side : {1, 0})
      pending.push_back({pair[0].half(direction, side), pair[1].half(direction, side)});
  }
  return std::nullopt;
}

void clear(const Family& family, const Tile& whole, const Effort& effort) {
  std::vector<Tile> pending{whole};
  while (!pending.empty()) {
    const Tile tile = pending.back();
    pending.pop_back();
    const std::optional<Crossing> doubt = doubt_on(family, tile, effort);
    if (!doubt) continue;
    if (2 * tile.bits > std::min(last_bits, effort.most_bits)) throw Crossing{*doubt};
    const std::vector<Tile> finer = tiles_of(family, tile.chart, 2 * tile.bits);
    pending.insert(pending.end(), finer.rbegin(), finer.rend());
  }
}

}  // namespace

void show_no_crossing(const Family& family, const std::vector<Chart>& charts,
                      const Effort& effort) {
  std::vector<std::vector<Tile>> plans(charts.size());
  run_tasks(charts.size(), effort,
            [&](std::size_t i) { plans[i] = tiles_of(family, charts[i], first_bits); });
  std::vector<Tile> tiles;
  for (const std::vector<Tile>& plan : plans) tiles.insert(tiles.end(), plan.begin(), plan.end());
  run_tasks(tiles.size(), effort, [&](std::size_t i) {
    clear(family, tiles[i], effort);
    effort.advance(1 / static_cast<double>(tiles.size()));
  });
}

}  // namespace detcert::proof
