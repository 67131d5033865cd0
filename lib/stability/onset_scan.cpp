#include "detcert/stability/onset_scan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/numerics/error.hpp"

namespace detcert {
namespace {

double next_rung(double alpha) { return std::min(std::max(alpha + 0.25, 1.1 * alpha), 100.0); }

}  // namespace

int count_unstable(const Wave& wave, double ell) {
  return count_roots(LaplaceFunction(wave).at(ell), search_region(wave, ell));
}

Wave with_alpha(Parameters model, double alpha) {
  model.alpha = alpha;
  return Wave(model);
}

bool is_stable_below(const Parameters& model, double alpha, double ell) {
  return count_unstable(with_alpha(model, alpha * (1 - onset_margin)), ell) == 0;
}

OnsetScan::OnsetScan(Parameters model) : model_(std::move(model)) {
  if (!model_.formula.uses(Formula::Operation::alpha)) {
    throw BadInput(
        "the formula does not use alpha, so no alpha makes it unstable; write alpha in "
        "place of the constant that you want to vary");
  }
  for (double alpha = 0; rungs_.empty(); alpha = next_rung(alpha)) {
    try {
      rungs_.emplace(alpha, wave_at(alpha));
    } catch (const BadInput&) {
      if (alpha >= Parameters{}.alpha) throw;
    }
  }
}

Wave OnsetScan::wave_at(double alpha) const {
  try {
    return with_alpha(model_, alpha);
  } catch (const BadInput& error) {
    throw BadInput(fmt::format("the search for an onset came to alpha = {:.6g}, where {}", alpha,
                               error.what()));
  }
}

const Wave& OnsetScan::rung(double alpha) const {
  if (!rungs_.contains(alpha)) rungs_.emplace(alpha, wave_at(alpha));
  return rungs_.at(alpha);
}

std::optional<Onset> OnsetScan::lowest(double ell, double cap) const {
  double stable = rungs_.begin()->first;
  if (count_unstable(first_wave(), ell) > 0) {
    throw BadInput(
        fmt::format("at ell = {:.6g} the wave is unstable already at alpha = {}, the first that is "
                    "tried, so it "
                    "has no onset; write the formula so that a small alpha is stable",
                    ell, stable));
  }
  for (; stable < cap; stable = next_rung(stable)) {
    if (count_unstable(rung(next_rung(stable)), ell) == 0) continue;
    const Onset onset = between(stable, next_rung(stable), ell);
    return onset.alpha < cap ? std::optional{onset} : std::nullopt;
  }
  return std::nullopt;
}

Onset OnsetScan::between(double stable, double unstable, double ell) const {
  while (unstable - stable > 1e-6 * unstable) {
    if (const std::optional<Onset> onset = follow_back(stable, unstable, ell)) return *onset;
    const double middle = (stable + unstable) / 2;
    (count_unstable(rung(middle), ell) > 0 ? unstable : stable) = middle;
  }
  throw ComputationError(
      fmt::format("at ell = {} the wave turns unstable near alpha = {:.6g}, but no root could be "
                  "followed there",
                  ell, unstable));
}

// The secant method on Re sigma(alpha). Nothing if the root is lost, or is not the first to cross.
std::optional<Onset> OnsetScan::follow_back(double stable, double unstable, double ell) const {
  double alpha = unstable;
  Complex sigma = laplace_spectrum(rung(unstable), ell).leading();
  Complex slope = 0;  // d(sigma) / d(alpha)
  double step = (stable - unstable) / 64;
  for (int iteration = 0; iteration < 12; ++iteration) {
    alpha += step;
    if (!(alpha > stable - 1e-6 * unstable && alpha < unstable)) break;
    const Wave wave = wave_at(alpha);
    const auto found = refine_root(LaplaceFunction(wave).at(ell), sigma + slope * step, 0.1);
    if (!found) break;
    // Across a shorter step the difference would be mostly the error of the roots.
    if (std::abs(step) > 1e-8 * alpha) slope = (found->root.sigma - sigma) / step;
    sigma = found->root.sigma;
    step = -sigma.real() / slope.real();
    if (!(std::abs(sigma.real()) <= found->root.error + 1e-12)) continue;
    if (!is_stable_below(model_, alpha, ell)) break;
    return Onset{alpha, ell, std::abs(sigma.imag()),
                 2 * (std::abs(step) + found->root.error / std::abs(slope.real()))};
  }
  return std::nullopt;
}

}  // namespace detcert
