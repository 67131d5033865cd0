#pragma once

// Whether a flow has shocks is decided by refinement. Where it is smooth, its largest derivatives
// settle. At a shock they grow as the grid is halved: twofold, or by 2^(2/3) if the shock is so
// weak that a scheme of second order smears it as it does a contact.

#include <optional>
#include <vector>

#include "detcert/flow/run/simulation.hpp"

namespace detcert {

/// Half way, in the order, from a smooth flow to a weak shock: 2^(1/3).
constexpr double shock_growth = 1.26;

/// The largest derivatives in any row and sample, by differences between neighbouring rows.
struct Sharpness {
  double curvature = 0;  ///< |s_yy|, which grows at a kink of the front
  double steepness = 0;  ///< |du_s/dy|
  /// |u_y| in each unit of depth behind the front, down to where the sponge or the absorber acts.
  std::vector<double> behind{};

  void add(const Front& front, double dy);
};

/// The flow on the coarsest grid on which its scheme, fitted or spectral, resolves the paper's
/// cells, with both spacings divided by `refinement`.
RunSettings on_sharpness_grid(RunSettings flow, double refinement);

/// The front's measures leave out the first quarter of the run, since a seeded start is itself as
/// curved as the cells.
Sharpness measure_sharpness(const RunSettings& settings);

/// The larger growth of the front's two measures.
double growth_at_front(const Sharpness& coarse, const Sharpness& fine);

/// The start of the first unit of depth in which |u_y| grows as at a shock.
std::optional<int> shock_depth(const Sharpness& coarse, const Sharpness& fine);

}  // namespace detcert
