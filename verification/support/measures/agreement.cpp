#include "verification/support/measures/agreement.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/random.hpp"
#include "detcert/stability/growth.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "verification/support/harness/claim.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {

std::vector<RoutePoint> draw_points(int count) {
  Random random(1);
  std::vector<RoutePoint> points;
  for (int i = 0; i < count; ++i) {
    const double alpha = random.uniform(0, 15);
    const double beta = 0.005 * std::pow(200, random.uniform(0, 1));
    const double zeta = 1 + 2 * std::pow(std::max(random.uniform(-0.03, 1), 0.0), 3);
    points.push_back({{alpha, beta, zeta}, 5 * square(std::max(random.uniform(-0.05, 1), 0.0))});
  }
  return points;
}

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

Root laplace_root(const Wave& wave, double ell, Complex sigma, Integrator integrator) {
  if (sigma.real() > 0) return nearest_root(laplace_spectrum(wave, ell, {integrator}).roots, sigma);
  return growth_curve(wave, {ell}, {integrator}).points.front().root.value_or(Root{NAN});
}

void claim_routes_find(const std::string& name, const Parameters& model, double ell, Complex exact,
                       const std::string& source) {
  const auto judge = [&](const std::string& route, const Root& root, double ceiling) {
    claim(name + '-' + route, "The route's error is small, and its own estimate covers it",
          "eq. 3.11, 3.12, 3.37, 3.38, 3.42")
        .measured(root.sigma)
        .error_bar(root.error)
        .expected(exact, source)
        .slack(estimate_under_test)
        .within(std::min(root.error, ceiling),
                fmt::format("its own estimate, but at most {:g}", ceiling));
  };
  const Wave wave(model);
  const bool unstable = exact.real() > 0;
  judge("laplace", laplace_root(wave, ell, exact), 1e-12);
  judge("cvode", laplace_root(wave, ell, exact, Integrator::cvode), 1e-10);
  judge("collocation",
        nearest_root(normal_modes(wave, ell, unstable ? 0 : exact.real() - 0.005), exact), 1e-9);
  if (ell == 0 && unstable)
    judge("planar", nearest_root(planar_spectrum(wave).roots, exact), 1e-12);
}

}  // namespace detcert
