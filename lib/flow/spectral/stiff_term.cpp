#include "detcert/flow/spectral/equations.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/spectral/stiff_term.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

// A mode's stiff rate is -ell^2 p - damping c, where p = psi + u_far s. Over an element of length
// h,
//   p_k = (h / 2) (c_(k-1) / (2 k - 1) - c_(k+1) / (2 k + 3)),
// but that p_0 has p_near + h c_0 / 2 for its first term, and the last has +c_k / (2 k + 1) for its
// second. That is Radau's method, which damps every wave that an element cannot resolve.
void stiff_solve(const SpectralProblem& problem, std::span<const Term> terms, double dt,
                 Field& modes, Field& rates, std::ptrdiff_t low, std::ptrdiff_t high) {
  constexpr int last = element_terms - 1;
  const std::ptrdiff_t pitch = modes.pitch();
  const std::ptrdiff_t front = problem.front_column() * pitch;
  double* const out = modes.column(0);
  double* const out_rates = rates.column(0);
  double* const potential = out_rates + front + pitch;  // at the near face; s_yy has no rate
  for (std::ptrdiff_t j = low; j < high; j += lanes) {
    Vector s = all(0);
    for (const Term& term : terms) s = s + all(term.weight) * load(term.values + front + j);
    const Vector damping = load(problem.damping.data() + j);
    s = s / (all(1) + all(dt) * damping);
    store(out + front + j, s);
    store(out + front + pitch + j, hn::Neg(load(problem.ell_squared.data() + j) * s));
    store(out_rates + front + j, hn::Neg(damping * s));
    store(potential + j, all(0.5 + problem.wave.delta()) * s);
  }
  for (int e = 0; e < problem.elements(); ++e) {
    const double half = (problem.faces[e + 1] - problem.faces[e]) / 2;
    for (std::ptrdiff_t j = low; j < high; j += lanes) {
      const std::ptrdiff_t at = e * element_terms * pitch + j;
      // 1. What is known.
      std::array<Vector, element_terms> c{};
      c.fill(all(0));
      for (const Term& term : terms) {
        for (int k = 0; k <= last; ++k)
          c[k] = c[k] + all(term.weight) * load(term.values + at + k * pitch);
      }
      const Vector damping = load(problem.damping.data() + j);
      const Vector ell_squared = load(problem.ell_squared.data() + j);
      const Vector near = ell_squared * load(potential + j);
      const Vector coupling = all(half) * ell_squared;
      const Vector g = all(dt) * coupling;
      const Vector diagonal = all(1) + all(dt) * damping;
      c[0] = c[0] - all(dt) * near;
      // 2. The tridiagonal system. Its pivots are at least 1.
      std::array<Vector, element_terms> inverse{};
      inverse[0] = all(1) / (diagonal + g);
      for (int k = 1; k <= last; ++k) {
        const Vector factor = all(1.0 / (2 * k - 1)) * g * inverse[k - 1];
        const Vector above = all(1.0 / (2 * k + 1)) * g;
        inverse[k] = all(1) / ((k == last ? diagonal + above : diagonal) + factor * above);
        c[k] = c[k] - factor * c[k - 1];
      }
      c[last] = c[last] * inverse[last];
      for (int k = last - 1; k >= 0; --k)
        c[k] = (c[k] + all(1.0 / (2 * k + 3)) * g * c[k + 1]) * inverse[k];
      // 3. The rates, and the potential at the far face.
      for (int k = 0; k <= last; ++k) {
        const Vector lower = k == 0 ? c[0] : all(1.0 / (2 * k - 1)) * c[k - 1];
        const Vector upper =
            k == last ? all(-1.0 / (2 * k + 1)) * c[k] : all(1.0 / (2 * k + 3)) * c[k + 1];
        const Vector rate = coupling * (upper - lower) - damping * c[k];
        store(out + at + k * pitch, c[k]);
        store(out_rates + at + k * pitch, k == 0 ? rate - near : rate);
      }
      add_to(potential + j, all(2 * half) * c[0]);
    }
  }
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

void solve_stiff_term(const SpectralProblem& problem, std::span<const Term> terms, double dt,
                      Field& modes, Field& rates, const Execution& execution) {
  parallel_rows(modes.rows, execution, [&](int low, int high) {
    DETCERT_KERNEL(execution.isa, stiff_solve)(problem, terms, dt, modes, rates, low, high);
  });
}

}  // namespace detcert
#endif
