#include "detcert/flow/spectral/cosine_transform.hpp"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/spectral/cosine_transform.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

struct Phasor {
  Vector re, im;
};
HWY_INLINE Phasor operator+(Phasor a, Phasor b) { return {a.re + b.re, a.im + b.im}; }
HWY_INLINE Phasor operator-(Phasor a, Phasor b) { return {a.re - b.re, a.im - b.im}; }
HWY_INLINE Phasor operator*(double a, Phasor b) { return {all(a) * b.re, all(a) * b.im}; }
HWY_INLINE Phasor times_i(Phasor a) { return {hn::Neg(a.im), a.re}; }
HWY_INLINE Phasor operator*(const Complex& a, Phasor b) {
  const Phasor across = a.imag() * b;
  return {all(a.real()) * b.re - across.im, all(a.real()) * b.im + across.re};
}

/// A sequence of complex vectors.
struct Phasors {
  double* data;

  [[nodiscard]] HWY_INLINE Phasor operator[](std::ptrdiff_t k) const {
    return {load(data + 2 * k * lanes), load(data + (2 * k + 1) * lanes)};
  }
  HWY_INLINE void set(std::ptrdiff_t k, Phasor value) const {
    store(data + 2 * k * lanes, value.re);
    store(data + (2 * k + 1) * lanes, value.im);
  }
};

/// One pass of Stockham's algorithm, after those whose radices have the product `done`.
HWY_INLINE void fourier_pass(const Complex* roots, std::ptrdiff_t size, int radix, int done,
                             Phasors in, Phasors out) {
  const std::ptrdiff_t part = size / radix;
  for (std::ptrdiff_t j = 0; j < part; j += done) {
    for (std::ptrdiff_t q = 0; q < done; ++q) {
      const auto x = [&](int r) HWY_ATTR { return in[j + q + r * part]; };
      const auto put = [&](int r, Phasor value) HWY_ATTR {
        out.set(radix * j + q + r * done, r == 0 || j == 0 ? value : roots[j * r] * value);
      };
      if (radix == 2) {
        const Phasor difference = x(0) - x(1);
        put(0, x(0) + x(1));
        put(1, difference);
      } else if (radix == 4) {
        const Phasor even = x(0) + x(2), odd = x(1) + x(3);
        const Phasor real = x(0) - x(2), imaginary = times_i(x(1) - x(3));
        put(0, even + odd);
        put(1, real + imaginary);
        put(2, even - odd);
        put(3, real - imaginary);
      } else {
        Phasor sum = x(0);
        for (int r = 1; 2 * r < radix; ++r) {
          Phasor cosines = x(0) + roots[r * part].real() * (x(1) + x(radix - 1));
          Phasor sines = roots[r * part].imag() * (x(1) - x(radix - 1));
          for (int k = 2; 2 * k < radix; ++k) {
            const Complex& root = roots[r * k % radix * part];
            cosines = cosines + root.real() * (x(k) + x(radix - k));
            sines = sines + root.imag() * (x(k) - x(radix - k));
          }
          sum = sum + (x(r) + x(radix - r));
          put(r, cosines + times_i(sines));
          put(radix - r, cosines - times_i(sines));
        }
        put(0, sum);
      }
    }
  }
}

/// Replaces z by its sums over z_k exp(2 pi i m k / N). The two buffers may change places.
HWY_FLATTEN void fourier_sums(const CosineTransform& plan, Phasors& z, Phasors& spare) {
  int done = 1;
  for (const int radix : plan.radices) {
    // With a constant radix the compiler unrolls the pass.
    const auto pass = [&](auto constant) HWY_ATTR {
      fourier_pass(plan.roots.data(), plan.rows, constant, done, z, spare);
    };
    radix == 2   ? pass(std::integral_constant<int, 2>{})
    : radix == 3 ? pass(std::integral_constant<int, 3>{})
    : radix == 4 ? pass(std::integral_constant<int, 4>{})
    : radix == 5 ? pass(std::integral_constant<int, 5>{})
                 : pass(radix);
    std::swap(z, spare);
    done *= radix;
  }
}

/// Between columns that are `pitch` apart, and the real or imaginary parts of a sequence.
HWY_INLINE void gather(const double* columns, std::ptrdiff_t pitch, int rows, double* parts) {
  for (int j = 0; j < rows; j += lanes)
    transpose(columns + j, pitch, parts + 2 * lanes * j, 2 * lanes);
}
HWY_INLINE void scatter(double* parts, int rows, double* columns, std::ptrdiff_t pitch) {
  for (int j = rows; j % lanes != 0; ++j) store(parts + 2 * lanes * j, all(0));  // the padding
  for (int j = 0; j < rows; j += lanes)
    transpose(parts + 2 * lanes * j, 2 * lanes, columns + j, pitch);
}

std::array<Phasors, 2> two_sequences(std::ptrdiff_t pitch) {
  thread_local Values scratch;
  scratch.resize(4 * pitch * lanes);
  return {{{scratch.data()}, {scratch.data() + 2 * pitch * lanes}}};
}

// The k-th sum is g + i g' at y = (2 k + 1/2) W / N, which beyond W is the mirror image of a row.
void modes_to_rows(const CosineTransform& plan, const Field& modes, Field& values, Field& slopes,
                   int first, int end) {
  const int rows = plan.rows;
  auto [z, spare] = two_sequences(modes.pitch());
  for (int i = first; i < end; i += lanes) {
    gather(modes.column(i), modes.pitch(), rows, spare.data);
    z.set(0, {spare[0].re, all(0)});
    for (int m = 1; m < rows; ++m) {
      z.set(m, plan.phases[m] * Phasor{all((1 - plan.ell[m]) / 2) * spare[m].re,
                                       all((-1 - plan.ell[rows - m]) / 2) * spare[rows - m].re});
    }
    fourier_sums(plan, z, spare);
    for (int k = 0; 2 * k < rows; ++k) spare.set(2 * k, z[k]);
    for (int k = 1; 2 * k <= rows; ++k)
      spare.set(2 * k - 1, {z[rows - k].re, hn::Neg(z[rows - k].im)});
    scatter(spare.data, rows, values.column(i), values.pitch());
    scatter(spare.data + lanes, rows, slopes.column(i), slopes.pitch());
  }
}

// Two columns at once, as the real and the imaginary part. Row 0 is taken off first, so that a
// planar flow stays planar to the bit.
void rows_to_modes(const CosineTransform& plan, const Field& values, Field& modes, int first,
                   int end) {
  const int rows = plan.rows;
  auto [z, spare] = two_sequences(modes.pitch());
  for (int i = first; i < end; i += 2 * lanes) {
    gather(values.column(i), 2 * values.pitch(), rows, spare.data);
    gather(values.column(i + 1), 2 * values.pitch(), rows, spare.data + lanes);
    const Phasor level = spare[0];
    for (int k = 0; 2 * k < rows; ++k) z.set(k, spare[2 * k] - level);
    for (int k = 1; 2 * k <= rows; ++k) z.set(rows - k, spare[2 * k - 1] - level);
    fourier_sums(plan, z, spare);
    const double weight = 1.0 / rows;
    spare.set(0, level + weight * z[0]);
    for (int m = 1; m < rows; ++m) {
      spare.set(m, weight * (plan.phases[m].real() * (z[m] + z[rows - m]) +
                             times_i(plan.phases[m].imag() * (z[m] - z[rows - m]))));
    }
    scatter(spare.data, rows, modes.column(i), 2 * modes.pitch());
    scatter(spare.data + lanes, rows, modes.column(i + 1), 2 * modes.pitch());
  }
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

CosineTransform::CosineTransform(int row_count, double width) : rows(row_count), ell(padded(rows)) {
  for (int m = 0; m < rows; ++m) {
    ell[m] = m * pi / width;
    roots.push_back(portable::exp({0, 2 * pi * m / rows}));
    phases.push_back(portable::exp({0, pi * m / (2 * rows)}));
  }
  int left = rows;
  for (; left % 4 == 0; left /= 4) radices.push_back(4);
  for (int radix = 2; left > 1; ++radix) {
    for (; left % radix == 0; left /= radix) radices.push_back(radix);
  }
}

void CosineTransform::to_rows(const Field& modes, Field& values, Field& slopes,
                              const Execution& execution) const {
  const auto transform = [&](int first, int end) {
    DETCERT_KERNEL(execution.isa, modes_to_rows)
    (*this, modes, values, slopes, first * group, end * group);
  };
  parallel_ranges(modes.columns / group, transform, execution);
}

void CosineTransform::to_modes(const Field& values, Field& modes,
                               const Execution& execution) const {
  const auto transform = [&](int first, int end) {
    DETCERT_KERNEL(execution.isa, rows_to_modes)(*this, values, modes, first * group, end * group);
  };
  parallel_ranges(modes.columns / group, transform, execution);
}

}  // namespace detcert
#endif
