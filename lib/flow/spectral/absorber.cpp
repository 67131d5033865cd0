#include "detcert/flow/spectral/absorber.hpp"

#include "detcert/numerics/portable.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/spectral/absorber.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

void absorb(const Absorber& absorber, const Field& modes, Field& rates, int low, int high) {
  const std::ptrdiff_t pitch = modes.pitch();
  for (int first = 0; first < std::ssize(absorber.products); first += element_terms) {
    const Coefficients* const products = absorber.products.data() + first;
    const double* const in = modes.column(first);
    double* const out = rates.column(first);
    for (int j = low; j < high; j += lanes) {
      const Vector strength = hn::Neg(load(absorber.strength.data() + j));
      std::array<Vector, element_terms> c{};
      for (int k = 0; k < element_terms; ++k) c[k] = load(in + k * pitch + j);
      for (int k = 0; k < element_terms; ++k) {
        Vector sum = all(products[0][k]) * c[0];
        for (int l = 1; l < element_terms; ++l) sum = sum + all(products[l][k]) * c[l];
        add_to(out + k * pitch + j, strength * sum);
      }
    }
  }
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

Absorber::Absorber(const std::vector<double>& faces, double length, const Values& ell)
    : strength(ell) {
  // A wave dies soonest at a rate near its frequency, which is about ell. The cap keeps the term
  // from limiting the step. A ramp that is steeper or five times as strong reflects measurably.
  constexpr double strongest = 2;
  const auto ramp = [&](double depth) { return portable::exp(2.5 - 4 * length / depth); };
  for (double& rate : strength) rate = std::min(rate, strongest);
  for (std::size_t e = 0; e + 1 < faces.size(); ++e) {
    for (int k = 0; k < element_terms; ++k) {
      const auto product = [&](double depth) {
        const double z = 2 * (depth - faces[e]) / (faces[e + 1] - faces[e]) - 1;
        // Nearer the shock it is lost in rounding, and subnormal numbers are slow.
        return depth < length / 12 ? 0 : ramp(depth) * legendre(z)[k];
      };
      products.push_back(project(product, faces[e], faces[e + 1]));
    }
  }
}

void Absorber::add_rates(const Field& modes, Field& rates, const Execution& execution) const {
  parallel_rows(modes.rows, execution, [&](int low, int high) {
    DETCERT_KERNEL(execution.isa, absorb)(*this, modes, rates, low, high);
  });
}

}  // namespace detcert
#endif
