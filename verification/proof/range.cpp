// Theorems over ranges of alpha and ell (docs/findings/onsets.md).
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>

#include "verification/proof/region.hpp"
#include "verification/proof/segments.hpp"
#include "verification/proof/stability_function.hpp"
#include "verification/proof/theorem.hpp"

namespace detcert::proof {
namespace {

Problem at(Problem problem, const std::string& alpha, const std::string& ell) {
  problem.alpha = alpha;
  problem.ell = ell;
  return problem;
}

/// D at one alpha, with steps that suit the ball.
Entire function_near(const Point& ball, const Problem& problem, int bits, const Effort& effort) {
  const Problem widest =
      at(problem, problem.alpha, fmt::to_string(roughly(upper(abs(ball.rho)) / sqrt(ball.delta))));
  const double usual_sigma = roughly(upper(abs(ball.rho) + abs(ball.nu)));
  const auto function = std::make_shared<const StabilityFunction>(
      widest, resolution_for(widest, bits, usual_sigma), effort);
  return {[function](const Point& point) { return function->value(point); },
          [function](const Point& point) { return function->bound(point); }};
}

void prove_no_crossing(const Problem& first, const Problem& last, const Effort& effort) {
  const Wave from(first);
  const Wave to(last);
  if (surely_less(to.alpha, from.alpha) || surely_less(to.ell, from.ell))
    throw Refusal("a range must run from its least alpha and ell to its greatest");
  // The inequality that gives a radius is convex in alpha, so the larger of the two serves between.
  const Region first_region(first);
  const Region last_region(last);
  const auto radius = [&](const Ball& ell) {
    return std::max(first_region.radius(ell), last_region.radius(ell));
  };
  const Family family = [&](const Point& ball, int bits) {
    return Ends{function_near(ball, first, bits, effort), function_near(ball, last, bits, effort)};
  };
  try {
    show_no_crossing(family, axis_charts(from.delta, {from.ell, to.ell}, radius), effort);
  } catch (const Crossing& crossing) {
    throw Refusal(fmt::format(
        "a root reaches the imaginary axis near alpha = {:.9g}, ell = {:.6g} and sigma = {:.6g}i, "
        "or {} bits are too few digits to show that none does",
        roughly(Line{from.alpha, to.alpha}.at(crossing.share)),
        roughly(crossing.point.rho / sqrt(from.delta)), roughly(imag(crossing.point.sigma)),
        crossing.bits));
  }
}

/// Counts are a small part of the work on a range, and show no progress.
int count_quietly(const Problem& problem, Effort effort) {
  effort.advance = [](double) {};
  return count_zeros(problem, effort).zeros;
}

}  // namespace

// No root enters or leaves, so a count at one point holds for all. But the origin of nu is inside
// the contour only in the limit ell = 0, which therefore has a count of its own.
void prove(const Range& range, const Effort& effort) {
  std::vector<std::string> ells{range.first.ell};
  if (range.last_ell != range.first.ell) ells.push_back(range.last_ell);
  for (const std::string& ell : ells) {
    const int count = count_quietly(at(range.first, range.first.alpha, ell), effort);
    if (count != range.count) {
      throw Refusal(fmt::format("at alpha = {} and ell = {} the contour holds {} roots, not {}",
                                range.first.alpha, ell, count, range.count));
    }
  }
  prove_no_crossing(range.first, at(range.first, range.last_alpha, range.last_ell), effort);
}

Range stable_range(const Onset& onset) {
  const Problem last = at(onset.problem, onset.stable_up_to, onset.problem.ell);
  if (!onset.over_all_ell) return {at(last, "0", last.ell), last.alpha, last.ell, 0};
  if (last.formula == Formula::printed)
    throw Refusal("the bound on ell is not for the printed sign");
  const Ball bound = Region(last).last_ell();
  const std::string last_ell = to_decimal(bound + 0.1, 1);
  if (!bound.is_finite() || !surely_less(bound, Ball::decimal(last_ell)))
    throw Refusal("the wavenumbers of the roots cannot be bounded");
  return {at(last, "0", "0"), last.alpha, last_ell, 0};
}

void prove(const Onset& onset, const Effort& effort) {
  const std::string& ell = onset.problem.ell;
  if (!onset.unstable_at.empty() &&
      count_quietly(at(onset.problem, onset.unstable_at, ell), effort) == 0) {
    throw Refusal(
        fmt::format("at alpha = {} and ell = {} no root is unstable", onset.unstable_at, ell));
  }
  prove(stable_range(onset), effort);
}

}  // namespace detcert::proof
