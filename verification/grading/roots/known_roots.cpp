#include "verification/grading/roots/known_roots.hpp"

#include <algorithm>

#include "detcert/stability/growth.hpp"
#include "detcert/stability/spectrum.hpp"

namespace detcert {
namespace {

/// A stable eigenvalue stands for a root only within this distance.
constexpr double match_distance = 0.1;
/// The work grows with the frequency, and no root this far out is resolved by a real grid.
constexpr double highest_frequency = 200;

}  // namespace

const std::vector<Root>& KnownRoots::known_at(double ell) {
  if (roots_.contains(ell)) return roots_[ell];
  std::vector<Root> roots = laplace_spectrum(wave_, ell, options_).roots;
  if (roots.empty()) {
    if (const std::optional<Root> root = growth_curve(wave_, {ell}, options_).points.front().root)
      roots.push_back(*root);
  }
  return roots_[ell] = roots;
}

std::optional<Complex> KnownRoots::leading(double ell) {
  if (known_at(ell).empty()) return std::nullopt;
  return known_at(ell).front().sigma;
}

std::optional<Complex> KnownRoots::nearest(double ell, Complex sigma) {
  std::vector<Complex> roots;
  for (const Root& root : known_at(ell)) roots.push_back(root.sigma);
  if (ell == 0) roots.emplace_back(0);  // the translation, which R leaves out
  if (sigma.real() < match_distance && std::abs(sigma) < highest_frequency) {
    if (const auto found = refine_root(function_.at(ell), sigma, 3 * match_distance))
      roots.push_back(found->root.sigma);
  }
  if (roots.empty()) return std::nullopt;
  const Complex root = std::ranges::min(roots, {}, [&](Complex r) { return std::abs(r - sigma); });
  if (sigma.real() <= 0 && std::abs(root - sigma) > match_distance) return std::nullopt;
  return root;
}

}  // namespace detcert
