// What the vector kernels share. Highway includes this once for each instruction set.
// A kernel uses only operations that IEEE 754 rounds one way, and never sums across lanes, so
// its result does not depend on the width of a vector.
#if defined(DETCERT_VECTOR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef DETCERT_VECTOR_INL
#undef DETCERT_VECTOR_INL
#else
#define DETCERT_VECTOR_INL
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>

/// The version of a kernel for one Isa.
#define DETCERT_KERNEL(isa, name)                                                                 \
  std::array<decltype(&HWY_STATIC_DISPATCH(name)), 5>{                                            \
      HWY_CHOOSE_AVX3(name), HWY_CHOOSE_AVX2(name), HWY_CHOOSE_SSE4(name), HWY_CHOOSE_NEON(name), \
      HWY_CHOOSE_FALLBACK(name)}[static_cast<std::size_t>(isa)]

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::ScalableTag<double>;
/// An array of these needs its braces: on ARM, g++ cannot compile std::array's constructor for it.
using Vector = hn::Vec<Tag>;
constexpr std::ptrdiff_t lanes = hn::MaxLanes(Tag{});

HWY_INLINE Vector all(double value) { return hn::Set(Tag{}, value); }
HWY_INLINE Vector load(const double* from) { return hn::LoadU(Tag{}, from); }
HWY_INLINE void store(double* to, Vector value) { hn::StoreU(value, Tag{}, to); }
HWY_INLINE void add_to(double* to, Vector value) { store(to, load(to) + value); }

/// 2 a + b and b - 2 a. Doubling is exact, so these have the same bits whether or not the CPU fuses
/// them.
HWY_INLINE Vector twice_plus(Vector a, Vector b) { return hn::MulAdd(all(2), a, b); }
HWY_INLINE Vector less_twice(Vector b, Vector a) { return hn::NegMulAdd(all(2), a, b); }

/// Zero in all but the first `count` lanes, which keeps the padding of a column clean.
HWY_INLINE Vector first_lanes(std::ptrdiff_t count, Vector value) {
  return hn::IfThenElseZero(hn::FirstN(Tag{}, std::min(count, lanes)), value);
}

/// The second difference along y, formed so that it is the same in a mirror.
HWY_INLINE Vector second_difference(const double* at) {
  return less_twice(load(at - 1) + load(at + 1), load(at));
}

/// The vector that starts `Shift` lanes into `low`, and goes on in `high`; for 1 and lanes - 1.
template <int Shift>
HWY_INLINE Vector shifted([[maybe_unused]] Vector low, [[maybe_unused]] Vector high) {
#if HWY_TARGET == HWY_AVX3
  return Vector{_mm512_castsi512_pd(_mm512_maskz_alignr_epi64(
      0xff, _mm512_castpd_si512(high.raw), _mm512_castpd_si512(low.raw), Shift))};
#elif HWY_TARGET == HWY_AVX2
  const Vector middle = hn::ConcatLowerUpper(Tag{}, high, low);
  return hn::CombineShiftRightBytes<8>(Tag{}, Shift == 1 ? middle : high,
                                       Shift == 1 ? low : middle);
#elif HWY_TARGET == HWY_SCALAR
  return Shift == 0 ? low : high;
#else
  return hn::CombineShiftRightBytes<8>(Tag{}, high, low);
#endif
}

/// Transposes a square of `lanes` vectors, which lie a pitch apart.
HWY_INLINE void transpose(const double* from, std::ptrdiff_t from_pitch, double* to,
                          std::ptrdiff_t to_pitch) {
  std::array<Vector, lanes> square{};
  for (std::ptrdiff_t i = 0; i < lanes; ++i) square[i] = load(from + i * from_pitch);
#if HWY_TARGET == HWY_AVX2
  const std::array<Vector, 4> pairs{hn::InterleaveLower(Tag{}, square[0], square[1]),
                                    hn::InterleaveUpper(Tag{}, square[0], square[1]),
                                    hn::InterleaveLower(Tag{}, square[2], square[3]),
                                    hn::InterleaveUpper(Tag{}, square[2], square[3])};
  for (int i = 0; i < 2; ++i) {
    square[i] = hn::ConcatLowerLower(Tag{}, pairs[i + 2], pairs[i]);
    square[i + 2] = hn::ConcatUpperUpper(Tag{}, pairs[i + 2], pairs[i]);
  }
#elif HWY_TARGET != HWY_SCALAR
  for (std::ptrdiff_t round = 1; round < lanes; round *= 2) {
    const std::array<Vector, lanes> old = square;
    for (std::ptrdiff_t i = 0; i < lanes / 2; ++i) {
      square[i] = hn::ConcatEven(Tag{}, old[2 * i + 1], old[2 * i]);
      square[i + lanes / 2] = hn::ConcatOdd(Tag{}, old[2 * i + 1], old[2 * i]);
    }
  }
#endif
  for (std::ptrdiff_t i = 0; i < lanes; ++i) store(to + i * to_pitch, square[i]);
}

/// Calls visit(j, value, its second difference between walls) up a column whose values are
/// value_at(j). They stay in registers, so `visit` may overwrite its own. The difference is zero in
/// the padding.
template <class ValueAt, class Visit>
HWY_INLINE void visit_second_differences(std::ptrdiff_t rows, const ValueAt& value_at,
                                         const Visit& visit) {
  Vector here = value_at(0);
  Vector before = all(hn::GetLane(here));
  std::ptrdiff_t j = 0;
  for (; j < rows - lanes; j += lanes) {
    const Vector next = value_at(j + lanes);
    visit(j, here, less_twice(shifted<lanes - 1>(before, here) + shifted<1>(here, next), here));
    before = here;
    here = next;
  }
  const Vector upper =
      hn::IfThenElse(hn::FirstN(Tag{}, rows - 1 - j), shifted<1>(here, here), here);
  visit(j, here, first_lanes(rows - j, less_twice(shifted<lanes - 1>(before, here) + upper, here)));
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
