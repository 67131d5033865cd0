#pragma once

#include <array>

#include "detcert/model/wave.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {

/// The unknowns of LaplaceFunction at one point.
struct AdjointState {
  Complex n;
  Complex integral;  ///< J
  double error;      ///< of either
};

/// Where the flow is nearly sonic, the adjoint equations
///   c_0 n' = ell c_0 - n (sigma + ell n),   c_0 J' = c_0 (p b_0 + q n u_0') - J (sigma + ell n)
/// have free solutions that turn through sigma / c_0 radians in a unit of length, and an integrator
/// must follow each turn. The solution that is wanted varies slowly. It follows from taking the
/// left sides as small corrections, each of which gains one power of c_0 / sigma. The series is
/// only asymptotic, and its last corrections tell its error.
class SonicSeries {
 public:
  static constexpr int terms = 10;
  /// Taylor coefficients about the point, in units of the half width.
  using Taylor = std::array<Complex, terms>;

  /// The wave must be tabulated within `half_width` of xi.
  SonicSeries(const Wave& wave, double xi, double half_width);

  /// `radical` is that of the far field, taken with c_0 at this point.
  [[nodiscard]] AdjointState at(Complex sigma, double ell, Complex radical, Complex p,
                                Complex q) const;

 private:
  double half_width_;
  Taylor c_, b_, slope_;
};

}  // namespace detcert
