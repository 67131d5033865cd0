#include "verification/grading/verdict/limit.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/analysis/convergence.hpp"

namespace detcert {
namespace {

/// Differences that fall more slowly than this are nearer to a stall than to first order.
constexpr double least_order = 0.5;
/// Roache's factors of safety, without an observed order and with one.
constexpr double safety_without_order = 3;
constexpr double safety_with_order = 1.25;
/// An observed order this far under or over the formal one is taken for it. Coarse grids more often
/// show too low an order than too high a one.
constexpr double order_below = 0.8;
constexpr double order_above = 0.5;
/// The margin on the last term that is known, for all that follow it.
constexpr double next_term_margin = 1.5;
/// The bar also has this share of the whole step, since a term can vanish by accident where the
/// next does not. At first order none is missing by symmetry, so less will do.
constexpr double step_share = 0.03;
constexpr double first_order_step_share = 0.02;
/// The wide bar decides a failure, so it takes twice any term and five times that share.
constexpr double wide_term_margin = 2;
constexpr double wide_step_share = 0.15;

using Grids = std::array<GridPoint, 3>;
using Weights = std::array<double, 3>;

std::vector<double> combined(const Grids& grids, const Weights& weights) {
  std::vector<double> sum(grids[0].values.size());
  for (std::size_t k = 0; k < 3; ++k) {
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += weights[k] * grids[k].values[i];
  }
  return sum;
}

double distance(const Grids& grids, const Weights& from, const Weights& to) {
  return length_of(combined(grids, {to[0] - from[0], to[1] - from[1], to[2] - from[2]}));
}

double power(const Grids& grids, std::size_t k, double order) {
  return std::pow(grids[k].spacing / grids[2].spacing, order);
}

/// The weights that add up to 1 and cancel h^p and h^q: the cross product of those two vectors.
Weights cancelling(const Grids& grids, double p, double q) {
  Weights weights{};
  for (std::size_t k = 0; k < 3; ++k) {
    const std::size_t next = (k + 1) % 3;
    const std::size_t last = (k + 2) % 3;
    weights[k] = power(grids, next, p) * power(grids, last, q) -
                 power(grids, last, p) * power(grids, next, q);
  }
  const double sum = weights[0] + weights[1] + weights[2];
  for (double& weight : weights) weight /= sum;
  return weights;
}

}  // namespace

double length_of(const std::vector<double>& values) {
  double length = 0;
  for (const double value : values) length = std::hypot(length, value);
  return length;
}

// value(h) = limit + a h^p + b h^(p+1). With R the limit for b = 0, step = |R - finest| and
// next_term = |limit - R|, the usual error bar is 1.5 next_term + 0.03 step.
Limit find_limit(const Grids& grids, double formal_order) {
  constexpr Weights coarse{1, 0, 0};
  constexpr Weights medium{0, 1, 0};
  constexpr Weights fine{0, 0, 1};
  const double first = distance(grids, coarse, medium);
  const double last = distance(grids, medium, fine);
  const Extrapolation trend = extrapolate(
      {{grids[0].spacing, first + last}, {grids[1].spacing, last}, {grids[2].spacing, 0}}, 16);
  const bool turns_back = distance(grids, coarse, fine) < std::hypot(first, last);
  if (!(trend.order > least_order) || turns_back) {
    // Steps that shrink need only the last.
    const double largest_step = std::max(first, last);
    return {.values = grids[2].values,
            .observed = trend.order,
            .bar = safety_without_order * (trend.order > least_order ? last : largest_step),
            .wide_bar = safety_without_order * largest_step,
            .noise = grids[2].noise,
            .scatter = grids[2].scatter};
  }
  const bool as_asked =
      trend.order > formal_order - order_below && trend.order < formal_order + order_above;
  const double order = as_asked ? formal_order : std::round(trend.order);
  const double growth = power(grids, 1, order);
  const Weights richardson{0, -1 / (growth - 1), growth / (growth - 1)};
  const Weights best = cancelling(grids, order, order + 1);
  const double step = distance(grids, fine, richardson);
  const double next_term = distance(grids, richardson, best);
  const double lower_term =
      distance(grids, best, cancelling(grids, order, std::max(order - 1, order / 2)));
  Limit limit{combined(grids, best), order, trend.order};
  if (order > formal_order) {
    // A method of a higher order than was asked for may well have a term of lower order too.
    limit.bar = safety_with_order * lower_term + step_share * step;
  } else if (order == 1) {
    // Unlike a symmetric method it lacks no power, so its terms shrink by a like ratio.
    limit.bar = std::min(next_term_margin, 2 * next_term / step) * next_term +
                first_order_step_share * step;
  } else {
    limit.bar = next_term_margin * next_term + step_share * step;
  }
  limit.wide_bar = wide_term_margin * std::max(lower_term, next_term) + wide_step_share * step;
  for (std::size_t k = 0; k < 3; ++k) {
    limit.noise += std::abs(best[k]) * grids[k].noise;
    limit.scatter = std::hypot(limit.scatter, best[k] * grids[k].scatter);
  }
  return limit;
}

}  // namespace detcert
