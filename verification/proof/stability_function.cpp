#include "verification/proof/stability_function.hpp"

#include <algorithm>

#include "verification/proof/growth.hpp"
#include "verification/proof/tail.hpp"

namespace detcert::proof {
namespace {

/// At least |y(0)| + the integral of |g|. Over all xi, |tilt| f has an integral under 2 peak, f
/// under 1/8, and c' under 1/2.
Ball sources(const Wave& wave, const Point& point) {
  const Ball b_integral = wave.alpha * (2 * wave.peak + wave.amplitude_slope / 8) + 0.25;
  return point.most_ratio * (1 + 2 * b_integral) + 1.5 * point.most_t;
}

}  // namespace

StabilityFunction::StabilityFunction(const Problem& problem, const Resolution& resolution,
                                     const Effort& effort)
    : formula_(problem.formula),
      resolution_(resolution),
      effort_(effort),
      wave_(problem),
      steps_(formula_ == Formula::forward
                 ? steps_between(0, -resolution.depth, wave_, resolution, effort)
                 : steps_between(-resolution.depth, 0, wave_, resolution, effort)) {
  const double least_length = roughly(wave_.width) / 8;  // so that c changes little in a cell
  for (const Step& step : steps_) {
    if (cells_.empty() || cells_.back().length >= least_length) {
      cells_.push_back(step.cell);
    } else {
      cells_.back() = joined(cells_.back(), step.cell);
    }
    whole_ = joined(whole_, step.cell);
  }
  if (formula_ != Formula::forward) std::ranges::reverse(cells_);
}

Enclosure StabilityFunction::forward_steps(const Point& point) const {
  Enclosure y{point.ratio, point.t, 0};
  for (const Step& step : steps_) y = forward_step(y, point, step, resolution_.series_bits);
  y.error = transient(point, whole_) * y.error;
  return y;
}

Ball StabilityFunction::forward(const Point& point) const {
  const Enclosure y = forward_steps(point);
  const Tail tail(wave_, point, resolution_.depth);
  const Ball still_to_come = tail.coupling * (abs(y.first) + abs(y.second)) + tail.source;
  return widened(y.first + point.t * y.second, tail.adjoint_size * (y.error + still_to_come));
}

Ball StabilityFunction::adjoint(const Point& point) const {
  const Tail tail(wave_, point, resolution_.depth);
  const Ball factor = transient(point, whole_);
  Enclosure a{1, point.t, tail.adjoint_size * tail.coupling};
  Ball integral = widened(0, tail.adjoint_size * tail.source);
  for (const Step& step : steps_) {
    const AdjointStep next =
        adjoint_step(a, point, step, resolution_.series_bits, formula_, factor);
    a = next.a;
    integral = integral + next.integral;
  }
  const Ball error = factor * a.error;
  return point.ratio * widened(a.first, error) + point.t * widened(a.second, error) - integral;
}

Ball StabilityFunction::value(const Point& point) const {
  effort_.refuse_if_late();
  return exp(-phase(point, whole_)) *
         (formula_ == Formula::forward ? forward(point) : adjoint(point));
}

Ball StabilityFunction::bound(const Point& point) const {
  const Precision precision(64);
  Cell front;
  Ball excess;
  // Any depth gives a bound, and the first at which the tail is tame gives about the best.
  for (const Cell& cell : cells_) {
    front = joined(front, cell);
    excess = excess + excess_growth(point, cell);
    if (front.length <= 1) continue;
    const Tail tail(wave_, point, front.length);
    if (!surely_less(tail.coupling, 0.5)) continue;
    return upper(tail.adjoint_size * transient(point, front) *
                 (sources(wave_, point) + tail.source) * exp(excess));
  }
  return Ball::unknown();
}

std::array<Ball, 2> StabilityFunction::solution(const Point& point) const {
  if (formula_ != Formula::forward) throw Refusal("only the forward formula has this solution");
  effort_.refuse_if_late();
  const Enclosure y = forward_steps(point);
  const Ball scale = exp(-phase(point, whole_));
  return {scale * widened(y.first, y.error), scale * widened(y.second, y.error)};
}

Ball StabilityFunction::solution_bound(const Point& point) const {
  const Precision precision(64);
  Ball exponent;
  for (const Cell& cell : cells_) exponent = exponent + excess_growth(point, cell);
  return upper(sources(wave_, point) * exp(exponent) * transient(point, whole_));
}

Analytic StabilityFunction::of_nu() const {
  return {[this](const Ball& nu) {
            return value({wave_, nu});
          },
          [this](const Ball& nu) {
            return bound({wave_, nu});
          }};
}

Analytic StabilityFunction::of_sigma() const {
  if (wave_.rho.is_zero()) return of_nu();
  return of_nu().after([this](const Ball& sigma) {
    return sigma * (1 + sqrt(1 + pow(2 * wave_.rho / sigma, 2))) / 2;
  });
}

}  // namespace detcert::proof
