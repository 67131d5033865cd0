#include "verification/grading/fronts/linear_window.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/error.hpp"
#include "verification/grading/axis.hpp"

namespace detcert {
namespace {

/// A growing mode is linear up to this swing, and up to this share of the swing at which it
/// saturates. A decaying one is lost in what is left once it has fallen to `decayed_share`.
constexpr double largest_linear_swing = 0.04;
constexpr double linear_share_of_plateau = 0.4;
constexpr double decayed_share = 1e-4;
/// A mode has saturated if it grew by this factor, and then stayed within a factor of 2 for as long
/// as it would take to grow by `clear_growth` e-foldings.
constexpr double saturated_gain = 20;
constexpr double clear_growth = 2;
/// A fit that leaves more than the first has found a wrong frequency. One that leaves less than the
/// second is the guess for the next window.
constexpr double wrong_fit = 0.3;
constexpr double good_fit = 0.05;
/// The cubic terms take up most of the nonlinear shift of sigma, but not how a captured shock moves
/// through its cell. At least this share stays in the error.
constexpr double least_shift_left = 0.2;
/// Nonlinear terms would show in the misfit, so they move sigma by at most so many times it.
constexpr double shift_over_misfit = 100;
/// Windows start and end on so many equal parts of the linear phase.
constexpr int marks = 12;
/// A short window can take a nearby frequency for a change of sigma. It must hold so many periods,
/// or else just under half the linear phase, so that rounding does not exclude a half.
constexpr double periods_in_a_window = 3;
constexpr double least_window_share = 0.49;

/// No more than about `most` samples, evenly picked.
RoundedSignal between(const RoundedSignal& signal, double from, double to,
                      std::size_t most = 1500) {
  const std::size_t first = std::ranges::lower_bound(signal.t, from - 1e-9) - signal.t.begin();
  const std::size_t end = std::ranges::upper_bound(signal.t, to + 1e-9) - signal.t.begin();
  RoundedSignal part;
  for (std::size_t i = first; i < end; i += 1 + (end - first) / most) {
    part.t.push_back(signal.t[i]);
    part.value.push_back(signal.value[i]);
    part.rounding.push_back(signal.rounding[i]);
  }
  return part;
}

struct LinearPhase {
  double end;
  /// An amplitude A moves sigma by about this times A^2. The paper's limit cycles, at which that
  /// stops all growth, give 3 to 5.
  double landau_coefficient = 10;
};

/// It ends where a growing mode is large, or a decaying one is lost.
LinearPhase linear_phase(const RoundedSignal& signal, Interval span, Complex expected) {
  const double cycle = 2 * pi / std::abs(expected);
  const double step = std::max(cycle / 4, span.size() / 4000);
  std::vector<double> swings;
  const auto time = [&](std::size_t i) { return span.low + cycle + step * static_cast<double>(i); };
  while (time(swings.size()) < span.high)
    swings.push_back(swing_between(signal, time(swings.size()) - cycle, time(swings.size())));
  LinearPhase phase{span.high};
  if (swings.empty()) return phase;
  double ceiling = largest_linear_swing;
  const double plateau = swing_between(signal, span.high - cycle, span.high);
  const double halfway = time(
      std::ranges::find_if(swings, [&](double s) { return s > plateau / 2; }) - swings.begin());
  if (expected.real() * (span.high - halfway) > clear_growth &&
      plateau > saturated_gain * std::ranges::min(swings)) {
    // It has saturated, which shows this history's own coefficient.
    ceiling = std::min(ceiling, linear_share_of_plateau * plateau);
    phase.landau_coefficient =
        std::max(phase.landau_coefficient, 2 * expected.real() / square(plateau));
  }
  double least = HUGE_VAL;
  double most = 0;
  for (std::size_t i = 0; i < swings.size(); ++i) {
    const bool over = expected.real() > 0 ? least < ceiling && swings[i] > ceiling
                                          : swings[i] < decayed_share * most;
    if (over && time(i) > span.low + 2 * cycle) return {time(i), phase.landau_coefficient};
    least = std::min(least, swings[i]);
    most = std::max(most, swings[i]);
  }
  return phase;
}

/// For a solver whose sigma is far from the expected one.
std::optional<Complex> own_guess(const Signal& window) {
  if (window.t.size() < 15) return std::nullopt;
  try {
    return fit_oscillation(window).sigma;
  } catch (const ComputationError&) {
    return std::nullopt;
  }
}

class WindowSearch {
 public:
  WindowSearch(const RoundedSignal& signal, Complex expected, double landau_coefficient)
      : signal_(signal), guess_(expected), expected_(expected), landau_(landau_coefficient) {}

  [[nodiscard]] std::optional<ModeFit> fit(double from, double to, int degree) {
    const RoundedSignal window = between(signal_, from, to);
    std::optional<ModeFit> found = fit_mode(window, guess_, degree);
    if (degree == 1 && !(found && found->misfit < wrong_fit)) {
      if (const std::optional<Complex> own = own_guess(window)) found = fit_mode(window, *own, 1);
    }
    if (!found) return std::nullopt;
    double shift = landau_ * square(found->amplitude);
    if (degree == 3) shift *= std::clamp(shift / std::abs(expected_.real()), least_shift_left, 1.0);
    // A linearised solver is linear at any amplitude. Its mode changes much, and still fits.
    if (degree == 1 && std::abs(found->sigma.real()) * (to - from) > clear_growth)
      shift = std::min(shift, shift_over_misfit * found->misfit * std::abs(expected_));
    found->error += shift;
    if (found->error < least_error_ && found->misfit < good_fit) {
      least_error_ = found->error;
      guess_ = found->sigma;
    }
    return found;
  }

 private:
  const RoundedSignal& signal_;
  Complex guess_, expected_;
  double landau_;
  double least_error_ = HUGE_VAL;
};

}  // namespace

double swing_between(const RoundedSignal& signal, double from, double to) {
  const RoundedSignal part = between(signal, from, to, 200);
  if (part.t.size() < 3) return 0;
  const double middle = mean(part.t);
  const double centre = mean(part.value);
  double slope = 0;
  for (std::size_t i = 0; i < part.t.size(); ++i)
    slope += (part.t[i] - middle) * (part.value[i] - centre);
  slope /= square(standard_deviation(part.t)) * static_cast<double>(part.t.size());
  double swing = 0;
  for (std::size_t i = 0; i < part.t.size(); ++i)
    swing = std::max(swing, std::abs(part.value[i] - centre - slope * (part.t[i] - middle)));
  return swing;
}

std::optional<ModeFit> fit_linear_window(const RoundedSignal& signal, Complex expected,
                                         std::optional<double> from, std::optional<double> to) {
  const double cycle = 2 * pi / std::abs(expected);
  Interval span{std::max(from.value_or(-HUGE_VAL), signal.t.front()),
                std::min(to.value_or(HUGE_VAL), signal.t.back())};
  const LinearPhase phase = linear_phase(signal, span, expected);
  if (!to) span.high = phase.end;
  if (span.size() < cycle) return std::nullopt;
  const auto time = [&](int mark) { return span.low + span.size() * mark / marks; };
  const double shortest =
      std::max(cycle, std::min(periods_in_a_window * cycle, least_window_share * span.size()));
  WindowSearch search(signal, expected, phase.landau_coefficient);
  std::vector<ModeFit> fits;
  for (const int degree : {1, 2, 3}) {
    for (int last = to ? marks : 1; last <= marks; ++last) {
      for (int first = 0; first < (from ? 1 : last) && time(last) - time(first) >= shortest;
           ++first) {
        if (const auto fit = search.fit(time(first), time(last), degree)) fits.push_back(*fit);
      }
    }
  }
  if (fits.empty()) return std::nullopt;
  ModeFit best = std::ranges::min(fits, {}, &ModeFit::error);
  // A later window that is just as sure of another sigma shows that the history is not one mode.
  double disagreement = 0;
  for (const ModeFit& other : fits) {
    if (other.from >= best.from && (expected.real() > 0 || other.to <= best.to))
      disagreement = std::max(disagreement, std::abs(other.sigma - best.sigma) - 2 * other.error);
  }
  best.error = std::max(best.error, disagreement);
  return best;
}

}  // namespace detcert
