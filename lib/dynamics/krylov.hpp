#pragma once

// Fixed points of a map, and their multipliers, from nothing but its values.

#include <cmath>
#include <functional>
#include <optional>
#include <vector>

#include "detcert/numerics/portable.hpp"

namespace detcert {

using Point = std::vector<double>;
using PointMap = std::function<Point(const Point&)>;

/// x + factor y
Point plus(Point x, double factor, const Point& y);
double dot(const Point& x, const Point& y);
inline double norm(const Point& x) { return std::sqrt(dot(x, x)); }

/// The derivative of the map at x along a direction, by a forward difference from its value there.
Point derivative_along(const PointMap& map, const Point& x, const Point& value,
                       const Point& direction);

/// Solves map(x) = x to `tolerance` in every component, by KINSOL's Newton-GMRES with a line
/// search. Nothing if that fails. Where the map is not finite or throws ComputationError, a shorter
/// step is tried.
std::optional<Point> fixed_point(const PointMap& map, Point guess, double tolerance);

struct Multiplier {
  Complex value;
  double residual;  ///< |J v - value v| for its vector v of norm 1
};

/// The `count` eigenvalues of largest modulus of the map's derivative J at x, by Spectra's Arnoldi
/// iteration from `start`. It ends at relative residuals of `tolerance`, or after some restarts.
std::vector<Multiplier> leading_multipliers(const PointMap& map, const Point& x, const Point& start,
                                            int count, double tolerance, int restarts);

}  // namespace detcert
