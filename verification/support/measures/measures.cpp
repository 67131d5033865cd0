#include "verification/support/measures/measures.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"

namespace detcert {

double largest_difference(const std::vector<double>& left, const std::vector<double>& right) {
  if (left.size() != right.size()) return NAN;
  std::vector<double> differences(left.size());
  std::ranges::transform(left, right, differences.begin(), std::minus{});
  return largest(differences);
}

Root nearest_root(const std::vector<Root>& roots, Complex sigma) {
  if (roots.empty()) return {{NAN, NAN}, NAN};
  return std::ranges::min(roots, {},
                          [&](const Root& root) { return std::abs(root.sigma - sigma); });
}

double profile_error(const Wave& wave, const Run& run) {
  const Field& field = run.state.field;
  const double shock = run.state.x_s.empty() ? run.history.samples.back().x_s[0] : 0;
  std::vector<double> errors;
  for (int i = 0; i < field.columns; ++i) {
    const double xi = field.x(i) - shock;
    if (xi < -5 || xi > -4 * field.dx) continue;
    errors.push_back(
        std::abs(field.column(i)[0] + 0.5 - wave.mean_u(xi - field.dx / 2, xi + field.dx / 2)));
  }
  return mean(errors);
}

RunSettings linear_run(const Parameters& model, const std::string& scheme, double ell, double dx,
                       int rows) {
  return {.model = model,
          .scheme = scheme,
          .width = pi / ell,
          .length = 20,
          .dx = dx,
          .dy = pi / ell / rows,
          .t_end = 130,
          .mode = 1,
          .amplitude = 1e-8,
          .sample_interval = 0.2,
          .foil = false};
}

Complex simulated_root(const RunSettings& settings) {
  const FrontHistory late =
      shared_run(settings).history.between(0.6 * settings.t_end, settings.t_end);
  return fit_oscillation(mode_signal(late, settings.rows() == 1 ? 0 : 1)).sigma;
}

}  // namespace detcert
