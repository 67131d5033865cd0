#pragma once

#include <string>
#include <vector>

#include "detcert/stability/laplace.hpp"

namespace detcert {

struct RoutePoint {
  Parameters model;
  double ell;
};

/// Seeded points with alpha in [0, 15], beta in [0.005, 1], zeta in [1, 3] and ell in [0, 5]. They
/// lean towards small beta, zeta and ell, where the roots are, and land on the edges too.
std::vector<RoutePoint> draw_points(int count);

/// How the Laplace route and normal modes compare at one point.
struct Agreement {
  int laplace_count = 0;
  int normal_mode_count = 0;
  double distance = 0;  ///< the largest between matching roots
  double excess = 0;    ///< the largest such distance over the sum of the two error estimates
};

Agreement compare_routes(const Wave& wave, double ell);

/// The Laplace root nearest to sigma, found with no guess: in the spectrum, or on the growth curve
/// if stable.
Root laplace_root(const Wave& wave, double ell, Complex sigma,
                  Integrator integrator = Integrator::automatic);

/// Claims that each route finds this eigenvalue, known to rounding, within its own error estimate.
void claim_routes_find(const std::string& name, const Parameters& model, double ell, Complex exact,
                       const std::string& source);

}  // namespace detcert
