#include "verification/grading/fronts/mode_fit.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/analysis/statistics.hpp"
#include "verification/grading/least_squares.hpp"

namespace detcert {
namespace {

/// In a weakly nonlinear mode each power is at most this times the amplitude times the one before.
constexpr double largest_coupling = 40;
/// The noise is read from this share of the samples, those with the most digits, and from any whose
/// rounding is under `negligible_rounding` of their residual.
constexpr double finest_share = 0.3;
constexpr double negligible_rounding = 0.1;
/// The iteration has settled when sigma moves by this share of its deviation, and the noise falls
/// by less than this factor.
constexpr double settled_step = 0.02;
constexpr double settled_noise = 1.5;
constexpr int most_iterations = 30;
/// A mode must be so many times the rounding of its samples.
constexpr double least_signal = 3;
/// The error of sigma, in standard deviations, if the residuals are noise.
constexpr double deviations = 3;

/// Re(a |E|^(power - harmonic) E^harmonic).
struct Term {
  int power, harmonic;
  Complex a = 0;
};

class Model {
 public:
  Model(Complex guess, int degree) : sigma(guess), turns_(guess.imag() != 0) {
    for (int power = 1; power <= degree; ++power) {
      for (int harmonic = power; turns_ && harmonic >= 0; harmonic -= 2)
        terms_.push_back({power, harmonic});
      if (!turns_) terms_.push_back({power, 0});
    }
  }

  [[nodiscard]] double amplitude() const { return std::abs(terms_.front().a); }

  /// Whether each power is smaller than the one before by about the amplitude.
  [[nodiscard]] bool is_weakly_nonlinear() const {
    return std::ranges::all_of(terms_, [&](const Term& term) {
      return std::abs(term.a) <=
             amplitude() * std::pow(largest_coupling * amplitude(), term.power - 1);
    });
  }

  /// The value at t, and its derivatives: by c, d, each a, and last by sigma.
  double evaluate(double t, std::vector<double>& slopes) const {
    const double size = portable::exp(sigma.real() * t);
    const Complex phase{portable::cos(sigma.imag() * t), portable::sin(sigma.imag() * t)};
    slopes = {1, t};
    double value = constant_ + drift_ * t;
    Complex by_sigma = 0;
    for (const Term& term : terms_) {
      Complex wave = 1;
      for (int i = 0; i < term.power; ++i) wave *= i < term.harmonic ? size * phase : size;
      slopes.push_back(wave.real());
      if (term.harmonic > 0) slopes.push_back(-wave.imag());
      const Complex part = term.a * wave;
      value += part.real();
      by_sigma += t * Complex{term.power * part.real(), -term.harmonic * part.imag()};
    }
    slopes.push_back(by_sigma.real());
    if (turns_) slopes.push_back(by_sigma.imag());
    return value;
  }

  /// Returns the change of sigma.
  double move(const std::vector<double>& step) {
    auto next = step.begin();
    const auto take = [&](bool both) { return Complex{*next++, both ? *next++ : 0}; };
    constant_ += *next++;
    drift_ += *next++;
    for (Term& term : terms_) term.a += take(term.harmonic > 0);
    const Complex change = take(turns_);
    sigma += change;
    return std::abs(change);
  }

  [[nodiscard]] double variance_of_sigma(const std::vector<double>& variances) const {
    return variances.back() + (turns_ ? variances[variances.size() - 2] : 0);
  }

  Complex sigma;

 private:
  bool turns_;
  std::vector<Term> terms_;
  double constant_ = 0;
  double drift_ = 0;
};

/// How many neighbouring residuals count as one, by their correlation r: (1 + r) / (1 - r).
double coherence(const std::vector<double>& residuals) {
  double steps = 1e-300;
  for (std::size_t i = 1; i < residuals.size(); ++i)
    steps += square(residuals[i] - residuals[i - 1]);
  const double power = square(root_mean_square(residuals)) * static_cast<double>(residuals.size());
  return std::max(4 * power / steps - 1, 1.0);
}

/// The rms of the residuals beyond rounding, which spreads evenly and so has the variance q^2 / 3.
/// The samples whose rounding is `fine` show it best.
double unexplained(const std::vector<double>& residuals, const std::vector<double>& rounding,
                   double fine) {
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < residuals.size(); ++i) {
    if (rounding[i] > fine + negligible_rounding * std::abs(residuals[i])) continue;
    sum += square(residuals[i]) - square(rounding[i]) / 3;
    ++count;
  }
  return std::sqrt(std::max(sum / count, 0.0));
}

}  // namespace

std::optional<ModeFit> fit_mode(const RoundedSignal& window, Complex guess, int degree) {
  const std::size_t count = window.t.size();
  if (std::ssize(window.t) < 5 + 10 * degree) return std::nullopt;
  const double origin = guess.real() > 0 ? window.t.back() : window.t.front();
  const double centre = mean(window.value);
  const double fine = quantile(window.rounding, finest_share);
  Model model(guess, degree);
  std::vector<double> slopes;
  std::vector<double> residuals(count);
  std::vector<double> scaled(count);
  model.evaluate(0, slopes);
  double noise = standard_deviation(window.value);
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    // A sample counts for less if it has fewer digits, as 1.00001 has beside 0.999999.
    LeastSquares fit(slopes.size());
    for (std::size_t i = 0; i < count; ++i) {
      const double deviation = std::hypot(noise, window.rounding[i] / std::sqrt(3.0));
      residuals[i] = window.value[i] - centre - model.evaluate(window.t[i] - origin, slopes);
      scaled[i] = residuals[i] / deviation;
      fit.add(slopes, residuals[i], 1 / square(deviation));
    }
    const LeastSquares::Solution step = fit.solve();
    const double change = model.move(step.unknowns);
    if (!(std::abs(model.sigma - guess) < std::abs(guess))) return std::nullopt;
    const double noise_before = std::exchange(noise, unexplained(residuals, window.rounding, fine));
    const double deviation = std::max(root_mean_square(scaled), 1.0) *
                             std::sqrt(model.variance_of_sigma(step.variances));
    // The first pass finds the amplitudes alone.
    if (iteration < 2 || change > settled_step * deviation + 1e-14 ||
        noise_before > settled_noise * noise + fine)
      continue;
    std::vector<double> sizes(count);
    std::ranges::transform(window.t, sizes.begin(), [&](double t) {
      return model.amplitude() * portable::exp(model.sigma.real() * (t - origin));
    });
    if (largest(sizes) < least_signal * mean(window.rounding) || !model.is_weakly_nonlinear())
      return std::nullopt;
    // If all the residuals pulled one way, they would move sigma by the root of their number in
    // deviations.
    const double spread =
        std::min(square(deviations) * coherence(scaled), 2.0 * static_cast<double>(count));
    return ModeFit{.sigma = {model.sigma.real(), std::abs(model.sigma.imag())},
                   .error = std::sqrt(spread) * deviation,
                   .misfit = noise * std::sqrt(2.0) / root_mean_square(sizes),
                   .amplitude = largest(sizes),
                   .from = window.t.front(),
                   .to = window.t.back(),
                   .at_end = sizes.back()};
  }
  return std::nullopt;
}

}  // namespace detcert
