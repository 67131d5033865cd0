// g++ 12 misreads the resize of an Eigen vector, once Spectra has inlined it.
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wuse-after-free"
#endif

#include <Spectra/GenEigsSolver.h>

#include <algorithm>

#include "detcert/dynamics/krylov.hpp"

namespace detcert {
namespace {

struct Derivative {
  using Scalar = double;
  [[nodiscard]] Eigen::Index rows() const { return std::ssize(x); }
  void perform_op(const double* in, double* out) const {
    std::ranges::copy(derivative_along(map, x, value, Point(in, in + rows())), out);
  }

  const PointMap& map;
  const Point& x;
  Point value = map(x);
};

struct Arnoldi : Spectra::GenEigsSolver<Derivative> {
  using GenEigsSolver::GenEigsSolver;

  /// eigenvalues() skips any that has not converged, so a lesser one could pose as the largest.
  [[nodiscard]] std::vector<Multiplier> largest() const {
    std::vector<Multiplier> found;
    for (Eigen::Index i = 0; i < m_nev; ++i)
      found.push_back({m_ritz_val[i], std::abs(m_ritz_est[i]) * m_fac.f_norm()});
    return found;
  }

  /// They are in order already, and Spectra's sort would part them from their residuals.
  void sort_ritzpair(Spectra::SortRule /*rule*/) override {}
};

}  // namespace

std::vector<Multiplier> leading_multipliers(const PointMap& map, const Point& x, const Point& start,
                                            int count, double tolerance, int restarts) {
  Derivative derivative{map, x};
  Arnoldi arnoldi(derivative, count, std::min<Eigen::Index>(count + 26, derivative.rows()));
  arnoldi.init(start.data());
  arnoldi.compute(Spectra::SortRule::LargestMagn, restarts, tolerance);
  return arnoldi.largest();
}

}  // namespace detcert
