#include "detcert/stability/channel.hpp"

#include <algorithm>

#include "detcert/numerics/error.hpp"
#include "detcert/stability/growth.hpp"

namespace detcert {
namespace {

/// A mode that decays this much faster than the slowest, or than a neutral one, soon leaves a flow.
constexpr double lasting_margin = 0.02;
/// Wall modes that lie closer than this are sampled, and the peak between the samples counts.
constexpr double finest_spacing = 0.05;
/// The modes are taken in stretches of this much, until one ends well into decay.
constexpr double ell_stretch = 1.6;
/// A root that decays faster is gone before the waves at the cut-off, which decay as a power of t.
constexpr double fleeting_growth = -0.1;
/// R is about 0.15 at the cut-off, and 0 where a root is born there, as it is above zeta = 1.8.
constexpr double resonant_size = 0.03;

double growth_rate(const GrowthPoint& point) {
  return point.root ? point.root->sigma.real() : -HUGE_VAL;
}

std::vector<GrowthPoint> transverse_points(const Wave& wave, double width) {
  const double spacing = std::max(pi / width, finest_spacing);
  std::vector<GrowthPoint> points;
  for (int m = 1; m * spacing <= highest_unstable_ell(wave);) {
    std::vector<double> ell{m++ * spacing};
    while (m * spacing <= std::min(ell.front() + ell_stretch, highest_unstable_ell(wave)))
      ell.push_back(m++ * spacing);
    const GrowthCurve curve = growth_curve(wave, ell);
    if (spacing > pi / width) points.push_back(curve.most_unstable);
    points.insert(points.end(), curve.points.begin(), curve.points.end());
    // A high overdrive moves the unstable band to shorter waves, so the first stretch ends the
    // search only if the rate is falling.
    const double last = growth_rate(points.back());
    if (last < -lasting_margin &&
        (last < growth_rate(curve.most_unstable) || ell.back() > 2 * ell_stretch))
      break;
  }
  return points;
}

}  // namespace

ChannelModes channel_modes(const Wave& wave, double width, bool planar) try {
  ChannelModes modes{growth_rate(growth_curve(wave, {0}).points.front())};
  if (planar) return modes;
  std::vector<GrowthPoint> points = transverse_points(wave, width);
  std::ranges::stable_sort(points, std::greater{}, growth_rate);
  const double slowest = points.empty() ? 0 : std::min(growth_rate(points.front()), 0.0);
  const LaplaceFunction function(wave);
  for (const GrowthPoint& point : points) {
    modes.growth = std::max(modes.growth, growth_rate(point));
    const Complex cut_off{0, 2 * point.ell * std::sqrt(wave.delta())};
    if (growth_rate(point) > std::max(slowest - lasting_margin, fleeting_growth)) {
      modes.lasting.push_back({point.ell, point.root->sigma});
    } else if (growth_rate(point) <= fleeting_growth && cut_off.imag() > 0.1 &&
               portable::abs(function(cut_off, point.ell, Accuracy::survey).value) <
                   resonant_size) {
      modes.lasting.push_back({point.ell, cut_off});
    }
  }
  return modes;
} catch (const ComputationError&) {
  return {NAN};
}

}  // namespace detcert
