#include "detcert/analysis/statistics.hpp"

#include <cmath>
#include <numeric>

namespace detcert {
namespace {

double spread_about(std::span<const double> values, double centre) {
  double sum = 0;
  for (const double value : values) sum += (value - centre) * (value - centre);
  return std::sqrt(sum / static_cast<double>(values.size()));
}

}  // namespace

double mean(std::span<const double> values) {
  return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double root_mean_square(std::span<const double> values) { return spread_about(values, 0); }

double standard_deviation(std::span<const double> values) {
  return spread_about(values, mean(values));
}

double quantile(std::vector<double> values, double share) {
  if (std::isnan(largest(values))) return NAN;
  const auto rank =
      values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), rank, values.end());
  return *rank;
}

double largest(std::span<const double> values) {
  double result = values.empty() ? NAN : 0;
  for (const double value : values) {
    if (std::isnan(value) || std::abs(value) > result) result = std::abs(value);
  }
  return result;
}

}  // namespace detcert
