#include "detcert/stability/spectrum.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "detcert/numerics/error.hpp"
#include "detcert/stability/contour.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "detcert/stability/planar.hpp"

namespace detcert {
namespace {

/// Halves boxes until each holds one root, or one conjugate pair, that the secant method finds.
class RootSearch {
 public:
  RootSearch(const Dispersion& dispersion, const SearchRegion& region)
      : dispersion_(dispersion), contour_(dispersion, region) {}

  /// Adds the box's roots to `roots`, and returns how many the argument principle counted.
  int search(const Box& box, std::vector<Root>& roots) {
    const Census census = contour_.census(box);
    if (census.count <= 0) return census.count;
    const double width = box.right - box.left;
    const double height = box.top - box.bottom;
    if (const auto root = single_root(box, census)) {
      roots.push_back(*root);
    } else if (width + height < 1e-9) {
      throw ComputationError(fmt::format("{} roots at sigma = {}{:+}i are too close to separate",
                                         census.count, box.left, box.bottom));
    } else {
      Box first = box;
      Box second = box;
      if (width > height) {
        first.right = second.left = (box.left + box.right) / 2;
      } else {
        first.top = second.bottom = (box.bottom + box.top) / 2;
      }
      search(first, roots);
      search(second, roots);
    }
    return census.count;
  }

 private:
  std::optional<Root> single_root(const Box& box, const Census& census) {
    const bool pair = box.mirrored() && census.count == 2;
    Complex guess = census.sum;
    if (pair) {
      const double mean = census.sum.real() / 2;
      const double spread = square(mean) - census.sum_of_squares.real() / 2;
      if (spread <= 0) return std::nullopt;
      guess = {std::max(mean, box.left), std::sqrt(spread)};
    } else if (census.count != 1) {
      return std::nullopt;
    }
    const double size = std::max(box.right - box.left, box.top - box.bottom);
    const auto refined = refine_root(dispersion_, guess, size / 2);
    if (!refined) return std::nullopt;
    auto [sigma, error] = refined->root;
    if (box.mirrored() && !pair) sigma = sigma.real();
    const bool inside = sigma.real() >= box.left - error && sigma.real() <= box.right + error &&
                        sigma.imag() >= box.bottom - error && sigma.imag() <= box.top + error;
    if (!inside || (pair && sigma.imag() < 1e3 * error)) return std::nullopt;
    return Root{sigma, error};
  }

  const Dispersion& dispersion_;
  Contour contour_;
};

Box whole(const SearchRegion& region) { return {0, region.radius, 0, region.radius}; }

Spectrum finished(Spectrum spectrum) {
  const int found = count_with_conjugates(spectrum.roots);
  if (found != spectrum.count) {
    throw ComputationError(fmt::format(
        "the argument principle counts {} unstable roots at ell = {}, but {} were found",
        spectrum.count, spectrum.region.ell, found));
  }
  std::ranges::sort(spectrum.roots, std::greater{}, [](const Root& r) { return r.sigma.real(); });
  return spectrum;
}

}  // namespace

Complex Spectrum::leading() const {
  if (roots.empty()) throw ComputationError("the wave is stable: it has no leading unstable root");
  return roots.front().sigma;
}

int count_with_conjugates(const std::vector<Root>& roots) {
  int count = 0;
  for (const Root& root : roots) count += root.sigma.imag() == 0 ? 1 : 2;
  return count;
}

int count_roots(const Dispersion& dispersion, const SearchRegion& region) {
  return Contour(dispersion, region).census(whole(region)).count;
}

Spectrum find_spectrum(const Dispersion& dispersion, const SearchRegion& region) {
  Spectrum spectrum{.roots = {}, .region = region};
  const Dispersion counted = [&](Complex sigma, Accuracy accuracy) {
    ++spectrum.evaluations;
    return dispersion(sigma, accuracy);
  };
  spectrum.count = RootSearch(counted, region).search(whole(region), spectrum.roots);
  return finished(spectrum);
}

Spectrum laplace_spectrum(const Wave& wave, double ell, LaplaceOptions options) {
  const LaplaceFunction function(wave, options);
  return find_spectrum(function.at(ell), search_region(wave, ell, options.sign));
}

Spectrum planar_spectrum(const Wave& wave) {
  return find_spectrum(planar_dispersion(wave), search_region(wave, 0));
}

Spectrum normal_mode_spectrum(const Wave& wave, double ell) {
  const SearchRegion region = search_region(wave, ell);
  return finished({.roots = normal_modes(wave, ell),
                   .count = count_roots(LaplaceFunction(wave).at(ell), region),
                   .region = region});
}

}  // namespace detcert
