#include "detcert/flow/heat/heat_table.hpp"

#include <algorithm>
#include <cmath>
#include <exception>
#include <numeric>

#include "detcert/numerics/interpolation.hpp"

namespace detcert {
namespace {

constexpr int powers = HeatPatch::powers;
constexpr int modes = HeatPatch::modes;
constexpr int nodes = powers - 1;  // f has one power fewer than its integral
using Polynomial = HeatPatch::Polynomial;

/// In powers of t, the integral from -1 of the polynomial that takes these values at the nodes.
Polynomial integral_through(const std::array<double, nodes>& values) {
  Polynomial integral{};
  int k = 0;
  for (const double term : powers_through<nodes>(values)) {
    ++k;
    integral[k] = term / k;
    integral[0] += k % 2 == 1 ? integral[k] : -integral[k];
  }
  return integral;
}

class StripBuilder {
 public:
  StripBuilder(const Forcing& forcing, double dx, double low, double high)
      : forcing_(forcing), dx_(dx), heat_(1 / (8 * square(forcing.zeta))), strip_{low, high, {}} {}

  /// Null if the strip is too wide in u_s.
  std::shared_ptr<const HeatStrip> build(double depth) {
    // A feature a tenth as long as the finest of the steady wave still shows at some sample.
    const double longest = 16 * std::min(forcing_.scale, forcing_.reach);
    for (int i = 0; i * longest < depth && !burnt_out(i * longest); ++i) {
      if (!cover(i * longest, (i + 1) * longest)) return nullptr;
    }
    strip_.patches.resize(burning_patches_);
    strip_.patches.push_back({burning_depth(), HUGE_VAL, released_});
    return std::make_shared<HeatStrip>(std::move(strip_));
  }

 private:
  [[nodiscard]] bool thin() const { return strip_.low == strip_.high; }
  [[nodiscard]] double u_s_at(int k) const {
    return strip_.low + (strip_.high - strip_.low) * (1 + chebyshev_point<modes>(k)) / 2;
  }
  [[nodiscard]] double rate(const HeatPatch& patch, int k, double u_s) const {
    const double xi = -patch.from - (patch.to - patch.from) * (1 + chebyshev_point<nodes>(k)) / 2;
    return finite_forcing(forcing_.rate(xi, u_s), xi, u_s);
  }
  [[nodiscard]] double burning_depth() const {
    return burning_patches_ == 0 ? 0 : strip_.patches[burning_patches_ - 1].to;
  }

  [[nodiscard]] bool burnt_out(double depth) const {
    const auto none_left = [&](double u_s) {
      return forcing_.remaining(-depth, u_s) < HeatTable::tolerance / 4 * heat_;
    };
    return depth > std::max(forcing_.reach, burning_depth()) && none_left(strip_.low) &&
           (thin() || none_left(strip_.high));
  }

  [[nodiscard]] HeatPatch interpolate(double from, double to) const {
    HeatPatch patch{from, to, {}};
    for (int across = 0; across < (thin() ? 1 : modes); ++across) {
      std::array<double, nodes> values{};
      for (int node = 0; node < nodes; ++node)
        values[node] = rate(patch, 2 * node + 1, u_s_at(2 * across + 1)) * (to - from) / 2;
      const Polynomial integral = integral_through(values);
      for (int m = 0; m < (thin() ? 1 : modes); ++m) {
        const double weight = thin() ? 1 : chebyshev_weight<modes>(m, across);
        for (int n = 0; n < powers; ++n) patch.terms[m][n] += weight * integral[n];
      }
    }
    return patch;
  }

  struct Comparison {
    double error = 0;
    double largest = 0;  ///< of f
  };

  /// The patch's f against the forcing's, at every `stride`-th point across the strip from `first`.
  [[nodiscard]] Comparison compare(const HeatPatch& patch, int first, int stride) const {
    Comparison found;
    for (int across = first; across <= (thin() ? first : 2 * modes); across += stride) {
      const double u_s = u_s_at(across);
      const HeatPatch::Weights weights = strip_.weights(u_s);
      Polynomial heat{};
      for (int m = 0; m < modes; ++m) {
        for (int n = 0; n < powers; ++n) heat[n] += weights[m] * patch.terms[m][n];
      }
      for (int k = 0; k <= 2 * nodes; k += 2) {
        double slope = 0;
        for (int n = powers - 1; n > 0; --n)
          slope = slope * chebyshev_point<nodes>(k) + n * heat[n];
        const double exact = rate(patch, k, u_s);
        found.error = std::max(found.error, std::abs(2 * slope / (patch.to - patch.from) - exact));
        found.largest = std::max(found.largest, std::abs(exact));
      }
    }
    return found;
  }

  /// Adds patches over a stretch. False if one of them fails across the strip.
  bool cover(double from, double to) {
    HeatPatch patch = interpolate(from, to);
    // At the two outer nodes in u_s, the error is that in depth alone.
    const Comparison along = compare(patch, 1, 2 * modes - 2);
    // A patch counts by its share of a cell, so that the splitting ends at a jump in xi. It would
    // not end on noise; there a patch within one cell is the best to be had.
    const double allowed =
        HeatTable::tolerance * std::max(heat_ * std::max(1.0, dx_ / (to - from)), along.largest);
    const bool noisy = ++attempts_ > 1000 && to - from < dx_;
    if (along.error > allowed / 4 && !noisy)
      return cover(from, (from + to) / 2) && cover((from + to) / 2, to);

    const Comparison across = thin() ? along : compare(patch, 0, 2);
    if (across.error > allowed + (noisy ? 32 * along.error : 0)) return false;
    const bool burning = across.largest > HeatTable::tolerance / 4 * heat_;
    if (!burning) patch.terms = {};
    for (int m = 0; m < modes; ++m) {
      patch.terms[m][0] += released_[m][0];
      released_[m][0] = std::accumulate(patch.terms[m].begin(), patch.terms[m].end(), 0.0);
    }
    strip_.patches.push_back(patch);
    if (burning) burning_patches_ = strip_.patches.size();
    return true;
  }

  const Forcing& forcing_;
  double dx_;
  double heat_;  ///< of the steady wave
  HeatStrip strip_;
  std::array<Polynomial, modes> released_{};  ///< H at the end of the last patch
  std::size_t burning_patches_ = 0;           ///< after these f is below the tolerance
  int attempts_ = 0;
};

}  // namespace

HeatPatch::Weights HeatStrip::weights(double u_s) const {
  const double tau = low == high ? 0 : 2 * (u_s - low) / (high - low) - 1;
  HeatPatch::Weights chebyshev{1, tau};
  for (int m = 2; m < modes; ++m) chebyshev[m] = 2 * tau * chebyshev[m - 1] - chebyshev[m - 2];
  return chebyshev;
}

std::shared_ptr<const HeatStrip> HeatTable::strip(double u_s) {
  for (int per_unit = 16; per_unit <= 4096 && std::abs(u_s) < 1e3; per_unit *= 2) {
    const double place = std::floor(u_s * per_unit);
    const auto [entry, fresh] = strips_.try_emplace({per_unit, static_cast<int>(place)});
    try {
      if (fresh)
        entry->second =
            StripBuilder(forcing_, dx_, place / per_unit, (place + 1) / per_unit).build(depth_);
    } catch (const std::exception&) {
      // The forcing may fail at a u_s that the flow never reaches. If at this one, it fails below.
    }
    if (entry->second) return entry->second;
  }
  return StripBuilder(forcing_, dx_, u_s, u_s).build(depth_);
}

}  // namespace detcert
