#include "detcert/stability/normal_modes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "detcert/numerics/error.hpp"
#include "detcert/numerics/range.hpp"
#include "detcert/stability/collocation.hpp"

namespace detcert {
namespace {

constexpr int highest_degree = 900;

int first_degree(const Wave& wave) {
  const double features = wave.forcing().reach / wave.forcing().scale;
  return std::clamp(static_cast<int>(5 * features), 48, 140);
}

int refined(int degree) { return degree + degree / 2; }

bool coincide(Complex a, Complex b, double tolerance) {
  return std::abs(a - b) < tolerance * (1 + std::abs(a));
}

/// Raises the degree until the eigenvalue stops moving. Artefacts of the grid do not settle.
std::optional<Root> converge(const Wave& wave, double ell, Complex nu, int degree) {
  std::optional<Root> best;
  for (degree = refined(degree); degree <= highest_degree; degree = refined(degree)) {
    const Collocation finer(wave, ell, degree);
    const std::optional<Complex> polished = finer.polish(nu);
    if (!polished || !coincide(nu, *polished, 0.05)) break;
    const Complex sigma = finer.sigma(*polished);
    const double change = std::abs(sigma - finer.sigma(nu));
    // Differentiating on n points amplifies rounding by about n^2.
    const double rounding = 1e-16 * square(degree) * (1 + std::abs(sigma));
    if (best && change > best->error) break;
    best = Root{{sigma.real(), nu.imag() == 0 ? 0 : std::abs(sigma.imag())}, 2 * change + rounding};
    if (change < 1e-10) break;
    nu = nu.imag() == 0 ? polished->real() : *polished;
  }
  if (best && best->error > 1e-5) return std::nullopt;
  return best;
}

std::vector<Root> modes_seen_at(const Wave& wave, double ell, double least_growth, int degree) {
  const Collocation collocation(wave, ell, degree);
  std::vector<Root> roots;
  for (const Complex nu : collocation.eigenvalues()) {
    const Complex guess = collocation.sigma(nu);
    // The margin keeps a root that only the coarse grid puts on the stable side.
    const double margin = 2e-3 * std::abs(guess);
    if (guess.real() < least_growth - margin || std::abs(guess) < 1e-9) continue;
    const std::optional<Root> root = converge(wave, ell, nu, degree);
    if (!root || root->sigma.real() <= least_growth) continue;
    const bool translation = std::abs(root->sigma) < 1e-8;
    const auto same = [&](const Root& other) { return coincide(other.sigma, root->sigma, 1e-7); };
    if (!translation && std::ranges::none_of(roots, same)) roots.push_back(*root);
  }
  std::ranges::sort(roots, std::greater{}, [](const Root& root) { return root.sigma.real(); });
  return roots;
}

/// The degree that resolves the oscillation exp(-sigma p) across the reaction zone.
int degree_for(const Wave& wave, double frequency) {
  return static_cast<int>(1.5 * frequency * wave.forcing().reach / 0.5);
}

/// w and phi at each xi, with this share of the usual degree.
auto mode_values(const Wave& wave, double ell, Complex sigma, const std::vector<double>& xi,
                 double share) {
  const Complex nu =
      sigma * (1.0 + std::sqrt(1.0 + 4 * wave.delta() * ell * ell / (sigma * sigma))) / 2.0;
  const int degree =
      std::min(3 * first_degree(wave) + degree_for(wave, sigma.imag()), highest_degree);
  return Collocation(wave, ell, static_cast<int>(share * degree)).mode(nu, xi);
}

}  // namespace

std::vector<Root> normal_modes(const Wave& wave, double ell, double least_growth) {
  require_range("ell", ell, 0, 50);
  // A grid shows only the frequencies that it resolves, so it must reach well past the highest
  // one found: an unstable root could hide just above.
  for (int degree = first_degree(wave); degree <= highest_degree / 2;) {
    std::vector<Root> roots = modes_seen_at(wave, ell, least_growth, degree);
    double frequency = 0;
    for (const Root& root : roots) frequency = std::max(frequency, root.sigma.imag());
    if (degree >= degree_for(wave, frequency)) return roots;
    degree = std::max(degree_for(wave, frequency), degree + degree / 4);
  }
  throw ComputationError(fmt::format(
      "collocation cannot resolve the fastest oscillations at ell = {}; use the Laplace route",
      ell));
}

std::vector<ModeShape> mode_shape(const Wave& wave, double ell, Complex sigma,
                                  const std::vector<double>& xi) {
  const auto values = mode_values(wave, ell, sigma, xi, 1);
  std::vector<ModeShape> shapes;
  for (std::size_t i = 0; i < xi.size(); ++i) {
    const double slope = xi[i] < -wave.forcing().reach ? 0 : wave.coefficients(xi[i]).slope;
    shapes.push_back({values[i].first + slope, values[i].second});
  }
  return shapes;
}

double mode_shape_error(const Wave& wave, double ell, const Root& root) {
  const std::vector<double> xi = linear_range(-wave.forcing().reach, 0, 1000);
  const auto usual = mode_values(wave, ell, root.sigma, xi, 1);
  const auto change = [&](Complex sigma, double share) {
    const auto other = mode_values(wave, ell, sigma, xi, share);
    double most = 0;
    for (std::size_t i = 0; i < xi.size(); ++i) {
      most = std::max({most, std::abs(usual[i].first - other[i].first),
                       ell * std::abs(usual[i].second - other[i].second)});
    }
    return most;
  };
  return 2 * (change(root.sigma, 2.0 / 3) + change(root.sigma + root.error, 1));
}

}  // namespace detcert
