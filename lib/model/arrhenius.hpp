#pragma once

#include "detcert/model/forcing.hpp"

namespace detcert {

/// The forcing f = -lambda_x / (8 zeta^2) that the uniform temperature yields:
///   lambda_x = -k (1 - lambda) exp(steepness lambda + alpha (u_s - 1)),   (2.11)
/// where steepness = theta q, and k makes the half-reaction length 1.
Forcing arrhenius_forcing(double alpha, double steepness, double zeta);

/// The depth at which lambda = 1/2, when d(lambda)/d(depth) = (1 - lambda) exp(steepness lambda).
double half_reaction_depth(double steepness);

/// The steepness at which the tail's decay length is beta half-reaction lengths.
double arrhenius_steepness(double beta);

}  // namespace detcert
