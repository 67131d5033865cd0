#include "detcert/flow/run/foil.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/run/foil.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

// v_x = u_y and v_y = phi_yy. Each cell is shared between the two nearest pixels. The rows from
// `low` up to `high` need the sums of their neighbours too, which are formed again here.
void expose_kernel(Foil& foil, const Field& field, int columns, double time, double duration,
                   std::ptrdiff_t low, std::ptrdiff_t high) {
  const std::ptrdiff_t pitch = field.pitch();
  const Vector first_derivative = all(0.5 / field.dy);
  const Vector second_derivative = all(field.dx / (field.dy * field.dy));
  const double weight = duration * field.dx / foil.pixel;
  WalledColumn c(field.rows);
  WalledColumn sum(field.rows);
  for (int i = 0; i < columns; ++i) {
    const double position = (field.x(i) + time / 2 - foil.start) / foil.pixel;
    if (position < 0) return;
    const int pixel = static_cast<int>(position);
    for (std::ptrdiff_t j = std::max(low - lanes, {}); j < std::min(high + lanes, pitch);
         j += lanes) {
      const Vector here = load(field.column(i) + j);
      add_to(sum.data() + j, all(0.5) * (load(c.data() + j) + here));
      store(c.data() + j, here);
    }
    c.reflect();
    sum.reflect();
    double* const near = foil.column(pixel);
    const Vector far_weight = all(weight * (position - pixel));
    const Vector near_weight = all(weight) - far_weight;
    for (std::ptrdiff_t j = low; j < high; j += lanes) {
      const Vector v_x = first_derivative * (load(c.data() + j + 1) - load(c.data() + j - 1));
      const Vector v_y = second_derivative * second_difference(sum.data() + j);
      const Vector gradient = hn::Sqrt(v_x * v_x + v_y * v_y);
      add_to(near + j, near_weight * gradient);
      add_to(near + pitch + j, far_weight * gradient);
    }
  }
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

void expose(Foil& foil, const Field& field, int columns, double time, double duration,
            const Execution& execution) {
  const double newest = (field.x(0) + time / 2 - foil.start) / foil.pixel;
  if (columns <= 0 || newest < 0) return;
  foil.values.resize(std::max(foil.pixels(), static_cast<int>(newest) + 2) * field.pitch());
  parallel_rows(static_cast<int>(field.pitch()), execution, [&](int low, int high) {
    DETCERT_KERNEL(execution.isa, expose_kernel)(foil, field, columns, time, duration, low, high);
  });
}

}  // namespace detcert
#endif
