#include "detcert/compat/io/front_history.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "detcert/io/tables/table.hpp"

namespace detcert {
namespace {

void append(FrontHistory& history, double t, double x_s, double u_s) {
  if (history.samples.empty() || history.samples.back().time != t)
    history.samples.push_back({t, {}, {}});
  history.samples.back().x_s.push_back(x_s);
  history.samples.back().u_s.push_back(u_s);
}

void average_neighbours(std::vector<double>& values) {
  for (std::size_t j = 0; j + 1 < values.size(); ++j) values[j] = (values[j] + values[j + 1]) / 2;
  values.pop_back();
}

FrontHistory arrange(const Columns& table) {
  const std::vector<double>& t = table[0];
  const std::vector<double>& y = table[1];
  std::vector<std::size_t> order(t.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::pair{t[i], y[i]}; });
  FrontHistory history;
  for (const std::size_t i : order) append(history, t[i], table[2][i], table[3][i]);

  const std::size_t rows = history.samples.front().x_s.size();
  const double first = y[order.front()];
  const double last = y[order[rows - 1]];
  const double dy = rows > 1 ? (last - first) / static_cast<double>(rows - 1) : 2 * first;
  for (const Front& front : history.samples) {
    if (front.x_s.size() != rows) {
      throw BadInput(
          fmt::format("t = {} has {} rows, but the first time has {}; is the file cut short?",
                      front.time, front.x_s.size(), rows));
    }
  }
  for (std::size_t i = 0; i < order.size(); ++i) {
    if (!(std::abs(y[order[i]] - first - static_cast<double>(i % rows) * dy) < 0.05 * dy)) {
      throw BadInput(fmt::format("y = {} at t = {} is repeated, or off the even spacing",
                                 y[order[i]], t[order[i]]));
    }
  }
  const bool at_nodes = std::abs(first) < 0.05 * dy;
  if (!at_nodes && std::abs(first - dy / 2) > 0.05 * dy) {
    throw BadInput(fmt::format(
        "the first y is {}, but must be 0 or half the spacing from the wall at y = 0", first));
  }
  history.width = first + last;
  for (Front& front : history.samples) {
    if (at_nodes) average_neighbours(front.x_s);
    if (at_nodes) average_neighbours(front.u_s);
  }
  return history;
}

}  // namespace

FrontHistory read_front_history(const Path& path) {
  const Columns table = read_table(path, {"t", "y", "x_s", "u_s"});
  return in_place(path.string(), [&] { return arrange(table); });
}

}  // namespace detcert
