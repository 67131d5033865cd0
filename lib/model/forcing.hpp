#pragma once

#include <functional>
#include <optional>
#include <string>

#include "detcert/model/formula.hpp"

namespace detcert {

/// The dimensionless model, in which the steady wave has u_s = 1 and speed 1/2.
struct Parameters {
  double alpha = 4.05;               ///< sensitivity of the reaction to the shock state
  double beta = 0.1;                 ///< reaction length over induction length
  double zeta = 1.05;                ///< overdrive
  std::string forcing = "gaussian";  ///< gaussian, gaussian-fixed or arrhenius

  /// If set, the forcing is in proportion to it, and `forcing` must keep its default.
  Formula formula{};

  /// `forcing`, or "formula".
  [[nodiscard]] std::string forcing_name() const { return formula.empty() ? forcing : "formula"; }

  bool operator==(const Parameters&) const = default;
};

/// Throws BadInput unless the parameters describe a travelling wave.
void validate(const Parameters& parameters);

/// With the induction length l = u_s^-alpha,
///   f = amplitude(l) exp(-(xi + l)^2 / (4 beta)) / sqrt(4 pi beta).   (4.3)
struct GaussianForm {
  double alpha;
  double beta;
  double zeta;
  bool fixed_amplitude;  ///< the erf in the amplitude is frozen at u_s = 1

  /// 1 / (4 zeta^2 (1 + erf(l / (2 sqrt(beta)))))
  [[nodiscard]] double amplitude(double induction_length) const;
};

/// The heat release f(xi, u_s) at xi <= 0 behind a shock of strength u_s.
/// At u_s = 1 its integral is 1 / (8 zeta^2).
struct Forcing {
  double zeta = 1;
  std::function<double(double xi, double u_s)> rate;
  /// The integral of f from -infinity to xi.
  std::function<double(double xi, double u_s)> remaining;
  /// df/du_s at u_s = 1.
  std::function<double(double xi)> sensitivity;
  /// At u_s = 1, the heat released below xi = -reach is lost in rounding.
  double reach = 0;
  /// The length of the finest feature of f at u_s = 1.
  double scale = 0;
  /// Set when f is a Gaussian, for which the flow solvers have a faster way.
  std::optional<GaussianForm> gaussian;
};

/// Returns `value`, which is f or a part of it. Throws ComputationError, with the forcing as the
/// cause, if it is not finite.
double finite_forcing(double value, double xi, double u_s);

Forcing make_forcing(const Parameters& parameters);

/// A forcing proportional to shape(xi, u_s), which must be smooth and non-negative for xi <= 0
/// and fall at least exponentially. It is scaled by a constant to give the overdrive zeta.
Forcing custom_forcing(const std::function<double(double xi, double u_s)>& shape, double zeta);
/// The same, with the shape's derivative in u_s at u_s = 1 given, and not taken by differences.
Forcing custom_forcing_with_slope(const std::function<double(double xi, double u_s)>& shape,
                                  const std::function<double(double xi)>& slope, double zeta);

}  // namespace detcert
