#include "detcert/flow/captured/pass.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/captured/pass.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

template <bool Forced>
HWY_INLINE void muscl_hancock(double* columns, std::ptrdiff_t pitch, int count, double dt_over_dx,
                              const double* half_source, GridPass::Carry& carry) {
  const Vector courant = all(dt_over_dx);
  const Vector half_courant = all(dt_over_dx / 2);
  double* const differences = carry.difference.data();
  double* const inflows = carry.inflow.data();
  double* const pendings = carry.pending.data();
  for (std::ptrdiff_t j = 0; j < pitch; j += lanes) {
    Vector ahead = load(differences + j);
    Vector inflow = load(inflows + j);
    Vector pending = load(pendings + j);
    Vector here = load(columns + j);
    for (std::ptrdiff_t at = j; at < count * pitch; at += pitch) {
      // 1. Van Albada's limited slope. The tiny term only keeps 0 / 0 away.
      const Vector next = load(columns + at + pitch);
      const Vector behind = here - next;
      const Vector half_slope = all(0.5) * (ahead * behind) * (ahead + behind) /
                                (ahead * ahead + behind * behind + all(1e-60));
      // 2. Half a step within the cell.
      Vector midway = here - courant * here * half_slope;
      if constexpr (Forced) {
        const Vector half = load(half_source + at);
        midway = midway + half;
        here = here + (half + half);
      }
      // 3. Godunov's flux through the right face.
      const Vector speed = hn::Max(midway + half_slope, hn::Max(inflow, all(0)));
      const Vector flux = half_courant * speed * speed;
      // 4. That completes the cell on the right.
      store(columns + at - pitch, pending + flux);
      pending = here - flux;
      inflow = half_slope - midway;
      ahead = behind;
      here = next;
    }
    store(differences + j, ahead);
    store(inflows + j, inflow);
    store(pendings + j, pending);
  }
}

void x_kernel(double* columns, std::ptrdiff_t pitch, int count, double dt_over_dx,
              const double* half_source, GridPass::Carry& carry) {
  if (half_source != nullptr) {
    muscl_hancock<true>(columns, pitch, count, dt_over_dx, half_source, carry);
  } else {
    muscl_hancock<false>(columns, pitch, count, dt_over_dx, nullptr, carry);
  }
}

/// A compression of less than this over two cells is smooth flow; from twice this it is a shock.
constexpr double smooth_rise = 0.1;

HWY_INLINE bool holds_shock(const double* c, std::ptrdiff_t pitch) {
  Vector steepest = all(0);
  for (std::ptrdiff_t j = 0; j < pitch; j += lanes) {
    steepest = hn::Max(steepest, load(c + pitch + j) - load(c - pitch + j));
  }
  return !hn::AllFalse(Tag{}, steepest > all(smooth_rise));
}

// `sum` takes c as uniform in each cell. In a cell that a shock cuts, c is a step, which rises by
// `ahead` from the cell on the right and by `behind` to that on the left, and the sum is smaller by
//   ahead behind / (ahead + behind).
// Its second difference in y is the s_y^2 of the jump condition (3.6). Without it that term falls
// only on the rows where the shock crosses a face, and u_s zigzags by the same on every grid.
HWY_INLINE void find_step_term(const double* c, std::ptrdiff_t pitch, WalledColumn& term) {
  for (std::ptrdiff_t j = 0; j < pitch; j += lanes) {
    const Vector ahead = hn::Max(load(c + j) - load(c - pitch + j), all(0));
    const Vector behind = hn::Max(load(c + pitch + j) - load(c + j), all(0));
    const Vector rise = hn::Max(ahead + behind, all(smooth_rise));
    const Vector sharpness = hn::Min((rise - all(smooth_rise)) * all(1 / smooth_rise), all(1));
    store(term.data() + j, sharpness * ahead * behind / rise);
  }
  term.reflect();
}

// Solves c_t = -phi_yy, where -phi is the integral of c from x to the right boundary. At a column's
// centre that is dx / 2 times `sum`, which counts the column once and those on its right twice. The
// latter have had their step, so with r = dt dx / (4 dy^2) and D for dy^2 d^2/dy^2, Crank-Nicolson
// is
//   (1 - r D) change = 2 r D sum,
// with each of them in `sum` as old plus new. For the second difference d2, the compact operator
// D = d2 / (1 + r d2) is also of second order. It leaves change = 2 r d2 sum, which needs no solve.
void y_kernel(Field& field, int first, int end, double two_r, const double* retention,
              GridPass::Carry& carry) {
  const std::ptrdiff_t pitch = field.pitch();
  const std::ptrdiff_t whole = field.rows / lanes * lanes;
  const std::ptrdiff_t rows = field.rows;
  const Vector weight = all(two_r);
  const Vector last_weight = hn::IfThenElseZero(hn::FirstN(Tag{}, rows - whole), weight);
  const std::array<double*, 2> sums{carry.sum.data(), carry.next_sum.data()};
  for (int i = first; i < end; ++i) {
    double* const c = field.column(i);
    const double* const sum = sums[i % 2];
    double* const next_sum = sums[1 - i % 2];
    if (i > 0 && holds_shock(c, pitch)) {
      find_step_term(c, pitch, carry.step_term);
      for (std::ptrdiff_t j = 0; j < rows; j += lanes) {
        const Vector scale = j < whole ? weight : last_weight;
        store(c + j, load(c + j) - scale * second_difference(carry.step_term.data() + j));
      }
    }
    const Vector kept = all(retention[i]);
    const auto update = [&](std::ptrdiff_t j, Vector scale) HWY_ATTR {
      const Vector updated = load(c + j) + scale * second_difference(sum + j);
      const Vector carried = kept * (load(sum + j) + updated) + load(c + pitch + j);
      store(c + j, updated);
      store(next_sum + j, carried);
    };
    for (std::ptrdiff_t j = 0; j < whole; j += lanes) update(j, weight);
    if (whole < rows) update(whole, last_weight);
    next_sum[-1] = next_sum[0];
    next_sum[rows] = next_sum[rows - 1];
  }
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

GridPass::GridPass(Field& field, double right_state, Isa isa)
    : field_(field), isa_(isa), carry_{Values(field.pitch()),    Values(field.pitch()),
                                       Values(field.pitch()),    WalledColumn(field.rows),
                                       WalledColumn(field.rows), WalledColumn(field.rows)} {
  for (int j = 0; j < field.rows; ++j) {
    carry_.difference[j] = right_state - field.column(0)[j];
    carry_.inflow[j] = -right_state;
  }
}

void GridPass::step_in_x(int first, int count, double dt, const double* half_source) {
  DETCERT_KERNEL(isa_, x_kernel)
  (field_.column(first), field_.pitch(), count, dt / field_.dx, half_source, carry_);
}

void GridPass::step_in_y(int first, int end, double dt, const std::vector<double>& retention) {
  if (field_.rows == 1) return;
  if (first == 0) carry_.sum.assign(field_.column(0));
  const double two_r = dt * field_.dx / (2 * field_.dy * field_.dy);
  DETCERT_KERNEL(isa_, y_kernel)(field_, first, end, two_r, retention.data(), carry_);
}

}  // namespace detcert
#endif
