#include "detcert/flow/captured/pass.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/captured/pass.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

/// Van Albada's limited slope of one cell after another. The tiny term only keeps 0 / 0 away.
/// It must not be clipped to 0 at a peak. The lead shock is one, and u_s would fall to first order.
struct Limiter {
  HWY_INLINE Vector operator()(Vector behind) {
    const Vector behind_squared = behind * behind;
    const Vector slope =
        (ahead * behind) * (ahead + behind) / (ahead_squared + behind_squared + all(1e-60));
    ahead = behind;
    ahead_squared = behind_squared;
    return slope;
  }

  Vector ahead;  ///< the difference of c across the cell's right face
  Vector ahead_squared = ahead * ahead;
};

// Halving is exact, but for numbers so small that their flux is 0. So MulAdd and MulSub give the
// same bits here whether or not the CPU fuses them.
template <bool Forced>
HWY_INLINE void muscl_hancock(double* columns, std::ptrdiff_t pitch, int count, double dt_over_dx,
                              const double* half_source, GridPass::Carry& carry) {
  const Vector half_courant = all(dt_over_dx / 2);
  double* const differences = carry.difference.data();
  double* const inflows = carry.inflow.data();
  double* const pendings = carry.pending.data();
  for (std::ptrdiff_t j = 0; j < pitch; j += lanes) {
    Vector inflow = load(inflows + j);
    Vector pending = load(pendings + j);
    const auto update = [&](std::ptrdiff_t at, Vector here, Vector slope) HWY_ATTR {
      // 1. Half a step within the cell.
      Vector midway = here - half_courant * here * slope;
      if constexpr (Forced) {
        const Vector half = load(half_source + at);
        midway = midway + half;
        here = twice_plus(half, here);
      }
      // 2. Godunov's flux through the right face.
      const Vector speed = hn::Max(hn::MulAdd(all(0.5), slope, midway), hn::Max(inflow, all(0)));
      const Vector flux = half_courant * speed * speed;
      // 3. That completes the cell on the right.
      store(columns + at - pitch, pending + flux);
      pending = here - flux;
      inflow = hn::MulSub(all(0.5), slope, midway);
    };
    // The slopes run a cell ahead, so that nothing waits for their division.
    Limiter limited{load(differences + j)};
    Vector here = load(columns + j);
    Vector next = load(columns + j + pitch);
    Vector slope = limited(here - next);
    std::ptrdiff_t at = j;
    for (; at < (count - 1) * pitch; at += pitch) {
      const Vector beyond = load(columns + at + 2 * pitch);
      const Vector next_slope = limited(next - beyond);
      update(at, here, slope);
      here = next;
      next = beyond;
      slope = next_slope;
    }
    update(at, here, slope);
    store(differences + j, limited.ahead);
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
HWY_INLINE Vector step_term(const double* c, std::ptrdiff_t pitch) {
  const Vector ahead = hn::Max(load(c) - load(c - pitch), all(0));
  const Vector behind = hn::Max(load(c + pitch) - load(c), all(0));
  const Vector rise = hn::Max(ahead + behind, all(smooth_rise));
  const Vector sharpness = hn::Min((rise - all(smooth_rise)) * all(1 / smooth_rise), all(1));
  return sharpness * ahead * behind / rise;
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
  const Vector weight = all(two_r);
  double* const sums = carry.sum.data();
  bool shocked = first > 0 && first < end && holds_shock(field.column(first), pitch);
  for (int i = first; i < end; ++i) {
    double* const c = field.column(i);
    if (shocked) {
      visit_second_differences(
          field.rows, [&](std::ptrdiff_t j) HWY_ATTR { return step_term(c + j, pitch); },
          [&](std::ptrdiff_t j, Vector /*term*/, Vector difference)
              HWY_ATTR { store(c + j, load(c + j) - weight * difference); });
    }
    const Vector kept = all(retention[i]);
    // The next column is searched for a shock on the way, unless that would read past `end`.
    const double* const beyond = i + 1 < end ? c + 2 * pitch : c;
    Vector steepest = all(0);
    visit_second_differences(
        field.rows, [&](std::ptrdiff_t j) HWY_ATTR { return load(sums + j); },
        [&](std::ptrdiff_t j, Vector sum, Vector difference) HWY_ATTR {
          const Vector updated = load(c + j) + weight * difference;
          steepest = hn::Max(steepest, load(beyond + j) - updated);
          store(sums + j, kept * (sum + updated) + load(c + pitch + j));
          store(c + j, updated);
        });
    shocked = !hn::AllFalse(Tag{}, steepest > all(smooth_rise));
  }
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

GridPass::GridPass(Field& field, double right_state, Isa isa)
    : field_(field),
      isa_(isa),
      carry_{Values(field.pitch()), Values(field.pitch()), Values(field.pitch()),
             Values(field.pitch())} {
  for (int j = 0; j < field.rows; ++j) {
    carry_.difference[j] = right_state - field.column(0)[j];
    carry_.inflow[j] = -right_state;
  }
}

void GridPass::step_in_x(int first, int count, double dt, const double* half_source) {
  if (count <= 0) return;
  DETCERT_KERNEL(isa_, x_kernel)
  (field_.column(first), field_.pitch(), count, dt / field_.dx, half_source, carry_);
}

void GridPass::step_in_y(int first, int end, double dt, const std::vector<double>& retention) {
  if (field_.rows == 1) return;
  if (first == 0) carry_.sum.assign(field_.column(0), field_.column(1));
  const double two_r = dt * field_.dx / (2 * field_.dy * field_.dy);
  DETCERT_KERNEL(isa_, y_kernel)(field_, first, end, two_r, retention.data(), carry_);
}

}  // namespace detcert
#endif
