#include "detcert/flow/fitted/implicit_term.hpp"

#include <cmath>
#include <utility>

#include "detcert/flow/fitted/front_motion.hpp"
#include "detcert/numerics/portable.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/fitted/implicit_term.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

using State = ImplicitTerm::State;

/// 2 dy^2 s_y P_y, in the form that goes with the explicit terms' differences, so that u is
/// conserved.
HWY_INLINE Vector slope_product(const double* s, const double* p, int order) {
  const auto at = [&](int k) HWY_ATTR { return (load(s + k) - load(s)) * (load(p + k) - load(p)); };
  if (order == 2) return at(-1) + at(1);
  return all(near_weight(4)) * (at(-1) + at(1)) + all(far_weight(4)) * (at(-2) + at(2));
}

/// One factor of the inverse, applied to a column that holds its images.
struct Spread {
  HWY_INLINE Spread(const ImplicitTerm::Factor& factor, int rows_apart)
      : weights{all(factor[0]), all(factor[1]), all(factor[2]), all(factor[3])},
        stride(rows_apart),
        reach(factor[2] == 0 ? 1 : 3) {}

  HWY_INLINE Vector operator()(const double* at) const {
    const auto pair = [&](int k) HWY_ATTR {
      return weights[k] * (load(at - k * stride) + load(at + k * stride));
    };
    const Vector near = weights[0] * load(at) + pair(1);
    return reach == 1 ? near : near + (pair(2) + pair(3));
  }

  std::array<Vector, 4> weights{};
  std::ptrdiff_t stride;
  int reach;  ///< in strides
};

void implicit_kernel(State& state, ColumnView stage, int first, int count, Share one, Share other) {
  const int rows = state.rows;
  const int order = state.order;
  const Vector two_r = all(2 * state.r);
  const bool both = other.weight != 0;
  const double* const front = state.column(State::front);
  double* const at_face = state.column(State::at_face);
  for (int i = first; i < first + count; ++i) {
    double* const c = stage[i];
    double* from = state.column(State::work);
    double* to = state.column(State::other_work);
    // 1. The right side, from P at the column's centre.
    visit_second_differences(
        rows, [&](std::ptrdiff_t j) HWY_ATTR { return load(at_face + j) + all(0.5) * load(c + j); },
        [&](std::ptrdiff_t j, Vector /*p*/, Vector difference)
            HWY_ATTR { store(from + j, two_r * difference); });
    // 2. The v that the sponge took is part of the flux s_y v, so u receives its share.
    if (i > 0 && state.retention[i - 1] < 1) {
      const Vector leak = all(state.leak * (1 - 1 / state.retention[i - 1]));
      reflect(at_face, rows, 2);
      for (std::ptrdiff_t j = 0; j < rows; j += lanes)
        add_to(from + j, leak * slope_product(front + j, at_face + j, order));
    }
    // 3. The factors of the inverse, but the last.
    int stride = 1;
    for (std::size_t k = 0; k + 1 < state.factors.size(); ++k, stride *= 4) {
      const Spread spread(state.factors[k], stride);
      reflect(from, rows, spread.reach * stride);
      for (std::ptrdiff_t j = 0; j < rows; j += lanes) store(to + j, spread(from + j));
      std::swap(from, to);
    }
    // 4. The last gives the change, which goes to the column, the next face and the shares.
    const Spread spread(state.factors.back(), stride);
    const Vector kept = all(state.retention[i]);
    const double* const one_base = one.base[i];
    const double* const other_base = other.base[i];
    double* const one_out = one.columns[i];
    double* const other_out = other.columns[i];
    reflect(from, rows, spread.reach * stride);
    for (std::ptrdiff_t j = 0; j < rows; j += lanes) {
      Vector change = spread(from + j);
      if (j + lanes > rows) change = first_lanes(rows - j, change);
      const Vector updated = load(c + j) + change;
      store(c + j, updated);
      store(at_face + j, kept * (load(at_face + j) + updated));
      store(one_out + j, load(one_base + j) + all(one.weight) * change);
      if (both) store(other_out + j, load(other_base + j) + all(other.weight) * change);
    }
  }
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {
namespace {

/// With S for a shift by one row, 1 - r d2 is a multiple of (1 - q S) (1 - q / S), and
///   1 / (1 - q S) = G(q S) G(q^4 S^4) G(q^16 S^16) ...,   G(z) = 1 + z + z^2 + z^3.
/// A factor of the inverse is one G times its mirror image, scaled to conserve a column's sum.
/// Unlike Thomas's sweeps it has no recurrence. Powers of q below 1e-12 are left out: they would
/// alter the change, itself small beside c, by a few times that share.
std::vector<ImplicitTerm::Factor> inverse_factors(double r) {
  const auto counts = [](double power) { return std::abs(power) > 1e-12; };
  std::vector<ImplicitTerm::Factor> factors;
  for (double q = 2 * r / (1 + 2 * r + std::sqrt(1 + 4 * r)); factors.empty() || counts(q);
       q = square(square(q))) {
    const auto powers =
        counts(q * q) ? std::array{1.0, q, q * q, q * q * q} : std::array{1.0, q, 0.0, 0.0};
    const double sum = powers[0] + powers[1] + powers[2] + powers[3];
    ImplicitTerm::Factor& factor = factors.emplace_back();
    for (int k = 0; k < 4; ++k) {
      for (int n = k; n < 4; ++n) factor[k] += powers[n] * powers[n - k] / square(sum);
    }
  }
  return factors;
}

}  // namespace

ImplicitTerm::ImplicitTerm(const Field& grid, const std::vector<double>& x_s, double c_far,
                           double dt, const std::vector<double>& retention, int order, Isa isa)
    : state_{grid.rows, order, dt * grid.dx / (2 * square(grid.dy)), dt / (2 * square(grid.dy)),
             retention},
      isa_(isa) {
  state_.factors = inverse_factors(state_.r - (order == 4 ? 1.0 / 12 : 0));
  state_.halo = padded(3 << 2 * (state_.factors.size() - 1));
  state_.values.resize(State::count * (grid.pitch() + 2 * state_.halo));
  for (int j = 0; j < grid.rows; ++j) {
    state_.column(State::front)[j] = x_s[j];
    state_.column(State::at_face)[j] = (c_far + 0.5) * x_s[j] / grid.dx;
  }
  reflect(state_.column(State::front), grid.rows, 2);
}

void ImplicitTerm::solve(ColumnView stage, int first, int count, Share one, Share other) {
  DETCERT_KERNEL(isa_, implicit_kernel)(state_, stage, first, count, one, other);
}

}  // namespace detcert
#endif
