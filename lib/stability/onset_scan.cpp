#include "detcert/stability/onset_scan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/error.hpp"
#include "detcert/stability/growth.hpp"

namespace detcert {
namespace {

double next_rung(double alpha) { return std::min(std::max(alpha + 0.25, 1.1 * alpha), 100.0); }

/// The forcing is looked at this many times in a usual step.
constexpr int looks = 50;
/// A step ends before the forcing strays from a straight line in alpha by this share.
constexpr double straying = 0.03;

/// The formula's shape and its slope in u_s at even depths, as shares of its heat.
std::vector<double> outline(const Parameters& model, double alpha, double reach) {
  constexpr int depths = 96;
  const auto shape = model.formula.shape(alpha, model.beta);
  const auto slope = model.formula.slope(alpha, model.beta);
  std::vector<double> values;
  double heat = 0;
  for (int i = 0; i < depths; ++i) {
    const double xi = -reach * square((i + 0.5) / depths);
    values.insert(values.end(), {(i + 0.5) * shape(xi, 1), (i + 0.5) * slope(xi)});
    heat += values[values.size() - 2];
  }
  for (double& value : values) value /= heat;
  return values;
}

/// Whether the outlines up to the last lie near the line from the first to it.
bool is_straight(const std::vector<std::vector<double>>& outlines) {
  const auto steps = static_cast<double>(outlines.size() - 1);
  for (std::size_t n = 1; n + 1 < outlines.size(); ++n) {
    double off = 0;
    double size = 0;
    for (std::size_t k = 0; k < outlines[n].size(); ++k) {
      const double share = static_cast<double>(n) / steps;
      off += std::abs(outlines[n][k] - std::lerp(outlines.front()[k], outlines.back()[k], share));
      size += std::abs(outlines[n][k]);
    }
    if (off > straying * size) return false;
  }
  return true;
}

/// Of the leading root. One that is too stable to be found counts as this.
constexpr double no_root = -1;
double growth_of(const Wave& wave, double ell) {
  const std::optional<Root> root = growth_curve(wave, {ell}).points.front().root;
  return root ? std::max(root->sigma.real(), no_root) : no_root;
}

}  // namespace

std::string onset_scan_text() {
  return fmt::format(
      "The formula was tried at alphas {:g} or {:g}% apart. The roots were counted where it bends, "
      "at\n"
      "least every 0.25 or 10%, and where one nears the axis. A narrower window could hide.\n",
      0.25 / looks, 10.0 / looks);
}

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
  double before = stable;
  std::array<double, 3> growth{no_root, no_root, growth_of(first_wave(), ell)};
  // One rung past the cap shows whether the last before it is a peak.
  while (before < cap && stable < next_alpha(stable)) {
    const double next = next_alpha(stable);
    growth = {growth[1], growth[2], growth_of(rung(next), ell)};
    std::optional<double> unstable;
    // A smooth peak is higher than the middle of three values by less than that is over the lowest.
    const double relief = growth[1] - std::min(growth[0], growth[2]);
    if (growth[2] > 0) {
      unstable = next;
    } else if (growth[1] >= std::max(growth[0], growth[2]) && growth[1] + relief > 0) {
      unstable = unstable_between(before, next, ell);
    }
    if (unstable) {
      const Onset onset = between(*unstable > stable ? stable : before, *unstable, ell);
      return onset.alpha < cap ? std::optional{onset} : std::nullopt;
    }
    before = std::exchange(stable, next);
  }
  return std::nullopt;
}

double OnsetScan::next_alpha(double alpha) const {
  const auto [known, is_new] = next_alphas_.try_emplace(alpha, next_rung(alpha));
  if (!is_new) return known->second;
  const double step = (known->second - alpha) / looks;
  const double reach = rung(alpha).forcing().reach;
  std::vector<std::vector<double>> outlines;
  for (int look = 0; look <= looks; ++look) {
    outlines.push_back(outline(model_, alpha + look * step, reach));
    if (!is_straight(outlines)) return known->second = alpha + (look - 1) * step;
  }
  return known->second;
}

std::optional<double> OnsetScan::unstable_between(double low, double high, double ell) const {
  const double peak =
      bracketed_minimum([&](double alpha) { return -growth_of(wave_at(alpha), ell); }, low, high);
  return count_unstable(rung(peak), ell) > 0 ? std::optional{peak} : std::nullopt;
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
