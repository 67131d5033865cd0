#include "verification/proof/theorem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "verification/proof/region.hpp"
#include "verification/proof/rouche.hpp"
#include "verification/proof/stability_function.hpp"
#include "verification/proof/truncation.hpp"
#include "verification/proof/winding.hpp"

namespace detcert::proof {
namespace {

constexpr int first_count_bits = 12;  // enough unless a root is within about 1e-3 of the contour
constexpr int contour_nodes = 24;     // on each piece of the contour

/// A disc as it is written, at the working precision.
struct EnclosedDisc {
  explicit EnclosedDisc(const Disc& disc)
      : centre(Ball::decimal(disc.re) + Ball(0, 1) * Ball::decimal(disc.im)),
        radius(Ball::decimal(disc.radius)) {
    if (!surely_less(0, radius)) throw Refusal("a disc needs a positive radius");
  }

  Ball centre, radius;
};

std::string in_words(const Ball& sigma) {
  return fmt::format("{:.9g}{:+.9g}i", roughly(sigma), roughly(imag(sigma)));
}

/// The zeros that the discs stand for, if each holds one. Throws Refusal unless the discs and their
/// mirror images are apart, and in Re sigma > 0. A disc centred on the real axis is its own image.
int zeros_in(const std::vector<Disc>& discs) {
  const Precision precision(2048);
  std::vector<EnclosedDisc> earlier;
  int count = 0;
  for (const Disc& written : discs) {
    const EnclosedDisc disc(written);
    const std::string name = "the disc round " + in_words(disc.centre);
    const bool is_real = imag(disc.centre).is_zero();
    if (!surely_less(disc.radius, real(disc.centre)))
      throw Refusal(name +
                    " is not inside Re sigma > 0; the root is stable, or lies on the contour");
    if (!is_real && !surely_less(disc.radius, imag(disc.centre)))
      throw Refusal(name + " is neither centred on the real axis nor above it");
    for (const EnclosedDisc& other : earlier) {
      if (!surely_less(disc.radius + other.radius, abs(disc.centre - other.centre)))
        throw Refusal(name + " meets another: a root is listed twice, or is a double root");
    }
    earlier.push_back(disc);
    count += is_real ? 1 : 2;
  }
  return count;
}

/// Proves that the disc holds this many zeros, 0 or 1.
void prove_zeros(int zeros, const Problem& problem, const Disc& written, const Effort& effort) {
  const EnclosedDisc rough(written);
  const std::string name =
      fmt::format("the disc of radius {} round {}", written.radius, in_words(rough.centre));
  const double needed = 24 + 1.5 * std::max(0.0, -roughly(log(rough.radius)));
  for (int bits = static_cast<int>(std::min<double>(needed, effort.most_bits));;
       bits = std::min(2 * bits, effort.most_bits)) {
    const Resolution resolution =
        resolution_for(problem, bits, 1 + std::ceil(roughly(abs(rough.centre))));
    const Precision precision(resolution.precision);
    const StabilityFunction function(problem, resolution, effort);
    const EnclosedDisc disc(written);
    const LinearModel model = linear_model(function.of_sigma(), disc.centre, disc.radius);
    if (model.shows_one_zero() || model.shows_no_zero()) {
      if (model.shows_one_zero() == (zeros == 1)) return;
      throw Refusal(name + (zeros == 1 ? " holds no root" : " holds a root"));
    }
    if (!model.error.is_finite() || surely_less(64 * radius(model.slope), abs(model.slope))) {
      throw Refusal(
          name + " cannot be decided: it is too wide, or has a root on its rim or a double root");
    }
    if (bits >= effort.most_bits)
      throw Refusal(fmt::format("{} bits are too few digits to decide {}", bits, name));
  }
}

}  // namespace

std::string missing_package() { return ""; }

std::string arithmetic() {
#ifdef ARB_VERSION
  return std::string("Arb ") + arb_version;
#else
  return std::string("FLINT ") + flint_version;
#endif
}

// By the argument principle. The lower half of the contour mirrors the upper.
Count count_zeros(const Problem& problem, const Effort& effort) {
  const double radius = Region(problem).radius(Wave(problem).ell);
  if (const std::optional<int> zeros = count_truncated(problem, radius, contour_nodes, effort))
    return {*zeros, radius};
  const int most_bits = std::min(effort.most_bits, 128);
  for (int bits = std::min(first_count_bits, most_bits);; bits = std::min(3 * bits, most_bits)) {
    const Resolution resolution = resolution_for(problem, bits, usual_share_of_radius * radius);
    const Precision precision(resolution.precision);
    const StabilityFunction function(problem, resolution, effort);
    try {
      return {zeros_within({function.of_nu()}, function.wave().rho, radius, contour_nodes, effort),
              radius};
    } catch (const NearZero& near) {
      if (bits < most_bits) continue;
      throw Refusal(fmt::format(
          "a root lies on the contour near sigma = {}, or {} bits are too few digits to show that "
          "none does",
          in_words(Point(function.wave(), near.place).sigma), bits));
    }
  }
}

double prove(const Theorem& theorem, const Effort& effort) {
  const int listed = zeros_in(theorem.roots);
  for (const Disc& disc : theorem.roots) prove_zeros(1, theorem.problem, disc, effort);
  const auto [count, radius] = count_zeros(theorem.problem, effort);
  if (count != theorem.count)
    throw Refusal(fmt::format("the contour holds {} roots, not {}", count, theorem.count));
  if (count != listed)
    throw Refusal(
        fmt::format("the contour holds {} roots, and the discs only {}: one is left out, or is "
                    "nearly a double root",
                    count, listed));
  return radius;
}

void prove_one_zero(const Problem& problem, const Disc& disc, const Effort& effort) {
  prove_zeros(1, problem, disc, effort);
}

void prove_no_zero(const Problem& problem, const Disc& disc, const Effort& effort) {
  prove_zeros(0, problem, disc, effort);
}

}  // namespace detcert::proof
