#include "verification/grading/fronts/pattern.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"

namespace detcert {
namespace {

/// The tracker needs rows and samples 0.5 apart or closer. The rest is for their rounding.
constexpr double widest_spacing = 0.501;
/// The motion is measured in so many pieces of the window, each of two samples or more.
constexpr std::size_t pieces = 10;
constexpr std::size_t fewest_samples = 2 * pieces;

/// As count_cells, but the strength and the relief fade in and out over a quarter of the window.
/// Without that, the part of a period at its end moves them by up to 0.5%.
Cells tapered_cells(const FrontHistory& window) {
  Cells cells = count_cells(window);
  const double start = window.samples.front().time;
  const double end = window.samples.back().time;
  double total = 0;
  cells.strength = cells.relief = 0;
  for (const Front& front : window.samples) {
    const double inside = 4 * std::min(front.time - start, end - front.time) / (end - start);
    const double weight = square(portable::sin(pi / 2 * std::min(inside, 1.0)));
    cells.strength += weight * square(standard_deviation(front.u_s));
    cells.relief += weight * square(standard_deviation(front.x_s));
    total += weight;
  }
  cells.strength = std::sqrt(cells.strength / total);
  cells.relief = std::sqrt(cells.relief / total);
  return cells;
}

}  // namespace

std::vector<Cells> cells_by_window(const FrontHistory& history, Interval window) {
  constexpr int most_earlier = 3;
  std::vector<Cells> all{tapered_cells(history.between(window.low, window.high))};
  for (int k = 1; k <= most_earlier; ++k) {
    const double shift = k * window.size() / 2;
    const FrontHistory earlier = history.between(window.low - shift, window.high - shift);
    if (window.low - shift < std::max(window.high / 2, history.samples.front().time) - 1 ||
        earlier.samples.size() < fewest_samples)
      break;
    all.push_back(tapered_cells(earlier));
  }
  return all;
}

Pattern::Pattern(const HistoryFile& file, const Submission& submission) : history(&file) {
  require_whole_front(file, "a count of cells");
  const double last = std::min(submission.to.value_or(HUGE_VAL), file.end());
  window_ = file.window(submission.from.value_or(cell_window_start(last)), last);
  in_place(file.reading.file, [&] {
    if (window_.samples.size() < fewest_samples) {
      throw BadInput(fmt::format("its window holds {} times; counting cells needs {} or more",
                                 window_.samples.size(), fewest_samples));
    }
    by_window_ = cells_by_window(file.front, {start(), end()});
    cells = by_window_.front();
  });
}

bool Pattern::is_resolved() const {
  return window_.width <= widest_spacing * static_cast<double>(history->rows()) &&
         end() - start() <= widest_spacing * static_cast<double>(window_.samples.size());
}

double Pattern::least_motion() const {
  const std::vector<Front>& samples = window_.samples;
  double least = HUGE_VAL;
  for (std::size_t piece = 0; piece < pieces; ++piece) {
    const std::size_t first = piece * samples.size() / pieces;
    double most = 0;
    for (std::size_t k = first; k < (piece + 1) * samples.size() / pieces; ++k) {
      std::vector<double> change = samples[k].x_s;
      std::ranges::transform(change, samples[first].x_s, change.begin(), std::minus{});
      most = std::max(most, standard_deviation(change));
    }
    least = std::min(least, most);
  }
  return least == 0 ? 0 : least / cells.relief;
}

double Pattern::swing(double Cells::*measure) const {
  double most = 0;
  for (const Cells& earlier : by_window_)
    most = std::max(most, std::abs(earlier.*measure - cells.*measure));
  return most;
}

// A fourth difference across the rows holds 70 times the noise's variance. Its median passes
// over the shocks.
double Pattern::noise_share() const {
  const auto noise = [&](std::vector<double> Front::*column) {
    std::vector<double> sizes{0};
    for (const Front& front : window_.samples) {
      const std::vector<double>& v = front.*column;
      for (std::size_t j = 4; j < v.size(); ++j)
        sizes.push_back(std::abs(v[j] - 4 * v[j - 1] + 6 * v[j - 2] - 4 * v[j - 3] + v[j - 4]));
    }
    return quantile(sizes, 0.5) / (median_magnitude * std::sqrt(70.0));
  };
  return std::max(noise(&Front::u_s) / (cells.strength + 1e-300),
                  noise(&Front::x_s) / (cells.relief + 1e-300));
}

}  // namespace detcert
