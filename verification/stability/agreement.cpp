#include "verification/stability/agreement.hpp"

#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "verification/measures/measures.hpp"

namespace detcert {

Agreement compare_routes(const Wave& wave, double ell) {
  const Spectrum laplace = laplace_spectrum(wave, ell);
  const std::vector<Root> modes = normal_modes(wave, ell);
  std::vector<double> distances{0};
  std::vector<double> excesses{0};
  for (const Root& root : laplace.roots) {
    const Root mode = nearest_root(modes, root.sigma);
    distances.push_back(std::abs(mode.sigma - root.sigma));
    excesses.push_back(distances.back() / (mode.error + root.error));
  }
  return {laplace.count, count_with_conjugates(modes), largest(distances), largest(excesses)};
}

}  // namespace detcert
