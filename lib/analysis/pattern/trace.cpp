#include "detcert/analysis/pattern/trace.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/calculus.hpp"
#include "detcert/numerics/interpolation.hpp"

namespace detcert {
namespace {

constexpr int probes = 16;
/// The speed counts as much as the shape at all probes, for a frequency of 0.7.
constexpr double speed_weight = 5.7;
/// Closer samples add work and no accuracy.
constexpr double usual_interval = 0.25;
/// Between samples the trace is the polynomial through these.
constexpr std::array<double, 8> stencil{-3, -2, -1, 0, 1, 2, 3, 4};
constexpr std::size_t fewest_samples = 8 * stencil.size();
/// Two unrelated fronts miss by 1.4.
constexpr double near_miss = 0.7;
constexpr double repeat_tolerance = 0.01;
/// A period is a multiple of a shorter one only if the miss of that stays the same to this share.
/// Otherwise it is a doubling that dies away, or has yet to grow.
constexpr double steady_miss = 0.1;

}  // namespace

Trace::Trace(const FrontHistory& history) {
  const std::vector<Front>& fronts = history.samples;
  if (fronts.size() < 3) return;
  const double spacing = fronts[1].time - fronts[0].time;
  const auto stride = static_cast<std::size_t>(std::max(1.0, usual_interval / spacing + 1e-6));
  interval_ = spacing * static_cast<double>(stride);
  const auto rows = static_cast<int>(fronts[0].x_s.size());
  // Steps of the golden ratio keep the probes out of step with any cell.
  std::vector<std::vector<double>> weights;
  for (int probe = 1; probe <= probes && rows > 1; ++probe)
    weights.push_back(cosine_weights(rows, std::fmod(probe * std::numbers::phi, 1)));
  double mean_speed = 0;
  for (std::size_t i = stride; i < fronts.size(); i += stride) {
    if (fronts[i].time - fronts[i - stride].time < (1 - 1e-6) * interval_) break;  // an early end
    const std::vector<double>& x_s = fronts[i].x_s;
    const double centre = mean(x_s);
    std::vector<double>& sample = samples_.emplace_back();
    sample.push_back(speed_weight * (centre - mean(fronts[i - stride].x_s)) / interval_);
    mean_speed += sample.front();
    for (const std::vector<double>& weight : weights)
      sample.push_back(std::inner_product(weight.begin(), weight.end(), x_s.begin(), -centre));
  }
  for (std::vector<double>& sample : samples_)
    sample.front() -= mean_speed / static_cast<double>(samples_.size());
}

double Trace::distance_from(const Trace& other) const {
  double apart = 0;
  double size = 0;
  for (std::size_t i = 0; i < samples_.size(); ++i) {
    for (std::size_t k = 0; k < samples_[i].size(); ++k) {
      apart += square(samples_[i][k] - other.samples_.at(i).at(k));
      size += square(samples_[i][k]);
    }
  }
  return size > 0 ? std::sqrt(apart / size) : 0;
}

// The weight fades at both ends, so that a part of a period there does not count.
double Trace::miss(double lag, std::size_t first, std::size_t end) const {
  const auto whole = static_cast<std::size_t>(lag);
  const double part = lag - std::floor(lag);
  std::array<double, stencil.size()> weights{};
  for (std::size_t n = 0; n < stencil.size(); ++n)
    weights[n] = lagrange_term(stencil, stencil[n], part);
  double apart = 0;
  double size = 0;
  for (std::size_t i = first; i < end; i += 1 + (end - first) / 400) {
    const double fade = square(static_cast<double>((i - first) * (end - i)));
    for (std::size_t k = 0; k < samples_[i].size(); ++k) {
      double earlier = part == 0 ? samples_[i - whole][k] : 0;
      for (std::size_t n = 0; n < stencil.size() && part != 0; ++n)
        earlier += weights[n] * samples_[i - whole + 3 - n][k];
      apart += fade * square(samples_[i][k] - earlier);
      size += fade * square(samples_[i][k]);
    }
  }
  return std::sqrt(apart / size);
}

Trace::Return Trace::best_near(double lag) const {
  const std::size_t count = samples_.size();
  const auto at = [&](double shift) { return miss(lag + shift, count - count / 3, count); };
  const double shift = bracketed_minimum([&](double by) { return square(at(by)); }, -1, 1);
  return {(lag + shift) * interval_, at(shift)};
}

std::vector<Trace::Return> Trace::returns() const {
  std::vector<Return> found;
  const std::size_t count = samples_.size();
  if (count < fewest_samples) return found;
  std::array<double, 3> misses{};
  for (std::size_t lag = 3; lag <= count / 3; ++lag) {
    misses = {misses[1], misses[2], miss(static_cast<double>(lag), count - count / 3, count)};
    if (misses[1] < std::min({misses[0], misses[2], near_miss}))
      found.push_back(best_near(static_cast<double>(lag - 1)));
  }
  return found;
}

Trace::Return Trace::over_many(double lag) const {
  const double room = 2 * static_cast<double>(samples_.size()) / 3 - stencil.size();
  const double periods = std::floor(room * interval_ / lag);
  const auto [whole, distance] = best_near(periods * lag / interval_);
  return {whole / periods, distance};
}

double Trace::period_near(double lag) const {
  return over_many(best_near(lag / interval_).lag).lag;
}

std::optional<double> Trace::period() const {
  const std::size_t count = samples_.size();
  const std::vector<Return> near = returns();
  const auto first = std::ranges::find_if(
      near, [](const Return& candidate) { return candidate.miss < repeat_tolerance; });
  if (first == near.end()) return std::nullopt;
  if (const auto shorter = std::ranges::min_element(near.begin(), first, {}, &Return::miss);
      shorter != first) {
    const double lag = shorter->lag / interval_;
    const std::size_t start = static_cast<std::size_t>(lag) + stencil.size();
    const std::size_t middle = (start + count) / 2;
    if (std::abs(miss(lag, middle, count) / miss(lag, start, middle) - 1) > steady_miss)
      return std::nullopt;
  }
  const Return whole = over_many(first->lag);
  return whole.miss < repeat_tolerance ? std::optional{whole.lag} : std::nullopt;
}

}  // namespace detcert
