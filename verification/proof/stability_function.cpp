#include "verification/proof/stability_function.hpp"

#include "verification/proof/tail.hpp"
#include "verification/proof/taylor.hpp"

namespace detcert::proof {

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

Ball StabilityFunction::forward(const Point& point) const {
  Enclosure y{point.ratio, point.t, 0};
  for (const Step& step : steps_) y = forward_step(y, point, step, resolution_.series_bits);
  const Tail tail(wave_, point, resolution_.depth);
  const Ball size = abs(y.first) + abs(y.second) + y.error;
  const Ball still_to_come = tail.coupling * (size + tail.source) + tail.source;
  return widened(y.first + point.t * y.second, tail.far_size * (y.error + still_to_come));
}

Ball StabilityFunction::adjoint(const Point& point) const {
  const Tail tail(wave_, point, resolution_.depth);
  Enclosure a{1, point.t, tail.adjoint_size * tail.coupling};
  Ball integral = widened(0, tail.adjoint_size * tail.source);
  for (const Step& step : steps_) {
    const AdjointStep next = adjoint_step(a, point, step, resolution_.series_bits, formula_);
    a = next.a;
    integral = integral + next.integral;
  }
  return point.ratio * widened(a.first, a.error) + point.t * widened(a.second, a.error) - integral;
}

Ball StabilityFunction::scale(const Point& point) const {
  return exp(-point.sigma * delay_ - point.transverse * point.t * resolution_.depth);
}

Ball StabilityFunction::value(const Ball& nu) const {
  effort_.refuse_if_late();
  const Point point(wave_, nu);
  return scale(point) * (formula_ == Formula::forward ? forward(point) : adjoint(point));
}

// Lemma 4. Over all xi, |tilt| f has an integral under 2 peak, f under 1/8, and c' under 1/2.
Ball StabilityFunction::bound(const Ball& nu) const {
  const Point point(wave_, nu);
  const Tail tail(wave_, point, resolution_.depth);
  const Ball b_integral = wave_.alpha * (2 * wave_.peak + wave_.amplitude_slope / 8) + 0.25;
  const Ball sources = point.most_ratio * (1 + 2 * b_integral) + 1.5 * point.most_t;
  return upper(tail.adjoint_size * (sources + tail.source) *
               exp(point.loss * delay_ + tail.drift * resolution_.depth));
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
