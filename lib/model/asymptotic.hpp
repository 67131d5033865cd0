#pragma once

#include <vector>

#include "detcert/model/forcing.hpp"

namespace detcert {

/// The asymptotic model of section 2, with ignition at the shock. Its steady wave has speed zeta.
struct AsymptoticModel {
  double q = 10;       ///< heat release
  double theta_q = 2;  ///< activation energy times heat release
  double k = 1;        ///< rate constant
  double zeta = 1.05;
};

enum class Temperature {
  exact,       ///< T = lambda + u / sqrt(q)     (2.9)
  uniform,     ///< T = lambda + u_s / sqrt(q)   (2.10)
  nonuniform,  ///< T = lambda
};

struct AsymptoticState {
  double lambda;
  double u;
  double temperature;
};

/// The steady wave at each x <= 0, from
///   lambda_x = -k (1 - lambda) exp(theta q T).   (2.8)
/// The points must descend from the shock.
std::vector<AsymptoticState> asymptotic_wave(const AsymptoticModel& model, Temperature temperature,
                                             const std::vector<double>& x);

/// The forcing that the uniform temperature yields, with u in units of u_0s = 2 zeta and x in
/// units of half_reaction_length(model).
Forcing arrhenius_forcing(const AsymptoticModel& model);
double half_reaction_length(const AsymptoticModel& model);

}  // namespace detcert
