#pragma once

#include <array>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "detcert/model/forcing.hpp"

namespace detcert {

/// Over one stretch of depth d = -xi, the heat released since the shock,
///   H(d, u_s) = integral of f from -d to 0 = sum over m, n of terms[m][n] T_m(tau) t^n,
/// where t and tau run from -1 to 1 across the stretch and across the strip of u_s.
struct HeatPatch {
  static constexpr int powers = 16;  ///< of t
  static constexpr int modes = 8;    ///< Chebyshev polynomials in tau
  using Polynomial = std::array<double, powers>;
  using Weights = std::array<double, modes>;

  double from;
  double to;
  std::array<Polynomial, modes> terms;
};

/// H for u_s from `low` up to, but not including, `high`. If they are equal, for that alone.
struct HeatStrip {
  [[nodiscard]] bool holds(double u_s) const { return u_s >= low && u_s < high; }
  /// T_m(tau) at u_s.
  [[nodiscard]] HeatPatch::Weights weights(double u_s) const;

  double low;
  double high;
  /// From the shock backwards. The last has no end, and in it H is constant.
  std::vector<HeatPatch> patches;
};

/// Any forcing, tabulated strip by strip as the flow reaches each u_s. Every patch is compared with
/// the forcing between its nodes and on its edges, and is split until f is within `tolerance`.
/// Which strip serves a u_s depends on u_s alone, so a restart finds the same.
class HeatTable {
 public:
  /// On a cell's mean of f, as a share of the steady wave's whole heat release, or of the largest
  /// mean in the patch if that is more.
  static constexpr double tolerance = 4e-11;

  /// For cells of size dx, down to `depth` behind the shock. The forcing must outlive it.
  HeatTable(const Forcing& forcing, double dx, double depth)
      : forcing_(forcing), dx_(dx), depth_(depth) {}

  /// Near a u_s at which f has a kink, a jump or no value, the strip is for this u_s alone.
  /// Throws ComputationError if f is not finite there.
  std::shared_ptr<const HeatStrip> strip(double u_s);

 private:
  const Forcing& forcing_;
  double dx_;
  double depth_;
  /// By strips in a unit of u_s, and place among them. Null where f could not be fitted.
  std::map<std::pair<int, int>, std::shared_ptr<const HeatStrip>> strips_;
};

}  // namespace detcert
