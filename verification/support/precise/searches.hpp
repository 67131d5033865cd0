#pragma once

// Searches in ell and alpha. Each follows the root that it starts from, and sees no other.

#include "verification/support/precise/shooting.hpp"

namespace precise {

constexpr int most_iterations = 30;

/// Where Re sigma is largest in ell, by Newton's method. The differences err by about 1e-24.
template <class Real>
Mode<Real> fastest(const Shooting<Real>& shooting, Mode<Real> mode) {
  const Real spacing = 1e-12;
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    mode = shooting.root(mode);
    const Real left = shooting.root({mode.alpha, mode.ell - spacing, mode.sigma}).sigma.re;
    const Real right = shooting.root({mode.alpha, mode.ell + spacing, mode.sigma}).sigma.re;
    const Real bend = left - 2 * mode.sigma.re + right;
    if (!(bend < 0)) break;
    const Real step = spacing * (right - left) / (2 * bend);
    if (abs(step) < 1e-25) return mode;
    mode.ell -= step;
  }
  throw std::runtime_error("no fastest mode was found");
}

/// The alpha at which the mode that `find` gives has Re sigma = 0, by the secant method.
template <class Real, class Find>
Mode<Real> neutral(const Find& find, Mode<Real> mode) {
  Mode<Real> previous = find({mode.alpha + 1e-8, mode.ell, mode.sigma});
  for (int iteration = 0; iteration < most_iterations; ++iteration) {
    mode = find({mode.alpha, previous.ell, previous.sigma});
    const Real step =
        mode.sigma.re * (mode.alpha - previous.alpha) / (mode.sigma.re - previous.sigma.re);
    if (abs(step) < 1e-25) return mode;
    previous = mode;
    mode.alpha -= step;
  }
  throw std::runtime_error("no onset was found");
}

}  // namespace precise
