#include "verification/proof/steps.hpp"

#include <algorithm>
#include <cmath>

namespace detcert::proof {
namespace {

constexpr double bits_per_nat = 1.443;
constexpr std::size_t most_coefficients = 500'000;  // about 200 MB
constexpr double greatest_depth = 4096;

/// Rounded down to a multiple of 2^-30, so that sums of lengths are exact.
double on_lattice(double length) { return std::ldexp(std::floor(std::ldexp(length, 30)), -30); }

/// The growth over a disc that makes the work least: longer steps need more terms.
double best_exponent(int series_bits) { return 4 + 0.6 * series_bits; }

/// Bounds on the complex disc |xi - start| <= reach. There |f| <= peak exp((Im x)^2 - (Re x)^2),
/// and c^2 differs from its value at the centre by at most 2 reach |f|.
struct DiscBounds {
  DiscBounds(const Wave& wave, double start, const Ball& c, double reach) {
    const Ball offset = abs(Ball(start) + 1);
    const Ball gap = max(0, offset - reach);
    f = upper(wave.peak * exp((pow(reach, 2) - gap * gap) / (wave.width * wave.width)));
    inverse_c = upper(1 / sqrt(c * c - 2 * f * reach));
    tilt = upper((offset + reach) / (2 * wave.beta));
  }

  Ball f, inverse_c, tilt;
};

Step expand(const Wave& wave, double start, double length, int terms) {
  const Ball c = wave.c(start);
  const DiscBounds most(wave, start, c, std::abs(length) / step_share);
  Step step{.length = length,
            .cell{std::abs(length), hull(c, wave.c(start + length)), {}},  // as c is monotonic
            .inverse_c{},
            .b{},
            .slope{},
            .most_inverse_c = most.inverse_c,
            .most_b = upper(most.f * (wave.sensitivity_ratio(most.tilt) + most.inverse_c / 2)),
            .most_slope = upper(most.f * most.inverse_c)};
  // f' = -tilt f and (c^2)' = 2 f give the series term by term.
  const Ball tilt = wave.tilt(start);
  const Ball tilt_slope = length / (2 * wave.beta);
  Series f{wave.f(start)};
  Series c_squared{c * c};
  Series sensitivity;
  for (int n = 0; n < terms; ++n) {
    const Ball tilted = tilt * f[n] + (n > 0 ? tilt_slope * f[n - 1] : Ball());
    sensitivity.push_back(wave.alpha * (tilted + wave.amplitude_slope * f[n]));
    c_squared.push_back(2 * f[n] * length / (n + 1));
    f.push_back(-tilted * length / (n + 1));
  }
  step.inverse_c = inverse_sqrt(c_squared);
  Ball mean = hull(-1, 1) * most.inverse_c * pow(step_share, terms) / (1 - step_share);
  for (int n = 0; n < terms; ++n) {
    mean = mean + real(step.inverse_c[n]) / (n + 1);
    step.slope.push_back(product_term(f, step.inverse_c, n));
    step.b.push_back(sensitivity[n] + step.slope[n] / 2);
  }
  step.cell.delay = step.cell.length * mean;
  return step;
}

/// The longest step up to `length` on whose disc c stays clear of zero and solutions stay tame.
double fitting_length(const Wave& wave, double start, double length, const Resolution& resolution) {
  const Ball c = wave.c(start);
  for (; length > 0; length = on_lattice(0.85 * length)) {
    const double reach = length / step_share;
    const Ball inverse_c = DiscBounds(wave, start, c, reach).inverse_c;
    const Ball rate = max((resolution.usual_sigma + wave.rho) * inverse_c, wave.rho / wave.delta);
    if (surely_less(reach * rate, best_exponent(resolution.series_bits)) &&
        surely_less(c * inverse_c, 2))
      break;
  }
  return length;
}

/// The first depth from 1 on that is deep enough, in strides of this share of the Gaussian's width.
double first_depth(const Wave& wave, double share, const std::function<bool(double)>& is_enough) {
  const double stride = std::max(on_lattice(share * roughly(wave.width)), 0x1p-20);
  double depth = 1;
  while (depth < greatest_depth && !is_enough(depth)) depth += stride;
  return depth;
}

}  // namespace

Resolution resolution_for(const Problem& problem, int bits, double usual_sigma) {
  const Precision precision(256);
  const Wave wave(problem);
  // About what multiplies the tail in lemma 2, and an error by lemma 3.
  const Ball size = 1 + wave.rho + usual_sigma;
  const Ball weight = (1 + wave.alpha) * (size + 8 * pow(wave.ell, 2)) / pow(wave.delta, 3);
  const double depth = first_depth(wave, 1.0 / 8, [&](double at) {
    return surely_less(weight * wave.tail(at, 0), pow(2, -bits));
  });
  if (!(depth < greatest_depth)) throw Refusal("the tail cannot be bounded: beta is too large");
  const Ball transient = (1 + depth * size / wave.delta) * (1 + depth * wave.rho / wave.delta);
  const double lost_bits = std::min(bits_per_nat * roughly(log(transient)), 256.0);
  const int series_bits = bits + 8 + static_cast<int>(lost_bits);
  return {series_bits * 5 / 4 + 56, series_bits, depth, usual_sigma};
}

double depth_at(const Wave& wave, double c) {
  return first_depth(wave, 1.0 / 32, [&](double at) { return surely_less(wave.c(-at), c); });
}

int terms_for(int series_bits, double exponent) {
  const double most_exponent = 2 * best_exponent(series_bits);
  const double bits =
      series_bits + bits_per_nat * (exponent < most_exponent ? exponent : most_exponent);
  return 1 + static_cast<int>(bits / 2);  // each term gains two bits
}

std::vector<Step> steps_between(double from, double to, const Wave& wave,
                                const Resolution& resolution, const Effort& effort) {
  if (from != on_lattice(from) || to != on_lattice(to) || std::min(from, to) < -greatest_depth)
    throw Refusal("the ends of the steps are not on their lattice");
  const int terms = terms_for(resolution.series_bits, INFINITY);
  std::vector<Step> steps;
  double length = 1;
  for (double start = from; start != to; start += steps.back().length) {
    effort.refuse_if_late();
    length = fitting_length(wave, start, std::min(2 * length, std::abs(to - start)), resolution);
    if (length == 0 || steps.size() * terms > most_coefficients) {
      throw Refusal(
          "the equations are too stiff for Taylor steps: zeta is too near 1, or sigma too large");
    }
    steps.push_back(expand(wave, start, std::copysign(length, to - from), terms));
  }
  return steps;
}

}  // namespace detcert::proof
