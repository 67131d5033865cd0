#include "detcert/numerics/chebyshev.hpp"

#include <cmath>

#include "detcert/numerics/interpolation.hpp"

namespace detcert {

ChebyshevTable::ChebyshevTable(const std::function<double(double)>& function, double from,
                               double to, int panels)
    : from_(from),
      panels_per_unit_(panels / (to - from)),
      last_panel_(panels - 1),
      coefficients_(panels) {
  const auto basis = [](int n, int node) { return chebyshev_point<terms>(n * (2 * node + 1)); };
  for (int panel = 0; panel < panels; ++panel) {
    for (int node = 0; node < terms; ++node) {
      const double value = function(from + (panel + (1 + basis(1, node)) / 2) / panels_per_unit_);
      for (int n = 0; n < terms; ++n) {
        coefficients_[panel][n] += (n == 0 ? 1 : 2) * value * basis(n, node) / terms;
      }
    }
  }
}

double ChebyshevTable::truncation() const {
  double leading = 0;
  double final = 0;
  for (const Panel& panel : coefficients_) {
    leading = std::max(leading, std::abs(panel.front()));
    final = std::max({final, std::abs(panel[terms - 1]), std::abs(panel[terms - 2])});
  }
  return final / leading;
}

}  // namespace detcert
