#include "detcert/flow/heat_release.hpp"

#include <algorithm>
#include <cmath>

namespace detcert {

Source heat_release(const Forcing& forcing, const Field& field, const ShockLine& shock,
                    double weight, Isa isa) {
  if (forcing.gaussian) return gaussian_heat_release(*forcing.gaussian, field, shock, weight, isa);
  // Two-point Gauss quadrature on the burning part of each cell.
  return [&forcing, shock, weight, dx = field.dx, pitch = field.pitch(),
          burnt_out = std::vector<bool>(field.rows)](int first, int count, double* out) mutable {
    if (std::find(burnt_out.begin(), burnt_out.end(), false) == burnt_out.end()) return false;
    std::fill_n(out, count * pitch, 0);
    for (std::size_t j = 0; j < burnt_out.size(); ++j) {
      for (int i = 0; i < count && !burnt_out[j]; ++i) {
        const double back = first + i + 1 - shock.depth[j];
        if (back <= 0) continue;
        const double share = std::min(back, 1.0);
        const double centre = (share / 2 - back) * dx;
        const double offset = share * dx / std::sqrt(12.0);
        const double sum = finite_forcing(forcing.rate(centre - offset, shock.u_s[j]) +
                                              forcing.rate(centre + offset, shock.u_s[j]),
                                          centre, shock.u_s[j]);
        out[i * pitch + static_cast<std::ptrdiff_t>(j)] = weight * share * sum / 2;
        burnt_out[j] = -centre > forcing.reach && sum < 1e-17 && (i + first) % 8 == 0 &&
                       forcing.remaining(centre, shock.u_s[j]) < 1e-17;
      }
    }
    return true;
  };
}

}  // namespace detcert
