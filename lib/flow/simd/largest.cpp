#include "detcert/flow/simd/largest.hpp"

#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/simd/largest.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

double largest_of(const double* from, const double* to) {
  Vector largest = all(0);
  Vector sum = all(0);  // Max may drop a NaN, but a sum keeps it
  const auto take = [&](Vector one, Vector other) HWY_ATTR {
    largest = hn::Max(largest, hn::Max(hn::Abs(one), hn::Abs(other)));
    sum = sum + (one + other);
  };
  for (; to - from >= 2 * lanes; from += 2 * lanes) take(load(from), load(from + lanes));
  for (; from < to; ++from) take(all(*from), all(0));
  if (!hn::AllTrue(Tag{}, hn::Abs(sum) < all(HUGE_VAL))) return HUGE_VAL;
  return hn::GetLane(hn::MaxOfLanes(Tag{}, largest));
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

double largest_magnitude(Isa isa, const Field& field, int first, int end) {
  return largest_magnitude(isa, field.column(first), field.column(end));
}

double largest_magnitude(Isa isa, const double* from, const double* to) {
  return DETCERT_KERNEL(isa, largest_of)(from, to);
}

}  // namespace detcert
#endif
