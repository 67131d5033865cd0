#include "detcert/model/arrhenius.hpp"

#include <cmath>
#include <memory>

#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/chebyshev.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

/// With w = -log(1 - lambda), equation (2.11) reads dw/d(depth) = exp(steepness (1 - exp(-w))). So
///   depth = exp(-steepness) (w + sum over n >= 1 of steepness^n (1 - exp(-n w)) / (n n!)).
double depth_of(double w, double steepness) {
  const double unburnt = portable::exp(-w);
  double sum = w;
  double factor = 1;
  double power = 1;
  for (int n = 1; n < 60; ++n) {
    factor *= steepness / n;
    power *= unburnt;
    sum += factor * (1 - power) / n;
  }
  return portable::exp(-steepness) * sum;
}

/// w at a depth: the inverse of depth_of. It is concave, so Newton's method from 0 rises to the
/// root.
double burn_exponent_at(double depth, double steepness) {
  double w = 0;
  for (int iteration = 0; iteration < 100; ++iteration) {
    const double step =
        (depth - depth_of(w, steepness)) * portable::exp(steepness * (1 - portable::exp(-w)));
    w += step;
    if (step < 1e-9) break;
  }
  return w;
}

/// Far behind, 1 - lambda falls as exp(-depth exp(steepness)). This is in half-reaction lengths.
double tail_length(double steepness) {
  return portable::exp(-steepness) / half_reaction_depth(steepness);
}

}  // namespace

double half_reaction_depth(double steepness) { return depth_of(std::numbers::ln2, steepness); }

double arrhenius_steepness(double beta) {
  return bracketed_zero([&](double steepness) { return tail_length(steepness) - beta; }, 0, 8);
}

Forcing arrhenius_forcing(double alpha, double steepness, double zeta) {
  validate(Parameters{.alpha = alpha, .zeta = zeta});
  require_range("theta q", steepness, 0, 8);
  constexpr double final_w = 42;  // exp(-42) = 6e-19
  const double unit = half_reaction_depth(steepness);
  const double reach = depth_of(final_w, steepness) / unit;
  const double scale = tail_length(steepness);
  const auto table = std::make_shared<ChebyshevTable>(
      [&](double depth) { return burn_exponent_at(depth * unit, steepness); }, 0, reach,
      static_cast<int>(4 * reach / scale));
  const auto unburnt_at = [=](double depth) {
    return portable::exp(depth < reach ? -(*table)(depth) : (reach - depth) / scale - final_w);
  };
  const auto speed = [=](double unburnt) {
    return unit * portable::exp(steepness * (1 - unburnt));
  };
  const auto rate_factor = [=](double u_s) { return portable::exp(alpha * (u_s - 1)); };
  const double heat = 1 / (8 * square(zeta));
  const auto rate = [=](double xi, double u_s) {
    const double stretch = rate_factor(u_s);
    const double unburnt = unburnt_at(-xi * stretch);
    return heat * stretch * unburnt * speed(unburnt);
  };
  const auto sensitivity = [=](double xi) {
    const double unburnt = unburnt_at(-xi);
    return alpha * rate(xi, 1) * (1 - xi * speed(unburnt) * (steepness * unburnt - 1));
  };
  return {
      .zeta = zeta,
      .rate = rate,
      .remaining = [=](double xi, double u_s) { return heat * unburnt_at(-xi * rate_factor(u_s)); },
      .sensitivity = sensitivity,
      .reach = reach,
      .scale = scale,
      .gaussian = std::nullopt};
}

}  // namespace detcert
