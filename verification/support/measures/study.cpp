#include "verification/support/measures/study.hpp"

#include <fmt/format.h>

#include <cmath>

namespace detcert {
namespace {

std::string order_reason(const Study& study) {
  return fmt::format("the formal order is {:.2g}, less 10% for the next term of the error",
                     study.formal_order);
}

}  // namespace

void plot_errors(const Study& errors) {
  Series measured{"error", {}, {}};
  Series guide{fmt::format("order {:.2g}", errors.formal_order), {}, {}, true};
  const GridValue finest = errors.grids.back();
  for (const GridValue& grid : errors.grids) {
    measured.x.push_back(grid.h);
    measured.y.push_back(std::abs(grid.value));
    guide.y.push_back(std::abs(finest.value) * std::pow(grid.h / finest.h, errors.formal_order));
  }
  guide.x = measured.x;
  current_record().plots.push_back(
      {"Error of " + errors.subject, errors.spacing, "error", {measured, guide}});
}

void claim_error_falls(const Study& errors, double largest_error, const std::string& reason) {
  plot_errors(errors);
  for (std::size_t i = 1; i < errors.grids.size(); ++i) {
    claim(fmt::format("{}-order-{}", errors.name, i),
          fmt::format("The error of {} falls at its order from {} {:.3g} to {:.3g}", errors.subject,
                      errors.spacing, errors.grids[i - 1].h, errors.grids[i].h),
          errors.paper)
        .measured(observed_order(errors.grids[i - 1], errors.grids[i]))
        .at_least(order_margin * errors.formal_order, order_reason(errors));
  }
  claim(errors.name + "-error",
        fmt::format("The error of {} is small at {} {:.3g}", errors.subject, errors.spacing,
                    errors.grids.back().h),
        errors.paper)
      .measured(std::abs(errors.grids.back().value))
      .at_most(largest_error, reason);
}

Extrapolation claim_values_converge(const Study& values) {
  const Extrapolation limit = extrapolate(values.grids, values.formal_order);
  claim(values.name + "-order",
        fmt::format("On three grids, {} converges monotonically at its order", values.subject),
        values.paper)
      .measured(limit.order)
      .at_least(order_margin * values.formal_order, order_reason(values));
  Study errors = values;
  for (GridValue& grid : errors.grids) grid.value -= limit.value;
  plot_errors(errors);
  return limit;
}

}  // namespace detcert
