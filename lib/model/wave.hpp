#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "detcert/model/forcing.hpp"
#include "detcert/numerics/chebyshev.hpp"
#include "detcert/numerics/ode.hpp"

namespace detcert {

/// At one point of the wave, the coefficients of the linearised equations
///   u_1t + c_0 u_1xi + u_0' u_1 + v_1y = b_0 u_1s,   (3.11)
///   u_1y - v_1xi = -u_0' v_1s.                       (3.12)
struct WaveCoefficients {
  double c;            ///< c_0 = u_0 - 1/2
  double slope;        ///< u_0'
  double sensitivity;  ///< df/du_s

  /// b_0 = df/du_s + u_0' / 2
  [[nodiscard]] double b() const { return sensitivity + slope / 2; }
};

/// The steady ZND wave of a forcing, with its shock at xi = 0.
class Wave {
 public:
  explicit Wave(const Parameters& parameters) : Wave(make_forcing(parameters)) {}
  explicit Wave(Forcing forcing);

  /// Zero ahead of the shock, and behind it
  ///   u_0 = 1/2 + sqrt(delta^2 + 2 integral of f from -infinity to xi).   (3.2)
  [[nodiscard]] double u(double xi) const;
  [[nodiscard]] double f(double xi) const;
  /// The mean of u over [from, to], which may contain the shock.
  [[nodiscard]] double mean_u(double from, double to) const;
  /// sqrt(1 - 1 / zeta^2) / 2, the limit of c_0 far behind; zero for the Chapman-Jouguet wave.
  [[nodiscard]] double delta() const { return std::sqrt(delta_squared_); }
  [[nodiscard]] const Forcing& forcing() const { return forcing_; }

  /// For -reach <= xi <= 0, from tables that hold the forcing to rounding error.
  [[nodiscard]] WaveCoefficients coefficients(double xi) const {
    const double c = std::sqrt(delta_squared_ + 2 * std::max(remaining_(xi), 1e-40));
    return {c, rate_(xi) / c, sensitivity_(xi)};
  }

 private:
  Forcing forcing_;
  double delta_squared_;
  ChebyshevTable remaining_;
  ChebyshevTable rate_;
  ChebyshevTable sensitivity_;
};

/// u at each xi, from (u - 1/2) u' = f and u(0) = 1. It uses the rate alone, not its integral.
std::vector<double> integrate_wave(const Forcing& forcing, const std::vector<double>& xi,
                                   OdeIntegrator integrator = integrate_odeint);

}  // namespace detcert
