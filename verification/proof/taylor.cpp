#include "verification/proof/taylor.hpp"

#include <cmath>

#include "verification/proof/growth.hpp"

namespace detcert::proof {
namespace {

struct StepBounds {
  StepBounds(const Point& point, const Step& step, int series_bits) {
    const double reach = std::abs(step.length) / step_share;
    const Ball exponent = reach * max(point.most_row * step.most_inverse_c, abs(point.transverse));
    terms = terms_for(series_bits, roughly(exponent));
    growth = exp(real(phase(point, step.cell)) + excess_growth(point, step.cell));
    source = reach * (2 * point.most_ratio * step.most_b + point.most_t * step.most_slope);
    remainder = exp(exponent) * pow(step_share, terms) / (1 - step_share);
  }

  int terms;
  Ball growth;     ///< of a free solution along the step, at most, but for its transient
  Ball source;     ///< the integral of |g| along any radius of the disc, at most
  Ball remainder;  ///< of the series of a free solution that starts with size 1, at most
};

}  // namespace

Enclosure forward_step(const Enclosure& y, const Point& point, const Step& step, int series_bits) {
  const StepBounds most(point, step, series_bits);
  Series y_1{midpoint(y.first)};
  Series y_2{midpoint(y.second)};
  const Ball carried = (y.error + radius(y.first) + radius(y.second)) * most.growth;
  const Ball cut = (abs(y_1[0]) + abs(y_2[0]) + most.source) * most.remainder;
  y_1.reserve(most.terms);
  y_2.reserve(most.terms);
  const Ball twice_ratio = 2 * point.ratio;
  for (int n = 0; n + 1 < most.terms; ++n) {
    const Ball u = product_term(step.inverse_c, y_1, n);
    const Ball factor = Ball(step.length) / (n + 1);
    y_1.push_back(factor * (twice_ratio * step.b[n] - point.sigma * u - point.transverse * y_2[n]));
    y_2.push_back(factor * (point.t * step.slope[n] - point.rho * u));
  }
  return {sum(y_1), sum(y_2), upper(carried + cut)};
}

AdjointStep adjoint_step(const Enclosure& a, const Point& point, const Step& step, int series_bits,
                         Formula formula, const Ball& transient) {
  const StepBounds most(point, step, series_bits);
  Series a_1{midpoint(a.first)};
  Series a_2{midpoint(a.second)};
  const Ball carried = (a.error + max(radius(a.first), radius(a.second))) * most.growth;
  const Ball cut = max(abs(a_1[0]), abs(a_2[0])) * most.remainder;
  const Ball signed_t = formula == Formula::printed ? -point.t : point.t;
  Series row;  // c a_1'
  Ball integral;
  for (int n = 0; n + 1 < most.terms; ++n) {
    const Ball factor = Ball(step.length) / (n + 1);
    row.push_back(point.sigma * a_1[n] + point.rho * a_2[n]);
    integral = integral + factor * (2 * point.ratio * product_term(step.b, a_1, n) +
                                    signed_t * product_term(step.slope, a_2, n));
    a_2.push_back(factor * point.transverse * a_1[n]);
    a_1.push_back(factor * product_term(step.inverse_c, row, n));
  }
  return {{sum(a_1), sum(a_2), upper(carried + cut)},
          widened(integral, most.source * (step_share * transient * carried + cut))};
}

}  // namespace detcert::proof
