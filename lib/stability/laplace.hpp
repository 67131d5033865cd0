#pragma once

#include <optional>
#include <vector>

#include "detcert/model/wave.hpp"
#include "detcert/stability/dispersion.hpp"
#include "detcert/stability/sonic_series.hpp"

namespace detcert {

enum class Integrator {
  automatic,  ///< Odeint, with CVODE for the stiff tail of a wave near Chapman-Jouguet
  odeint,
  cvode,
};

/// The sign of the term (1/2) i ell u_0' in equation (3.42). The paper prints +; it must be -.
enum class Sign { corrected, printed };

struct LaplaceOptions {
  Integrator integrator = Integrator::automatic;
  Sign sign = Sign::corrected;
};

/// The root in the far field's exponents
///   lambda = (-sigma -+ sqrt(sigma^2 + 4 c ell^2)) / (2 c),   (3.28)
/// with positive real part, continued into Re sigma < 0.
/// The principal root has its cut on the imaginary axis, which a mode crosses as it turns stable.
Complex far_field_radical(Complex sigma, double ell, double c);

/// The stability function, whose zeros are the eigenvalues. With its sign corrected it is
///   R = theta_1(0) . (sigma, -i ell / 2)
///       - integral over xi < 0 of theta_1 . (sigma b_0 / c_0, -i ell u_0' / 2),       (3.42)
/// where theta_1 = (c_0 A, i ell B) solves the adjoint problem
///   c_0 A' = sigma A + ell^2 B,   B' = A,                                             (3.37)
/// and vanishes far behind. A grows exponentially, so the unknowns are two ratios that do not:
/// n = ell B / A, and J, the integral of (3.42) up to xi over (sigma + ell) A. In Riccati form,
///   n' = ell - n g,   J' = (sigma b_0 + ell n u_0' / 2) / (sigma + ell) - J g,
/// with g = A' / A = (sigma + ell n) / c_0. The value returned is
///   R / ((sigma + ell) A(0)) = (sigma + ell n(0)) / (2 (sigma + ell)) - J(0).
/// The divisor has no zero in Re sigma >= 0 but the translation sigma = ell = 0, so it adds no pole
/// (docs/findings/proof.md). The wave must outlive this object.
class LaplaceFunction {
 public:
  explicit LaplaceFunction(const Wave& wave, LaplaceOptions options = {});

  DispersionValue operator()(Complex sigma, double ell, Accuracy accuracy = Accuracy::fine) const;

  /// The function at one ell. This object must outlive it.
  [[nodiscard]] Dispersion at(double ell) const;

 private:
  /// A place where the integration may start.
  struct Station {
    double xi;
    double c;
    double log_c;
    double delay;                         ///< p(xi), the integral of 1 / c_0 up to the shock
    double log_weight;                    ///< of the integral of |b_0| + u_0' behind xi
    std::optional<SonicSeries> series{};  ///< where the flow is nearly sonic
  };
  struct Start {
    std::size_t station;
    AdjointState state;
  };
  /// J' = p b_0 + q n u_0' - J g
  struct Weights {
    Complex p, q;
  };

  [[nodiscard]] Start far_start(Complex sigma, double ell, Weights weights, double tolerance) const;
  [[nodiscard]] std::optional<Start> series_start(Complex sigma, double ell, Weights weights,
                                                  double tolerance, std::size_t far) const;
  [[nodiscard]] double end_of_stiff_tail(Complex sigma, std::size_t start) const;

  const Wave* wave_;
  LaplaceOptions options_;
  std::vector<Station> stations_;  ///< from the shock backwards
  double rounding_ = 0;
};

}  // namespace detcert
