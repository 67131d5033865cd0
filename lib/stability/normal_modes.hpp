#pragma once

#include <vector>

#include "detcert/model/wave.hpp"
#include "detcert/stability/dispersion.hpp"

namespace detcert {

/// The eigenvalues with Re sigma > least_growth and Im sigma >= 0, the largest real part first,
/// by Chebyshev collocation of the forward problem. Below least_growth = -0.1 or so, the
/// discretised continuous spectrum gets in the way.
std::vector<Root> normal_modes(const Wave& wave, double ell, double least_growth = 0);

/// A normal mode whose front is displaced by exp(sigma t) cos(ell y), in the shock's frame.
struct ModeShape {
  Complex u;    ///< the change of u at fixed xi, times exp(sigma t) cos(ell y)
  Complex phi;  ///< v is the y-derivative of phi exp(sigma t) cos(ell y)
};

/// The mode of the eigenvalue sigma at each xi <= 0.
std::vector<ModeShape> mode_shape(const Wave& wave, double ell, Complex sigma,
                                  const std::vector<double>& xi);

/// An estimate of its error in u, and in ell phi, anywhere: twice their largest change on a grid
/// with two thirds of the points, plus twice that when sigma moves by its own error.
double mode_shape_error(const Wave& wave, double ell, const Root& root);

}  // namespace detcert
