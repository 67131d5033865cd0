// A cell's mean of f is the difference of H, the heat released since the shock, between its faces.
// So the cut cell is no special case, and the cells add up to the whole heat release.
#include "detcert/flow/heat/heat_release.hpp"

#include <algorithm>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "detcert/flow/heat/heat_release.cpp"
#include <hwy/foreach_target.h>

#include "detcert/flow/simd/vector-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace detcert::HWY_NAMESPACE {

/// As many rows as a vector holds, each on its way through the patches of its own strip. Places
/// count cells from the right face of column 0.
struct HeatLanes {
  using Lanes = std::array<double, lanes>;

  /// Moves the rows on to the patches that hold a face.
  void enter_patches(double face, double per_dx) {
    for (int lane = 0; lane < lanes; ++lane) {
      if (face <= end[lane]) continue;
      while (face > depth[lane] + patch[lane]->to * per_dx) ++patch[lane];
      const HeatPatch& entered = *patch[lane];
      for (int n = 0; n < HeatPatch::powers; n += lanes) {
        Vector sum = load(&entered.terms[0][n]);
        for (int m = 1; m < HeatPatch::modes; ++m)
          sum = sum + all(weights[lane][m]) * load(&entered.terms[m][n]);
        Lanes some_terms;
        store(some_terms.data(), sum);
        for (int k = 0; k < lanes; ++k) terms[n + k][lane] = some_terms[k];
      }
      start[lane] = depth[lane] + entered.from * per_dx;
      end[lane] = depth[lane] + entered.to * per_dx;
    }
    first_end = std::ranges::min(end);
    store(t_per_cell.data(), all(2) / (load(end.data()) - load(start.data())));
  }

  /// Writes `scale` times the rise of H over each cell.
  void fill(int first, int count, double per_dx, double scale, double* HWY_RESTRICT out,
            std::ptrdiff_t pitch) {
    Vector before = load(released.data());
    for (int i = 0; i < count;) {
      if (first + i + 1 > first_end) enter_patches(first + i + 1, per_dx);
      for (const int stop =
               static_cast<int>(std::min<double>(count, std::floor(first_end) - first));
           i < stop; ++i) {
        const Vector heat = heat_at(all(first + i + 1));
        store(out + i * pitch, all(scale) * (heat - before));
        before = heat;
      }
    }
    store(released.data(), before);
  }

  /// H by Estrin's scheme, whose products do not wait for one another as Horner's do.
  [[nodiscard]] HWY_INLINE Vector heat_at(Vector face) const {
    const Vector t = (face - load(start.data())) * load(t_per_cell.data()) - all(1);
    const Vector t2 = t * t;
    const Vector t4 = t2 * t2;
    const auto cubic = [&](int n) HWY_ATTR {
      return (load(terms[n].data()) + t * load(terms[n + 1].data())) +
             t2 * (load(terms[n + 2].data()) + t * load(terms[n + 3].data()));
    };
    static_assert(HeatPatch::powers == 16);
    return (cubic(0) + t4 * cubic(4)) + (t4 * t4) * (cubic(8) + t4 * cubic(12));
  }

  // Ahead of the shock, H = 0.
  alignas(64) std::array<Lanes, HeatPatch::powers> terms{};
  Lanes start{}, end{}, t_per_cell{};  ///< of the patch
  Lanes released{};                    ///< H at the last face
  Lanes depth{};                       ///< of the shock
  double first_end = -HUGE_VAL;
  std::array<const HeatPatch*, lanes> patch{};
  std::array<HeatPatch::Weights, lanes> weights{};
};

Source tabulated_source(HeatTable& table, const Field& field, const ShockLine& shock,
                        double weight) {
  std::vector<HeatLanes> groups(field.pitch() / lanes);
  for (HeatLanes& group : groups) group.end.fill(HUGE_VAL);
  std::vector<std::shared_ptr<const HeatStrip>> strips;
  double from = HUGE_VAL;
  double to = 0;
  for (int j = 0; j < field.rows; ++j) {
    if (strips.empty() || !strips.back()->holds(shock.u_s[j]))
      strips.push_back(table.strip(shock.u_s[j]));
    const HeatStrip& strip = *strips.back();
    HeatLanes& group = groups[j / lanes];
    const int lane = j % lanes;
    group.depth[lane] = group.end[lane] = shock.depth[j];
    group.patch[lane] = strip.patches.data();
    group.weights[lane] = strip.weights(shock.u_s[j]);
    group.start[lane] = shock.depth[j] - 1;
    from = std::min(from, shock.depth[j]);
    to = std::max(to, shock.depth[j] + strip.patches.back().from / field.dx);
  }
  for (HeatLanes& group : groups) {
    group.enter_patches(0, 1 / field.dx);
    store(group.released.data(), group.heat_at(all(0)));
  }
  return [groups = std::move(groups), strips = std::move(strips), from, to, weight,
          per_dx = 1 / field.dx, pitch = field.pitch()](int first, int count, double* out) mutable {
    if (first + count <= from || first > to + 1) return false;
    for (std::size_t k = 0; k < groups.size(); ++k)
      groups[k].fill(first, count, per_dx, weight * per_dx, out + k * lanes, pitch);
    return true;
  };
}

}  // namespace detcert::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace detcert {

Source HeatRelease::source(const Field& field, const ShockLine& shock, double weight) {
  if (forcing_.gaussian)
    return gaussian_heat_release(*forcing_.gaussian, field, shock, weight, isa_);
  return DETCERT_KERNEL(isa_, tabulated_source)(table_, field, shock, weight);
}

Source heat_release(const Forcing& forcing, const Field& field, const ShockLine& shock,
                    double weight, Isa isa) {
  const double columns = field.columns - std::min(0.0, std::ranges::min(shock.depth));
  return HeatRelease(forcing, field.dx, columns, isa).source(field, shock, weight);
}

}  // namespace detcert
#endif
