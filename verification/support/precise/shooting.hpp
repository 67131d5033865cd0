#pragma once

#include <algorithm>
#include <boost/math/constants/constants.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace precise {

/// A steady wave, in decimals that every precision reads exactly.
struct Model {
  std::string beta, zeta;
  bool frozen = false;  ///< the forcing `gaussian-fixed`
};

/// std::complex is defined only for the built-in types.
template <class Real>
struct Number {
  Real re, im;

  friend Number operator+(const Number& a, const Number& b) { return {a.re + b.re, a.im + b.im}; }
  friend Number operator-(const Number& a, const Number& b) { return {a.re - b.re, a.im - b.im}; }
  friend Number operator*(const Real& a, const Number& b) { return {a * b.re, a * b.im}; }
  friend Number operator*(const Number& a, const Number& b) {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  friend Number operator/(const Number& a, const Number& b) {
    return 1 / (b.re * b.re + b.im * b.im) * a * Number{b.re, -b.im};
  }
  [[nodiscard]] Real size() const { return sqrt(re * re + im * im); }
  [[nodiscard]] Number exponential() const { return exp(re) * Number{cos(im), sin(im)}; }
  /// The principal square root. Only the larger part comes from a sum, so that nothing cancels.
  [[nodiscard]] Number root() const {
    const Real larger = sqrt((size() + abs(re)) / 2);
    const Real smaller = abs(im) / (2 * larger);
    const Number upper = re < 0 ? Number{smaller, larger} : Number{larger, smaller};
    return {upper.re, im < 0 ? -upper.im : upper.im};
  }
};

template <class Real>
struct SteadyWave {
  explicit SteadyWave(const Model& model)
      : beta(model.beta),
        width(2 * sqrt(beta)),
        zeta(model.zeta),
        heat(1 / (4 * zeta * zeta * (1 + boost::math::erf(1 / width)))),
        delta_squared((1 - 1 / (zeta * zeta)) / 4) {}

  [[nodiscard]] Real f(const Real& xi) const {
    return heat * exp(-pow((xi + 1) / width, 2)) /
           (width * boost::math::constants::root_pi<Real>());
  }
  [[nodiscard]] Real c(const Real& xi) const {
    return sqrt(delta_squared + heat * boost::math::erfc(-(xi + 1) / width));
  }

  Real beta, width, zeta, heat, delta_squared;
};

/// Where a root is, or is thought to be.
template <class Real>
struct Mode {
  Real alpha, ell;
  Number<Real> sigma;
};

/// With w = phi' and a unit shift of the front,
///   sigma w + (c w)' - ell^2 phi = 2 sigma df/du_s - f',  phi(0) = -1,  w(0) = 2 sigma - u'(0).
/// sigma is an eigenvalue when, far behind, the solution has no part that grows leftwards.
template <class Real>
class Shooting {
 public:
  using Complex = Number<Real>;

  /// The domain ends `tail` widths behind the peak of f, and has `density` steps in a width. At
  /// zeta = 1, where c tends to 0, it ends at a delay of 100 `tail`. That suits |sigma| near 0.4.
  Shooting(const Model& model, double tail, int density)
      : wave_(model), is_sonic_(wave_.delta_squared == 0) {
    const Real amplitude_slope = model.frozen ? Real(0) : 8 * wave_.f(0) * wave_.zeta * wave_.zeta;
    for (Real xi = 0; is_sonic_ ? delay_ < 100 * tail : xi > -1 - tail * wave_.width;) {
      Expansion at{-wave_.width / density, {wave_.c(xi)}, {}, {}};
      if (is_sonic_) at.step = std::max<Real>(at.step, -20 * at.c[0] / density);
      // f' = -(xi + 1) f / (2 beta) and c c' = f give the series term by term.
      std::vector<Real> f{wave_.f(xi)};
      for (int n = 0; n < terms; ++n) {
        const Real tilted = ((xi + 1) * f[n] + (n > 0 ? f[n - 1] : Real(0))) / (2 * wave_.beta);
        f.push_back(-tilted / (n + 1));
        at.f_slope.push_back(-tilted);
        at.sensitivity.push_back(tilted + amplitude_slope * f[n]);
        Real square_term = 2 * f[n] / (n + 1);
        for (int k = 1; k <= n; ++k) square_term -= at.c[k] * at.c[n + 1 - k];
        at.c.push_back(square_term / (2 * at.c[0]));
      }
      xi += at.step;
      depth_ -= at.step;
      delay_ -= at.step / (at.c[0] + at.c[1] * at.step / 2);
      expansions_.push_back(std::move(at));
    }
    if (!is_sonic_) return;
    end_ = std::move(expansions_.back());
    expansions_.pop_back();
  }

  /// By the secant method, at the guess's alpha and ell.
  [[nodiscard]] Mode<Real> root(Mode<Real> mode) const {
    if (is_sonic_ && mode.ell != 0) throw std::runtime_error("at zeta = 1, ell must be 0");
    Complex previous = mode.sigma + Complex{1e-8, 0};
    Complex previous_value = mismatch({mode.alpha, mode.ell, previous});
    for (int iteration = 0; iteration < 60; ++iteration) {
      const Complex value = mismatch(mode);
      const Complex step = value * (mode.sigma - previous) / (value - previous_value);
      previous = mode.sigma;
      previous_value = value;
      mode.sigma = mode.sigma - step;
      if (step.size() < 1e-36) return mode;
    }
    throw std::runtime_error("the secant method did not converge");
  }

 private:
  static constexpr int terms = 48;

  struct Expansion {
    Real step;
    std::vector<Real> c, f_slope, sensitivity;  ///< the last for alpha = 1

    [[nodiscard]] Complex source(const Mode<Real>& mode, int n) const {
      return 2 * mode.alpha * sensitivity[n] * mode.sigma - Complex{f_slope[n], 0};
    }
  };

  /// At zeta = 1 a free solution oscillates ever faster. The one solution that does not is the
  /// limit of w = (source - (c w)') / sigma, whose n-th iterate errs by n! / (sigma delay)^n.
  [[nodiscard]] Complex smooth_solution(const Mode<Real>& mode) const {
    std::vector<Complex> ws(terms + 1, Complex{0, 0});
    for (int count = terms; count > 0; --count) {
      std::vector<Complex> next;
      for (int n = 0; n < count; ++n) {
        Complex flux{0, 0};
        for (int k = 0; k <= n + 1; ++k) flux = flux + end_.c[n + 1 - k] * ws[k];
        next.push_back((end_.source(mode, n) - Real(n + 1) * flux) / mode.sigma);
      }
      ws = std::move(next);
    }
    return ws.front();
  }

  [[nodiscard]] Complex mismatch(const Mode<Real>& mode) const {
    const Complex& sigma = mode.sigma;
    const Real ell_squared = mode.ell * mode.ell;
    Complex phi{-1, 0};
    Complex w = Real(2) * sigma - Complex{expansions_.front().c[1], 0};
    for (const Expansion& at : expansions_) {
      std::vector<Complex> phis{phi};
      std::vector<Complex> ws{w};
      for (int n = 0; n < terms; ++n) {
        const Real inverse = Real(1) / (n + 1);
        Complex next = inverse * (at.source(mode, n) + ell_squared * phis[n] - sigma * ws[n]);
        for (int k = 0; k <= n; ++k) next = next - at.c[n + 1 - k] * ws[k];
        ws.push_back(1 / at.c[0] * next);
        phis.push_back(inverse * ws[n]);
      }
      phi = w = {0, 0};
      for (int n = terms; n >= 0; --n) {
        phi = at.step * phi + phis[n];
        w = at.step * w + ws[n];
      }
    }
    // Dividing by the growth keeps the function gentle enough for a rough guess.
    if (is_sonic_) return (-delay_ * sigma).exponential() * (w - smooth_solution(mode));
    // delta kappa^2 + sigma kappa = ell^2 has one root that decays leftwards, and one that grows.
    const Real delta = sqrt(wave_.delta_squared);
    const Complex radical =
        sigma * (Complex{1, 0} + Complex{4 * delta * ell_squared, 0} / (sigma * sigma)).root();
    const Complex decaying = 1 / (2 * delta) * (radical - sigma);
    return (-depth_ / (2 * delta) * (radical + sigma)).exponential() * (w - decaying * phi);
  }

  SteadyWave<Real> wave_;
  bool is_sonic_;
  Real depth_ = 0;
  Real delay_ = 0;  ///< roughly
  std::vector<Expansion> expansions_;
  Expansion end_;  ///< at zeta = 1, about the point at which the steps end
};

}  // namespace precise
