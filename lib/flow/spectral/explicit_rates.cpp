#include "detcert/flow/spectral/equations.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/spectral/explicit_rates.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/elementary-inl.hpp"
#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

/// A polynomial at the near and the far face of its element.
HWY_INLINE std::array<Vector, 2> at_faces(const double* c, std::ptrdiff_t pitch) {
  std::array<Vector, 2> parts{load(c), load(c + pitch)};
  for (int k = 2; k < element_terms; ++k) parts[k % 2] = parts[k % 2] + load(c + k * pitch);
  return {parts[0] - parts[1], parts[0] + parts[1]};
}

/// Galerkin's method in each element, in the rows from j on. With F = a^2 / 2,
///   h / (2 k + 1) dc_k / dt = F_far - (-1)^k F_near - integral of F P_k' dz + the other terms.
/// The flow leaves through the shock, where F = u_s^2 / 8.
HWY_INLINE void add_transport(const SpectralProblem& problem, const Field& flow,
                              const Field& slopes, Field& rates, std::ptrdiff_t j, Vector u_s) {
  const auto& points = gauss_points();
  const std::ptrdiff_t pitch = flow.pitch();
  const Vector delta = all(problem.wave.delta());
  const Vector s_y = load(slopes.column(problem.front_column()) + j);
  const Vector s_yy = load(flow.column(problem.front_column() + 1) + j);
  const Vector frame = all(0.5) * (u_s - all(1));
  store(rates.column(problem.front_column()) + j, frame + s_y * s_y);
  Vector near_flux = all(0.25) * u_s * u_s;  // all fluxes are doubled
  Vector v = hn::Neg(all(0.5) + delta) * s_y;
  for (int e = 0; e < problem.elements(); ++e) {
    const double length = problem.faces[e + 1] - problem.faces[e];
    const std::ptrdiff_t at = e * element_terms * pitch + j;
    const double* const c = flow.column(0) + at;
    // 1. Engquist and Osher's flux through the far face. The undisturbed flow lies beyond the last.
    const Vector beyond =
        e + 1 < problem.elements() ? at_faces(c + element_terms * pitch, pitch)[0] : delta;
    const Vector inwards = hn::Max(beyond - frame, all(0));
    const Vector outwards = hn::Min(at_faces(c, pitch)[1] - frame, all(0));
    Vector far_flux = inwards * inwards + outwards * outwards;
    // The last face also makes up for the flux -s_y v, which would change the overdrive.
    v = v - all(length) * load(slopes.column(0) + at);
    if (e + 1 == problem.elements()) far_flux = twice_plus(s_y * v, far_flux);
    std::array<Vector, element_terms> sum{};
    for (int k = 0; k < element_terms; ++k)
      sum[k] = k % 2 == 0 ? far_flux - near_flux : far_flux + near_flux;
    near_flux = far_flux;
    // 2. The integral, over pairs of points at which a = even + odd and a = even - odd.
    for (const GaussPoint& point : points) {
      std::array<Vector, 2> a{load(c) - frame, all(point.z) * load(c + pitch)};
      for (int k = 2; k < element_terms; ++k)
        a[k % 2] = a[k % 2] + all(point.value[k]) * load(c + k * pitch);
      const std::array<Vector, 2> flux{all(2) * a[0] * a[1], a[0] * a[0] + a[1] * a[1]};
      for (int k = 1; k < element_terms; ++k)
        sum[k] = less_twice(sum[k], all(point.slope[k]) * flux[k % 2]);
    }
    // 3. The front does not depend on d, so its terms act on each coefficient alone.
    for (int k = 0; k < element_terms; ++k) {
      const Vector excess = k == 0 ? load(c) - delta : load(c + k * pitch);
      const Vector tilt = twice_plus(s_y * load(slopes.column(k) + at), s_yy * excess);
      store(rates.column(k) + at, all((k + 0.5) * (1 / length)) * sum[k] + tilt);
    }
  }
}

/// Adds the projection of f, from its values at the Gauss points, until `is_spent`.
template <class Rate, class IsSpent>
HWY_INLINE void add_heat(const SpectralProblem& problem, Field& rates, std::ptrdiff_t j,
                         const Rate& rate, const IsSpent& is_spent) {
  Vector released = all(0);
  auto burning = hn::FirstN(Tag{}, std::min(rates.rows - j, lanes));
  for (int e = 0; e < problem.elements() && !hn::AllFalse(Tag{}, burning); ++e) {
    const double half = (problem.faces[e + 1] - problem.faces[e]) / 2;
    const double middle = problem.faces[e] + half;
    std::array<Vector, element_terms> sum{};
    sum.fill(all(0));
    for (const GaussPoint& point : gauss_points()) {
      const Vector far = rate(middle + half * point.z);
      const Vector near = rate(middle - half * point.z);
      for (int k = 0; k < element_terms; ++k)
        sum[k] = sum[k] + all(point.projection[k]) * (k % 2 == 0 ? far + near : far - near);
    }
    for (int k = 0; k < element_terms; ++k)
      add_to(rates.column(e * element_terms + k) + j, hn::IfThenElseZero(burning, sum[k]));
    released = released + sum[0];
    burning = hn::AndNot(is_spent(problem.faces[e + 1], sum[0], released), burning);
  }
}

/// Equation 4.3.
HWY_INLINE void add_gaussian(const SpectralProblem& problem, Field& rates, std::ptrdiff_t j,
                             Vector u_s) {
  const Forcing& forcing = problem.wave.forcing();
  const GaussianForm& form = *forcing.gaussian;
  const double width = 2 * std::sqrt(form.beta);
  const Vector induction = exp(all(-form.alpha) * log(u_s));
  const Vector peak = all(1 / (4 * square(form.zeta) * width * std::sqrt(pi))) /
                      erfc(all(-1 / width) * (form.fixed_amplitude ? all(1) : induction));
  const auto rate = [&](double depth) HWY_ATTR {
    const Vector distance = all(depth) - induction;
    return peak * exp(all(-1 / square(width)) * distance * distance);
  };
  add_heat(problem, rates, j, rate, [&](double depth, Vector, Vector) HWY_ATTR {
    return induction < all(depth + 1 - forcing.reach);
  });
}

HWY_INLINE void add_any_forcing(const SpectralProblem& problem, Field& rates, std::ptrdiff_t j,
                                Vector u_s) {
  const Forcing& forcing = problem.wave.forcing();
  std::array<double, lanes> strengths{};
  store(strengths.data(), u_s);
  const auto rate = [&](double depth) HWY_ATTR {
    std::array<double, lanes> f{};
    for (std::ptrdiff_t i = 0; i < std::min(rates.rows - j, lanes); ++i)
      f[i] = finite_forcing(forcing.rate(-depth, strengths[i]), -depth, strengths[i]);
    return load(f.data());
  };
  add_heat(problem, rates, j, rate, [&](double depth, Vector last, Vector released) HWY_ATTR {
    return hn::And(all(forcing.reach) < all(depth), last < all(1e-16) * released);
  });
}

void explicit_rates(const SpectralProblem& problem, const Field& flow, const Field& slopes,
                    Field& rates, std::ptrdiff_t low, std::ptrdiff_t high) {
  for (std::ptrdiff_t j = low; j < high; j += lanes) {
    const Vector u_s = at_faces(flow.column(0) + j, flow.pitch())[0] + all(0.5);
    add_transport(problem, flow, slopes, rates, j, u_s);
    if (problem.wave.forcing().gaussian) {
      add_gaussian(problem, rates, j, u_s);
    } else {
      add_any_forcing(problem, rates, j, u_s);
    }
  }
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

void find_explicit_rates(const SpectralProblem& problem, const Field& flow, const Field& slopes,
                         Field& rates, const Execution& execution) {
  parallel_rows(flow.rows, execution, [&](int low, int high) {
    DETCERT_KERNEL(execution.isa, explicit_rates)(problem, flow, slopes, rates, low, high);
  });
}

}  // namespace detcert
#endif
