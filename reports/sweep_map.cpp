#include "reports/sweep_map.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <utility>

#include "reports/tables.hpp"

namespace detcert {
namespace {

struct Tile {
  double value = NAN;
  bool failed = false;
};

/// The ends of the tile about a value: midway to its neighbours.
std::pair<double, double> extent(const std::set<double>& values, double value) {
  if (values.size() == 1) return {value - 0.5, value + 0.5};
  const auto here = values.find(value);
  const double below = here == values.begin() ? 2 * value - *std::next(here) : *std::prev(here);
  const double above = std::next(here) == values.end() ? 2 * value - below : *std::next(here);
  return {(below + value) / 2, (value + above) / 2};
}

}  // namespace

Drawing sweep_map(const Table& table, std::size_t axes, const std::string& column) {
  std::vector<std::size_t> shown;
  for (std::size_t i = 0; i < axes && shown.size() < 2; ++i) {
    if (table.rows.front()[i].is_number()) shown.push_back(i);
  }
  const std::size_t value_column = std::ranges::find(table.columns, column) - table.columns.begin();
  std::map<std::pair<double, double>, Tile> tiles;
  std::set<double> xs;
  std::set<double> ys;
  double highest = 0;
  for (const Json::Array& row : table.rows) {
    const auto along = [&](std::size_t i) { return i < shown.size() ? row[shown[i]].number() : 0; };
    xs.insert(along(0));
    ys.insert(along(1));
    Tile& tile = tiles[{along(0), along(1)}];
    tile.failed = tile.failed || row[axes].text() != "ok";
    if (row[value_column].is_number())
      tile.value = std::fmax(tile.value, row[value_column].number());
    highest = std::fmax(highest, tile.value);
  }
  Table data{"", {"x", "y", "x_low", "x_high", "y_low", "y_high", "value", "failed"}};
  for (const auto& [place, tile] : tiles) {
    const auto [left, right] = extent(xs, place.first);
    const auto [bottom, top] = extent(ys, place.second);
    data.rows.push_back(
        {place.first, place.second, left, right, bottom, top, tile.value, tile.failed ? 1 : 0});
  }
  const auto name = [&](std::size_t i) { return i < shown.size() ? table.columns[shown[i]] : ""; };
  const std::string quantity = column == "re" ? "growth rate" : column;
  const bool all_stable =
      column == "re" && highest == 0 &&
      std::ranges::none_of(tiles, [](const auto& tile) { return tile.second.failed; });
  const std::string heading =
      all_stable ? "every point is stable"
                 : fmt::format("{}{}; a cross marks a failure",
                               shown.size() < axes ? "largest " + quantity + " over the other axes"
                                                   : quantity,
                               column == "re" ? " where unstable" : "");
  return {"map",
          "map",
          Json::Object{{"heading", heading},
                       {"x_name", name(0)},
                       {"y_name", name(1)},
                       {"value_name", quantity},
                       {"x_low", extent(xs, *xs.begin()).first},
                       {"x_high", extent(xs, *xs.rbegin()).second},
                       {"highest", highest > 0 ? highest : 1}},
          {{"map.csv", to_csv(data)}}};
}

Drawing bifurcation_diagram(const Table& maxima) {
  std::string shown;
  std::size_t most = 0;
  for (std::size_t i = 0; i + 1 < maxima.columns.size(); ++i) {
    std::set<double> values;
    for (const Json::Array& row : maxima.rows) {
      if (row[i].is_number()) values.insert(row[i].number());
    }
    if (values.size() > most) shown = maxima.columns[i];
    most = std::max(most, values.size());
  }
  return {"diagram",
          "diagram",
          Json::Object{{"x_name", shown}, {"dot", most > 60 ? 0.15 : 0.4}},
          {{"diagram.csv", to_csv(maxima)}}};
}

}  // namespace detcert
