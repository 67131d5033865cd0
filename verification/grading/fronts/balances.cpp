#include "verification/grading/fronts/balances.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/scheme.hpp"
#include "detcert/numerics/portable.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

/// The coefficient of s_y^2 that a captured front shows is 1.06 at dx = 0.05 and dy = 0.25, and a
/// fitted one is right to 0.01. On one grid, only a lost term or sign is the solver's fault.
constexpr double jump_tolerance = 0.075;
constexpr double lost_jump = 0.75;
/// Of s_y v, all of which moves the strength by only 3%. The library's schemes leave 0.01 in a
/// regular pattern, and one of second order that does not conserve u leaves 0.15 on a fair grid.
constexpr double imbalance_tolerance = 0.2;
/// Roache's factor on the change between two grids.
constexpr double change_safety = 3;
/// A lost term moves the mean speed by 0.003 or less, so a further drift of x_s is its frame's.
constexpr double own_drift = 0.01;
/// The heat is taken at the mean of each such range of u_s, since a formula's is slow to find.
constexpr double strength_bin = 0.01;

/// By differences of sixth order, with mirrors at the walls.
std::vector<double> squared_slopes(const std::vector<double>& x_s, double width) {
  const std::ptrdiff_t rows = std::ssize(x_s);
  const auto at = [&](std::ptrdiff_t j) {
    j = (j + 4 * rows) % (2 * rows);
    return x_s[std::min(j, 2 * rows - 1 - j)];
  };
  const double dy = width / static_cast<double>(rows);
  std::vector<double> squares;
  for (std::ptrdiff_t j = 0; j < rows; ++j) {
    const auto across = [&](int step) { return at(j + step) - at(j - step); };
    squares.push_back(square((45 * across(1) - 9 * across(2) + across(3)) / (60 * dy)));
  }
  return squares;
}

/// For each sample. They sum to 1 and fade in and out, so that a part of a period does no harm.
std::vector<double> fading_weights(const std::vector<Front>& samples) {
  const double start = samples.front().time;
  const double rate = pi / (samples.back().time - start);
  std::vector<double> weights(samples.size());
  double total = 0;
  for (std::size_t k = 1; k + 1 < samples.size(); ++k) {
    weights[k] = (samples[k + 1].time - samples[k - 1].time) *
                 square(square(portable::sin(rate * (samples[k].time - start))));
    total += weights[k];
  }
  for (double& weight : weights) weight /= total;
  return weights;
}

/// Means over time, for each row.
struct RowMeans {
  std::vector<double> s_t, u_s, slope_squared, shock_flux;

  // The differences in time are coarse, but they cancel in the sum.
  explicit RowMeans(const FrontHistory& window) {
    const std::vector<Front>& samples = window.samples;
    const std::vector<double> weights = fading_weights(samples);
    s_t = u_s = slope_squared = shock_flux = std::vector<double>(samples.front().x_s.size());
    for (std::size_t k = 1; k + 1 < samples.size(); ++k) {
      const double span = samples[k + 1].time - samples[k - 1].time;
      const std::vector<double> squares = squared_slopes(samples[k].x_s, window.width);
      for (std::size_t j = 0; j < squares.size(); ++j) {
        s_t[j] += weights[k] * (samples[k + 1].x_s[j] - samples[k - 1].x_s[j]) / span;
        u_s[j] += weights[k] * samples[k].u_s[j];
        slope_squared[j] += weights[k] * squares[j];
        shock_flux[j] += weights[k] * squares[j] * samples[k].u_s[j];
      }
    }
  }

  /// D - 1/2. In a frame that is neither the lab's nor the wave's, the jump condition gives it.
  /// That is the second choice, since the u_s of a captured shock is biased.
  [[nodiscard]] double excess_speed() const {
    for (const double frame : {0.0, 0.5}) {
      if (std::abs(mean(s_t) - frame) < own_drift) return mean(s_t) - frame;
    }
    return mean(u_s) / 2 + mean(slope_squared) - 0.5;
  }
};

double mean_heat(const std::vector<Front>& samples, const Forcing& forcing) {
  struct Bin {
    double weight = 0, moment = 0;
  };
  const std::vector<double> weights = fading_weights(samples);
  std::map<long, Bin> bins;
  for (std::size_t k = 0; k < samples.size(); ++k) {
    const double weight = weights[k] / static_cast<double>(samples[k].u_s.size());
    for (const double u_s : samples[k].u_s) {
      // The forcing need not exist at the u_s of a run that has blown up.
      const double strength = std::clamp(u_s, 1 / strongest_shock, strongest_shock);
      Bin& bin = bins[std::lround(strength / strength_bin)];
      bin.weight += weight;
      bin.moment += weight * strength;
    }
  }
  double heat = 0;
  for (const auto& [index, bin] : bins) {
    if (bin.weight > 0) heat += bin.weight * forcing.remaining(0, bin.moment / bin.weight);
  }
  return heat;
}

/// The c of s_t = u_s / 2 + c s_y^2 + a constant that fits the means in each row best.
double jump_coefficient(const FrontHistory& window) {
  const RowMeans means(window);
  const double centre = mean(means.slope_squared);
  std::vector<double> products;
  for (std::size_t j = 0; j < means.s_t.size(); ++j)
    products.push_back((means.s_t[j] - means.u_s[j] / 2) * (means.slope_squared[j] - centre));
  return mean(products) / (square(standard_deviation(means.slope_squared)) + 1e-300);
}

/// The flux u^2 / 2 - s_t u - s_y v is 0 at the shock. With the inflow U, the heat q(u_s) and the
/// front's mean speed D, the conservation of u is then
///   (D - 1/2) U = mean of q(u_s) - q(1).
/// This is what is left over, in units of the mean of s_y^2 u_s, which is -s_y v at the shock. So a
/// solver without that term has 1.
double flux_imbalance(const FrontHistory& window, const Wave& wave) {
  const RowMeans means(window);
  const Forcing& forcing = wave.forcing();
  const double more_heat = mean_heat(window.samples, forcing) - forcing.remaining(0, 1);
  return (means.excess_speed() * (0.5 + wave.delta()) - more_heat) /
         (std::abs(mean(means.shock_flux)) + 1e-300);
}

/// Whether a miss is more than finer grids could undo.
bool outlasts(double miss, double coarser_miss, double tolerance) {
  return std::abs(miss) > tolerance + change_safety * std::abs(coarser_miss - miss);
}

}  // namespace

bool claim_jump(const FinestWindows& windows) {
  const double found = jump_coefficient(windows.fine);
  const bool stays = windows.next != nullptr &&
                     outlasts(found - 1, jump_coefficient(*windows.next) - 1, jump_tolerance);
  claim("jump", "The front moves by s_t = u_s/2 + c s_y^2 with c = 1", "eq. 3.6, 3.7")
      .measured(found)
      .expected(1, "the jump conditions")
      .undecided_unless(windows.decisive && (stays || 1 - found > lost_jump), windows.remedy)
      .within(jump_tolerance, "what a captured front shows on a fair grid");
  return current_record().claims.back().verdict() == Verdict::pass;
}

void claim_balance(const FinestWindows& windows, const Wave& wave) {
  const double found = flux_imbalance(windows.fine, wave);
  const bool stays = windows.decisive && windows.next != nullptr &&
                     outlasts(found, flux_imbalance(*windows.next, wave), imbalance_tolerance);
  claim("balance", "The front has the mean speed that conserves u", "eq. 3.4, 3.6")
      .measured(found)
      .expected(0, "the conservation of u, in units of s_y v at the shock")
      .or_undecided(
          "look at s_y v in the flux, at the heat of f and at the far end, whose signal must have "
          "reached the front" +
          (stays ? "; `transient` tells them apart" : ", or " + windows.remedy))
      .within(imbalance_tolerance, "what a scheme that does not conserve u shows on a fair grid");
}

}  // namespace detcert
