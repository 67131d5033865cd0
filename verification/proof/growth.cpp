#include "verification/proof/growth.hpp"

namespace detcert::proof {
namespace {

/// At least Re sqrt(w^2 + x) - Re w, for the principal root.
Ball lead(const Ball& w, const Ball& x) {
  // The two roots are +-(w + shift). This form is sharp away from the turning point w^2 = -x.
  const Ball shift = x / (w * (1 + sqrt(1 + x / (w * w))));
  const Ball by_shift = max(real(shift), -real(2 * w + shift));
  if (surely_less(2 * abs(x), abs(w * w))) return by_shift;
  const Ball square = w * w + x;
  return better_bound(by_shift,
                      better_bound(real(sqrt(square)), sqrt(upper(abs(square)))) - real(w));
}

}  // namespace

Ball phase(const Point& point, const Cell& cell) {
  return point.sigma * cell.delay + point.transverse * point.t * cell.length;
}

// With w = (nu + rho t) / 2,  c lambda = sigma / 2 + sqrt(w^2 + ell^2 (c - delta)).
Ball excess_growth(const Point& point, const Cell& cell) {
  const Precision precision(64);
  const Ball rho_t = point.rho * point.t;
  const Ball x = point.rho * point.transverse * (cell.c - point.delta);
  const Ball rate = max(lead((point.nu + rho_t) / 2, x), -real(point.nu));
  return upper(rate * cell.delay - real(rho_t) * (cell.length / point.delta - cell.delay));
}

Ball transient(const Point& point, const Cell& cell) {
  const Ball most_ell = abs(point.rho) / sqrt(point.delta);
  return upper(exp(1) * (1 + cell.delay * (point.most_row + most_ell) / 2) *
               (1 + cell.length * abs(point.transverse)));
}

Cell joined(const Cell& a, const Cell& b) {
  return {a.length + b.length, hull(a.c, b.c), a.delay + b.delay};
}

}  // namespace detcert::proof
