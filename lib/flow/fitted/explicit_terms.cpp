#include "detcert/flow/fitted/explicit_terms.hpp"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/fitted/explicit_terms.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

/// The difference of c across a face, and how rough WENO takes it to be. With epsilon = dx^2 the
/// reconstruction keeps its order at smooth extrema.
struct Difference {
  HWY_INLINE Difference(Vector ahead, Vector behind, Vector epsilon)
      : value(ahead - behind), roughness(epsilon + value * value) {
    roughness = roughness * roughness;
  }

  Vector value, roughness;
};

struct Faces {
  Vector front, back;
};

/// Third-order WENO. Each difference is trusted as much as the other one is rough.
HWY_INLINE Faces reconstruct(Vector here, const Difference& ahead, const Difference& behind) {
  const Vector from_ahead = behind.roughness * ahead.value;
  const Vector from_behind = ahead.roughness * behind.value;
  const auto half_mean = [](Vector near, Vector far, Vector near_trust, Vector far_trust) HWY_ATTR {
    return all(0.5) * twice_plus(near, far) / twice_plus(near_trust, far_trust);
  };
  return {here + half_mean(from_ahead, from_behind, behind.roughness, ahead.roughness),
          here - half_mean(from_behind, from_ahead, ahead.roughness, behind.roughness)};
}

HWY_INLINE Faces reconstruct(Vector ahead, Vector here, Vector behind, Vector epsilon) {
  return reconstruct(here, {ahead, here, epsilon}, {here, behind, epsilon});
}

/// Four times the local Lax-Friedrichs flux of c^2 / 2.
HWY_INLINE Vector lax_friedrichs(Vector left, Vector right) {
  const Vector speed = hn::Max(hn::Abs(left), hn::Abs(right));
  return less_twice(left * left + right * right, speed * (right - left));
}

/// Half the monotonised central slope in y.
HWY_INLINE Vector half_slope(const double* c) {
  const Vector below = load(c) - load(c - 1);
  const Vector above = load(c + 1) - load(c);
  const Vector central = all(0.25) * (below + above);
  return hn::Max(hn::Min(hn::Min(below, above), central),
                 hn::Min(hn::Max(hn::Max(below, above), central), all(0)));
}

/// The terms in y of the rows from j. With a_k the weights of a second difference,
///   s_y u_y + (s_y (u - u_far))_y = sum over k of a_k (s[j + k] - s[j]) (u[j + k] - u_far) / dy^2,
/// to which dissipation is added where u is rough.
template <int Order>
class TransverseTerms {
 public:
  HWY_INLINE TransverseTerms(const ExplicitTerms::State& state, std::ptrdiff_t j)
      : c_far_(all(state.c_far)),
        slope_below_(all(near_weight(Order) / state.dy) * load(&state.motion.slope[j])),
        slope_above_(all(near_weight(Order) / state.dy) * load(&state.motion.slope[j + 1])),
        wide_below_(all(far_weight(Order) * 2 / state.dy) * load(&state.motion.wide_slope[j])),
        wide_above_(all(far_weight(Order) * 2 / state.dy) * load(&state.motion.wide_slope[j + 2])),
        viscosity_below_(all(0.5 / state.dy) * load(&state.motion.viscosity[j])),
        viscosity_above_(all(0.5 / state.dy) * load(&state.motion.viscosity[j + 1])) {}

  HWY_INLINE Vector operator()(const double* c, const double* half_slopes) const {
    const Vector lower = load(c - 1);
    const Vector upper = load(c + 1);
    const Vector jump_below = (load(c) - load(half_slopes)) - (lower + load(half_slopes - 1));
    const Vector jump_above = (upper - load(half_slopes + 1)) - (load(c) + load(half_slopes));
    const Vector sum = (slope_above_ * (upper - c_far_) - slope_below_ * (lower - c_far_)) +
                       (viscosity_above_ * jump_above - viscosity_below_ * jump_below);
    if constexpr (Order == 2) return sum;
    return sum + (wide_above_ * (load(c + 2) - c_far_) - wide_below_ * (load(c - 2) - c_far_));
  }

 private:
  Vector c_far_, slope_below_, slope_above_, wide_below_, wide_above_;
  Vector viscosity_below_, viscosity_above_;
};

/// Where the work on one column reads and writes, found once a block and not once a vector.
struct Places {
  const double *c, *beyond, *half_slopes, *one_base, *other_base;
  double *one, *other;
};

template <int Order>
void add_columns(ExplicitTerms::State& state, ColumnView stage, int first, int count,
                 const double* heat, Share one, Share other) {
  const std::ptrdiff_t rows = state.rows;
  const std::ptrdiff_t pitch = padded(state.rows);
  const Vector epsilon = all(state.dx * state.dx);
  const Vector per_four_dx = all(0.25 / state.dx);
  const bool both = other.weight != 0;
  // 1. The limited slopes in y.
  std::array<Places, ExplicitTerms::block> places;
  for (int n = 0, i = first; n < count; ++n, ++i) {
    double* const slopes = state.half_slopes.view()[i];
    for (std::ptrdiff_t j = 0; j < rows; j += lanes) store(slopes + j, half_slope(stage[i] + j));
    places[n] = {stage[i],      stage[i + 2],   slopes,          one.base[i],
                 other.base[i], one.columns[i], other.columns[i]};
  }
  for (std::ptrdiff_t j = 0; j < rows; j += lanes) {
    const TransverseTerms<Order> transverse_terms(state, j);
    const Vector frame = load(&state.motion.frame_speed[j]);
    const Vector one_weight = first_lanes(rows - j, all(one.weight));
    const Vector other_weight = first_lanes(rows - j, all(other.weight));
    Vector next = load(stage[first + 1] + j);
    Difference ahead(load(stage[first] + j), next, epsilon);
    Vector front_flux = load(&state.front_flux[j]);
    Vector back_face =
        first > 0 ? load(&state.back_face[j])
                  : reconstruct(load(stage[-1] + j), load(stage[0] + j), next, epsilon).back;
    for (int n = 0; n < count; ++n) {
      const Places& at = places[n];
      // 2. The faces of the next cell.
      const Vector beyond = load(at.beyond + j);
      const Difference behind(next, beyond, epsilon);
      const Faces faces = reconstruct(next, ahead, behind);
      // 3. The terms in y, and the heat.
      Vector rate = transverse_terms(at.c + j, at.half_slopes + j);
      if (heat != nullptr) rate = rate + load(heat + n * pitch + j);
      // 4. The flux between the next cell and this one, as the moving frame sees it.
      const Vector back_flux = lax_friedrichs(faces.front - frame, back_face - frame);
      rate = rate + per_four_dx * (back_flux - front_flux);
      store(at.one + j, load(at.one_base + j) + one_weight * rate);
      if (both) store(at.other + j, load(at.other_base + j) + other_weight * rate);
      next = beyond;
      ahead = behind;
      back_face = faces.back;
      front_flux = back_flux;
    }
    store(&state.back_face[j], back_face);
    store(&state.front_flux[j], front_flux);
  }
}

void explicit_kernel(ExplicitTerms::State& state, ColumnView stage, int first, int count,
                     const double* heat, Share one, Share other) {
  (state.motion.order == 4 ? add_columns<4> : add_columns<2>)(state, stage, first, count, heat, one,
                                                              other);
}

void row_kernel(const ExplicitTerms::State& state, const double* c, int columns, const double* heat,
                Share one, Share other) {
  // Each loop reads what the one before stored, shifted by a cell.
  constexpr int block = 256;
  std::array<double, block + 2 * lanes> front;
  std::array<double, block + 2 * lanes> back;
  std::array<double, block + 2 * lanes> flux{state.front_flux[0]};
  const Vector epsilon = all(state.dx * state.dx);
  const Vector per_four_dx = all(0.25 / state.dx);
  const Vector frame = all(state.motion.frame_speed[0]);
  for (int first = 0; first < columns; first += block, flux[0] = flux[block]) {
    const int count = std::min(block, columns - first);
    // 1. The faces of these cells and of the next.
    for (int i = 0; i < count + lanes; i += lanes) {
      const double* const cell = c + first + i;
      const Faces faces = reconstruct(load(cell - 1), load(cell), load(cell + 1), epsilon);
      store(&front[i], faces.front - frame);
      store(&back[i], faces.back - frame);
    }
    // 2. The flux through each one's back face.
    for (int i = 0; i < count; i += lanes)
      store(&flux[i + 1], lax_friedrichs(load(&front[i + 1]), load(&back[i])));
    // 3. All terms.
    for (int i = 0; i < count; i += lanes) {
      const Vector rate = first_lanes(
          count - i, per_four_dx * (load(&flux[i + 1]) - load(&flux[i])) + load(heat + first + i));
      for (const Share& share : {one, other})
        store(share.columns[first + i], load(share.base[first + i]) + all(share.weight) * rate);
    }
  }
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

ExplicitTerms::ExplicitTerms(const Field& grid, FrontMotion motion, double c_far, Isa isa)
    : state_{.rows = grid.rows,
             .dx = grid.dx,
             .dy = grid.dy,
             .c_far = c_far,
             .motion = std::move(motion),
             .back_face = Values(grid.pitch()),
             .front_flux = Values(grid.pitch()),
             .half_slopes = ColumnRing(grid.rows, block)},
      isa_(isa) {
  // Fluxes are counted from u = s_t - s_y^2, so nothing crosses the shock when they equal that of
  // u = 0.
  for (int j = 0; j < grid.rows; ++j) {
    const double ahead = state_.motion.frame_speed[j] + 0.5;
    state_.front_flux[j] = 2 * ahead * ahead;
  }
}

void ExplicitTerms::add(ColumnRing& stage, int first, int count, const double* heat, Share one,
                        Share other) {
  stage.reflect(first, count);
  DETCERT_KERNEL(isa_, explicit_kernel)(state_, stage.view(), first, count, heat, one, other);
}

void ExplicitTerms::add_row(const double* stage, int columns, const double* heat, Share one,
                            Share other) {
  DETCERT_KERNEL(isa_, row_kernel)(state_, stage, columns, heat, one, other);
}

}  // namespace detcert
#endif
