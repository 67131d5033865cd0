#pragma once

#include <algorithm>
#include <span>
#include <vector>

namespace detcert {

// All sum in index order. Unlike std::max, `largest` does not let a NaN slip by.

double mean(std::span<const double> values);
double root_mean_square(std::span<const double> values);
double standard_deviation(std::span<const double> values);
/// The largest magnitude, or NaN if there is one among the values or there are no values.
double largest(std::span<const double> values);
/// The value that this share of the others lie under, or NaN as for `largest`.
double quantile(std::vector<double> values, double share);

}  // namespace detcert
