#include "verification/grading/verdict/grids.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace detcert {
namespace {

/// Two files are of one grid if their spacings are this close, as rounded coordinates leave them.
constexpr double least_refinement = 1.001;

}  // namespace

std::size_t GradedGrid::take_norms(const std::vector<double>& errors,
                                   const std::vector<double>& weights) {
  std::size_t at = 0;
  for (std::size_t i = 0; i < errors.size(); ++i) {
    if (std::isnan(errors[i]) || std::abs(errors[i]) > std::abs(errors[at])) at = i;
  }
  largest = std::abs(errors.at(at));
  mean = rms = 0;
  // Scaled, so that the square of a solution that blew up does not overflow.
  for (std::size_t i = 0; i < errors.size() && largest != 0; ++i) {
    const double weight = weights.empty() ? 1 / static_cast<double>(errors.size()) : weights[i];
    mean += weight * std::abs(errors[i]);
    rms += weight * square(errors[i] / largest);
  }
  rms = largest * std::sqrt(rms);
  return at;
}

std::vector<std::size_t> coarse_to_fine(std::vector<double>& spacings,
                                        const Submission& submission) {
  std::vector<std::size_t> order(spacings.size());
  const auto first_tie = [&] {
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t i) { return spacings[i]; });
    return std::ranges::adjacent_find(order, [&](std::size_t coarse, std::size_t fine) {
      return spacings[coarse] < least_refinement * spacings[fine];
    });
  };
  if (!submission.spacings.empty()) {
    spacings = submission.spacings;
  } else if (!submission.grids.empty() && first_tie() != order.end()) {
    std::ranges::transform(submission.grids, spacings.begin(), [](double n) { return 1 / n; });
  }
  const auto tie = first_tie();
  if (tie == order.end()) return order;
  throw BadInput(fmt::format(
      "{} and {} show the same spacing, {:.4g}; give one file for each grid, or their "
      "spacings with --spacing",
      submission.files[tie[0]].string(), submission.files[tie[1]].string(), spacings[tie[0]]));
}

std::string finer_run(const std::string& file, double spacing, double factor,
                      const Submission& submission) {
  factor = std::isfinite(factor) ? std::clamp(std::ceil(factor), 2.0, 1e3) : 2;
  if (!submission.grids.empty())
    return fmt::format("add {:.0f} to --grids", factor * std::ranges::max(submission.grids));
  return fmt::format("add a run {} times as fine as {}{}", factor, file,
                     spacing == 1 ? "" : fmt::format(", at a spacing of {:.3g}", spacing / factor));
}

}  // namespace detcert
