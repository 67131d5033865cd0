#pragma once

#include <boost/math/constants/constants.hpp>
#include <boost/math/special_functions/erf.hpp>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace precise {

/// The parameters as decimals, which every precision reads exactly, and a guess of sigma.
struct Problem {
  std::string alpha, beta, zeta, ell;
  double re, im;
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
  /// The principal square root.
  [[nodiscard]] Number root() const {
    const Real imaginary = sqrt(abs(size() - re) / 2);
    return {sqrt(abs(size() + re) / 2), im < 0 ? -imaginary : imaginary};
  }
};

template <class Real>
struct SteadyWave {
  explicit SteadyWave(const Problem& problem)
      : beta(problem.beta),
        width(2 * sqrt(beta)),
        zeta(problem.zeta),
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

/// With w = phi' and a unit shift of the front,
///   sigma w + (c w)' - ell^2 phi = 2 sigma df/du_s - f',  phi(0) = -1,  w(0) = 2 sigma - u'(0).
/// sigma is an eigenvalue when, far behind, the solution has no part that grows leftwards.
template <class Real>
class Shooting {
 public:
  using Complex = Number<Real>;

  /// The domain ends `tail` widths behind the peak of f, and has `density` steps in a width.
  Shooting(const Problem& problem, double tail, int density)
      : wave_(problem), ell_squared_(pow(Real(problem.ell), 2)), step_(-wave_.width / density) {
    const Real alpha(problem.alpha);
    const Real amplitude_slope = 2 * wave_.f(0) * 4 * wave_.zeta * wave_.zeta;
    for (Real xi = 0; xi > -1 - tail * wave_.width; xi += step_) {
      Expansion at{{wave_.c(xi)}, {}, {}};
      // f' = -(xi + 1) f / (2 beta) and c c' = f give the series term by term.
      std::vector<Real> f{wave_.f(xi)};
      for (int n = 0; n < terms; ++n) {
        const Real tilted = ((xi + 1) * f[n] + (n > 0 ? f[n - 1] : Real(0))) / (2 * wave_.beta);
        f.push_back(-tilted / (n + 1));
        at.f_slope.push_back(-tilted);
        at.sensitivity.push_back(alpha * (tilted + amplitude_slope * f[n]));
        Real square_term = 2 * f[n] / (n + 1);
        for (int k = 1; k <= n; ++k) square_term -= at.c[k] * at.c[n + 1 - k];
        at.c.push_back(square_term / (2 * at.c[0]));
      }
      expansions_.push_back(std::move(at));
    }
  }

  /// By the secant method.
  [[nodiscard]] Complex root(Complex sigma) const {
    Complex previous = sigma + Complex{1e-8, 0};
    Complex previous_value = mismatch(previous);
    for (int iteration = 0; iteration < 60; ++iteration) {
      const Complex value = mismatch(sigma);
      const Complex step = value * (sigma - previous) / (value - previous_value);
      previous = sigma;
      previous_value = value;
      sigma = sigma - step;
      if (step.size() < 1e-36) return sigma;
    }
    throw std::runtime_error("the secant method did not converge");
  }

 private:
  static constexpr int terms = 48;

  struct Expansion {
    std::vector<Real> c, f_slope, sensitivity;
  };

  [[nodiscard]] Complex mismatch(const Complex& sigma) const {
    Complex phi{-1, 0};
    Complex w = Real(2) * sigma - Complex{expansions_.front().c[1], 0};
    for (const Expansion& at : expansions_) {
      std::vector<Complex> phis{phi};
      std::vector<Complex> ws{w};
      for (int n = 0; n < terms; ++n) {
        const Real inverse = Real(1) / (n + 1);
        Complex next = inverse * (2 * at.sensitivity[n] * sigma - Complex{at.f_slope[n], 0} +
                                  ell_squared_ * phis[n] - sigma * ws[n]);
        for (int k = 0; k <= n; ++k) next = next - at.c[n + 1 - k] * ws[k];
        ws.push_back(1 / at.c[0] * next);
        phis.push_back(inverse * ws[n]);
      }
      phi = w = {0, 0};
      for (int n = terms; n >= 0; --n) {
        phi = step_ * phi + phis[n];
        w = step_ * w + ws[n];
      }
    }
    // delta kappa^2 + sigma kappa = ell^2 has one root that decays leftwards, and one that grows.
    const Real delta = sqrt(wave_.delta_squared);
    const Complex radical =
        sigma * (Complex{1, 0} + Complex{4 * delta * ell_squared_, 0} / (sigma * sigma)).root();
    const Complex decaying = 1 / (2 * delta) * (radical - sigma);
    // Dividing by the growth keeps the function gentle enough for a rough guess.
    const Complex exponent = step_ * expansions_.size() / (2 * delta) * (radical + sigma);
    return exp(exponent.re) * Complex{cos(exponent.im), sin(exponent.im)} * (w - decaying * phi);
  }

  SteadyWave<Real> wave_;
  Real ell_squared_;
  Real step_;
  std::vector<Expansion> expansions_;
};

}  // namespace precise
