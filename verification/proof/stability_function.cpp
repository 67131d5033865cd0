#include "verification/proof/stability_function.hpp"

#include <cmath>

// Forward solutions are measured by |y_1| + |y_2|, and adjoint ones by max(|a_1|, |a_2|).

namespace detcert::proof {
namespace {

Ball t_of(const Wave& wave, const Ball& nu) { return wave.rho.is_zero() ? Ball() : wave.rho / nu; }

}  // namespace

/// What depends on nu alone, with the bounds on the tail xi < -depth (docs/proof.md, lemma 3).
struct StabilityFunction::Point {
  Point(const Wave& wave, double depth, const Ball& nu)
      : t(t_of(wave, nu)),
        sigma(nu - wave.rho * t),
        ratio(1 - t * t),
        transverse(wave.rho / wave.delta),
        most_t(upper(abs(t))),
        most_ratio(upper(abs(ratio))),
        most_row(upper(abs(sigma) + wave.rho)),
        far_size(max(1, most_t)),
        gain(max(0, upper(real(sigma)))),
        loss(max(0, upper(-real(sigma)))),
        drift(transverse * max(0, upper(1 - real(t)))) {
    const Ball tail = wave.tail(depth, loss / wave.delta + drift);
    const Ball tilt = -wave.tilt(-depth);
    tail_coupling = upper(most_row * tail / (tilt * pow(wave.delta, 3)));
    const Ball b_ratio = wave.sensitivity_ratio(tilt) + 1 / (2 * wave.delta);
    tail_source = upper(tail * (2 * most_ratio * b_ratio + most_t / wave.delta));
    tail_factor = surely_less(tail_coupling, 1) ? 1 / (1 - tail_coupling) : Ball::unknown();
  }

  Ball t, sigma;
  Ball ratio;       ///< sigma / nu
  Ball transverse;  ///< rho / delta
  Ball most_t, most_ratio, most_row, far_size;
  Ball gain, loss;  ///< the positive and negative parts of Re sigma, at most
  Ball drift;       ///< gamma = loss / delta + drift
  Ball tail_coupling, tail_source, tail_factor;  ///< theta, G and 1 / (1 - theta)
};

/// For one step (docs/proof.md, lemma 4).
struct StabilityFunction::StepBounds {
  StepBounds(const Point& point, const Step& step, const Resolution& resolution) {
    const double reach = std::abs(step.length) / step_share;
    const Ball exponent = reach * max(point.most_row * step.most_inverse_c, point.transverse);
    terms = terms_for(resolution, roughly(exponent));
    growth = exp(point.gain * step.delay + point.transverse * std::abs(step.length));
    source = reach * (2 * point.most_ratio * step.most_b + point.most_t * step.most_slope);
    remainder = exp(exponent) * pow(step_share, terms) / (1 - step_share);
  }

  int terms;
  Ball growth;     ///< of any free solution along the step, at most
  Ball source;     ///< the integral of |g| along any radius of the disc, at most
  Ball remainder;  ///< of the series of a free solution that starts with size 1
};

StabilityFunction::StabilityFunction(const Problem& problem, const Resolution& resolution,
                                     const Effort& effort)
    : formula_(problem.formula),
      resolution_(resolution),
      effort_(effort),
      wave_(problem),
      steps_(formula_ == Formula::forward
                 ? steps_between(0, -resolution.depth, wave_, resolution, effort)
                 : steps_between(-resolution.depth, 0, wave_, resolution, effort)) {
  for (const Step& step : steps_) delay_ = upper(delay_ + step.delay);
}

// Both integrations carry exact midpoints and one bound on their error. Rectangles would grow at
// each turn of an oscillating solution.
Ball StabilityFunction::forward(const Point& point) const {
  Ball first = point.ratio;
  Ball second = point.t;
  Ball error;
  for (const Step& step : steps_) {
    const StepBounds most(point, step, resolution_);
    error = upper((error + radius(first) + radius(second)) * most.growth +
                  (abs(midpoint(first)) + abs(midpoint(second)) + most.source) * most.remainder);
    Series y_1{midpoint(first)};
    Series y_2{midpoint(second)};
    const Ball twice_ratio = 2 * point.ratio;
    for (int n = 0; n + 1 < most.terms; ++n) {
      const Ball u = product_term(step.inverse_c, y_1, n);
      const Ball factor = Ball(step.length) / (n + 1);
      y_1.push_back(factor *
                    (twice_ratio * step.b[n] - point.sigma * u - point.transverse * y_2[n]));
      y_2.push_back(factor * (point.t * step.slope[n] - wave_.rho * u));
    }
    first = sum(y_1);
    second = sum(y_2);
  }
  const Ball size = abs(first) + abs(second) + error;
  const Ball tail = point.tail_coupling * (size + point.tail_source) + point.tail_source;
  return widened(first + point.t * second, point.far_size * (error + tail));
}

Ball StabilityFunction::adjoint(const Point& point) const {
  const Ball second_weight = formula_ == Formula::printed ? -point.t : point.t;
  Ball first = 1;
  Ball second = point.t;
  Ball error = point.far_size * point.tail_coupling * point.tail_factor;
  Ball integral = widened(0, point.far_size * point.tail_factor * point.tail_source);
  for (const Step& step : steps_) {
    const StepBounds most(point, step, resolution_);
    const Ball carried = (error + max(radius(first), radius(second))) * most.growth;
    const Ball cut = max(abs(midpoint(first)), abs(midpoint(second))) * most.remainder;
    Series a_1{midpoint(first)};
    Series a_2{midpoint(second)};
    Series row;  // c a_1'
    for (int n = 0; n + 1 < most.terms; ++n) {
      const Ball factor = Ball(step.length) / (n + 1);
      row.push_back(point.sigma * a_1[n] + wave_.rho * a_2[n]);
      integral = integral + factor * (2 * point.ratio * product_term(step.b, a_1, n) +
                                      second_weight * product_term(step.slope, a_2, n));
      a_2.push_back(factor * point.transverse * a_1[n]);
      a_1.push_back(factor * product_term(step.inverse_c, row, n));
    }
    first = sum(a_1);
    second = sum(a_2);
    error = upper(carried + cut);
    integral = widened(integral, most.source * (step_share * carried + cut));
  }
  return point.ratio * widened(first, error) + point.t * widened(second, error) - integral;
}

Ball StabilityFunction::sigma(const Ball& nu) const { return nu - wave_.rho * t_of(wave_, nu); }

Ball StabilityFunction::scale(const Ball& nu) const {
  return exp(-sigma(nu) * delay_ - wave_.rho * t_of(wave_, nu) * resolution_.depth / wave_.delta);
}

Ball StabilityFunction::value(const Ball& nu) const {
  effort_.refuse_if_late();
  ++evaluations_;
  const Point point(wave_, resolution_.depth, nu);
  return scale(nu) * (formula_ == Formula::forward ? forward(point) : adjoint(point));
}

// docs/proof.md, lemma 5. Over all xi, |tilt| f has an integral under 2 peak, f under 1/8, and c'
// under 1/2.
Ball StabilityFunction::bound(const Ball& nu) const {
  const Point point(wave_, resolution_.depth, nu);
  const Ball b_integral = wave_.alpha * (2 * wave_.peak + wave_.amplitude_slope / 8) + 0.25;
  const Ball sources = point.most_ratio * (1 + 2 * b_integral) + 1.5 * point.most_t;
  return upper(point.far_size * point.tail_factor * (sources + point.tail_source) *
               exp(point.loss * delay_ + point.drift * resolution_.depth));
}

Analytic StabilityFunction::of_nu() const {
  return {[this](const Ball& nu) { return value(nu); },
          [this](const Ball& nu) { return bound(nu); }};
}

Analytic StabilityFunction::of_sigma() const {
  if (wave_.rho.is_zero()) return of_nu();
  return of_nu().after([this](const Ball& sigma) {
    return sigma * (1 + sqrt(1 + pow(2 * wave_.rho / sigma, 2))) / 2;
  });
}

}  // namespace detcert::proof
