// With z = (xi + induction length) / (2 sqrt(beta)) and h the cell's width in z, exp(-z^2) at
// successive cell centres follows from two multiplications, and the cell's mean from a short
// Hermite series.
#include <cmath>

#include "detcert/flow/heat/heat_release.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/heat/gaussian_heat_release.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/elementary-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

/// The mean of exp(-z^2) over a cell, divided by its central value, to order h^6.
struct MeanFactor {
  explicit MeanFactor(Vector h) {
    const Vector second = h * h * all(1.0 / 12);
    const Vector fourth = second * second * all(0.3);
    constant = all(1) - second + all(3) * fourth;
    linear = all(2) * second - all(12) * fourth;
    quadratic = all(4) * fourth;
  }
  HWY_INLINE Vector operator()(Vector z) const {
    const Vector z_squared = z * z;
    return constant + z_squared * (linear + z_squared * quadratic);
  }

  Vector constant, linear, quadratic;
};

/// The recurrence in every row.
struct GaussianRecurrence {
  explicit GaussianRecurrence(std::ptrdiff_t size)
      : pitch(size),
        cut(size),
        cut_value(size),
        start(size),
        stop(size),
        z(size),
        gaussian(size),
        ratio(size) {}

  void prepare(const GaussianForm& form, const ShockLine& shock, double dx, double weight) {
    constexpr double tail = 6;  // exp(-36) = 2e-16
    const double width = 2 * std::sqrt(form.beta);
    h = dx / width;
    ratio_of_ratios = portable::exp(-2 * h * h);
    const Vector step = all(h);
    const Vector scale = all(weight / (4 * square(form.zeta) * width * std::sqrt(pi)));
    for (std::ptrdiff_t j = 0; j < pitch; j += lanes) {
      const Vector depth = load(&shock.depth[j]);
      const Vector z_shock = exp(all(-form.alpha) * log(load(&shock.u_s[j]))) / all(width);
      const Vector height = scale / erfc(form.fixed_amplitude ? all(-1 / width) : hn::Neg(z_shock));

      const Vector cut_cell = hn::Floor(depth);
      const Vector share = cut_cell + all(1) - depth;
      const Vector z_cut = hn::Min(z_shock - all(0.5) * share * step, all(2 * tail));
      store(&cut[j], cut_cell);
      store(&cut_value[j],
            height * share * exp(hn::Neg(z_cut * z_cut)) * MeanFactor(share * step)(z_cut));

      const Vector peak = hn::Min(depth + z_shock / step, all(1e9));
      const Vector first = hn::Max(cut_cell + all(1), hn::Floor(peak - all(tail / h)));
      const Vector z_first = (peak - first - all(0.5)) * step;
      store(&start[j], first);
      store(&stop[j], peak + all(tail / h));
      store(&z[j], z_first);
      store(&gaussian[j], height * exp(hn::Neg(z_first * z_first)));
      store(&ratio[j], exp(step * (z_first + z_first - step)));
    }
  }

  void fill(int first, int count, double* out) {
    const Vector step = all(h);
    const Vector decay = all(ratio_of_ratios);
    const MeanFactor mean_factor(step);
    for (std::ptrdiff_t j = 0; j < pitch; j += lanes) {
      const Vector cut_cell = load(&cut[j]);
      const Vector in_cut_cell = load(&cut_value[j]);
      const Vector from = load(&start[j]);
      const Vector to = load(&stop[j]);
      Vector here = load(&z[j]);
      Vector value = load(&gaussian[j]);
      Vector factor = load(&ratio[j]);
      if (hn::AllTrue(Tag{}, hn::And(all(first) >= from, all(first + count - 1) < to))) {
        for (int i = 0; i < count; ++i) {
          store(out + i * pitch + j, value * mean_factor(here));
          value = value * factor;
          factor = factor * decay;
          here = here - step;
        }
      } else {
        // The same, where some row has not begun to burn, or has ended.
        Vector cell = all(first);
        for (int i = 0; i < count; ++i) {
          const auto burning = hn::And(cell >= from, cell < to);
          store(out + i * pitch + j,
                hn::IfThenElse(burning, value * mean_factor(here),
                               hn::IfThenElseZero(cell == cut_cell, in_cut_cell)));
          value = hn::IfThenElse(burning, value * factor, value);
          factor = hn::IfThenElse(burning, factor * decay, factor);
          here = hn::IfThenElse(burning, here - step, here);
          cell = cell + all(1);
        }
      }
      store(&z[j], here);
      store(&gaussian[j], value);
      store(&ratio[j], factor);
    }
  }

  std::ptrdiff_t pitch;
  double h = 0;
  double ratio_of_ratios = 0;
  Values cut, cut_value;  ///< the cell that holds the shock
  Values start, stop;     ///< the whole cells in which the Gaussian is above rounding error
  Values z, gaussian, ratio;
};

Source gaussian_source(const GaussianForm& form, const Field& field, const ShockLine& shock,
                       double weight) {
  GaussianRecurrence recurrence(field.pitch());
  recurrence.prepare(form, shock, field.dx, weight);
  for (Values* padding : {&recurrence.cut_value, &recurrence.stop}) {
    std::fill(padding->begin() + field.rows, padding->end(), 0);
  }
  const double from =
      *std::min_element(recurrence.cut.begin(), recurrence.cut.begin() + field.rows);
  const double to = *std::max_element(recurrence.stop.begin(), recurrence.stop.end());
  return [recurrence = std::move(recurrence), from, to](int first, int count, double* out) mutable {
    if (first + count <= from || first >= to) return false;
    recurrence.fill(first, count, out);
    return true;
  };
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

Source gaussian_heat_release(const GaussianForm& form, const Field& field, const ShockLine& shock,
                             double weight, Isa isa) {
  return DETCERT_KERNEL(isa, gaussian_source)(form, field, shock, weight);
}

}  // namespace detcert
#endif
