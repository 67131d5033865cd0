#pragma once

// The one order checker. Each gates both the rate and the size of an error, and leaves a plot.

#include <string>
#include <vector>

#include "detcert/analysis/convergence.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {

struct Study {
  std::string name;     ///< the start of its claims' ids
  std::string subject;  ///< as in "the growth rate of the captured scheme"
  std::string paper;
  double formal_order = 2;
  std::vector<GridValue> grids{};  ///< from coarse to fine
  std::string spacing = "dx";
};

/// The order to ask for: 10% under the formal one, for the next term of the error.
constexpr double order_margin = 0.9;

/// For errors against an exact value: the order between each two grids, and the last error.
void claim_error_falls(const Study& errors, double largest_error, const std::string& reason);

/// For values: that they converge monotonically at the order. Returns the extrapolation.
Extrapolation claim_values_converge(const Study& values);

/// Adds the errors to the running check's plots, beside the slope of the formal order.
void plot_errors(const Study& errors);

}  // namespace detcert
