#include "detcert/flow/spectral/spectral.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "detcert/flow/spectral/stepper.hpp"

namespace detcert {
namespace {

/// Sets one row of `cells` to the means of c over them. Its shock lies `gap` behind their right
/// end.
void average_row(const Field& field, const std::vector<double>& faces, int j, double gap,
                 Field& cells) {
  const double per_cell = 1 / cells.dx;
  int i = 1;  // the left face of cell i - 1
  const auto depth = [&] { return i * cells.dx - gap; };
  for (; i <= cells.columns && depth() < 0; ++i) cells.column(i - 1)[j] = -0.5;
  // The integrals of c from the shock to the last face of a cell, and of an element.
  double before = -0.5 * (depth() - cells.dx);
  double near = 0;
  for (int e = 0; i <= cells.columns; ++e) {
    const double half = (faces[e + 1] - faces[e]) / 2;
    // The integral of P_k is (P_(k+1) - P_(k-1)) / (2 k + 1), and that of P_0 is P_1 + P_0.
    std::array<double, element_terms + 1> integral{near};
    for (int k = 0; k < element_terms; ++k) {
      const double part = half / (2 * k + 1) * field.column(e * element_terms + k)[j];
      integral[k + 1] += part;
      integral[std::max(k - 1, 0)] += k == 0 ? part : -part;
    }
    for (; i <= cells.columns && depth() < faces[e + 1]; ++i) {
      const auto p = legendre<element_terms + 1>((depth() - faces[e]) / half - 1);
      const double here = std::inner_product(p.begin(), p.end(), integral.begin(), 0.0);
      cells.column(i - 1)[j] = (here - std::exchange(before, here)) * per_cell;
    }
    near += 2 * half * field.column(e * element_terms)[j];
  }
}

class SpectralScheme final : public Scheme {
 public:
  SpectralScheme(const Wave& wave, const RunSettings& settings, const Execution& execution)
      : wave_(wave),
        settings_(settings),
        execution_(execution),
        stepper_(wave, settings, execution) {}

  [[nodiscard]] FlowState start(const std::vector<double>& x_s) const override {
    FlowState state{.field = Field(stepper_.problem().front_column(), settings_.rows(),
                                   settings_.dx, settings_.row_height()),
                    .x_s = x_s,
                    .tails = Tails{}};
    add_profile(state.field, settings_, [&](double depth) { return wave_.u(-depth) - 0.5; });
    return state;
  }

  void add_kick(FlowState& state, const std::vector<double>& /*x_s*/, double kick) const override {
    add_profile(state.field, settings_,
                [&](double depth) { return kick * portable::exp(-square(depth)); });
  }

  void advance(FlowState& state, double until) override { stepper_.advance(state, until); }

  [[nodiscard]] Front front(const FlowState& state) const override {
    Front front{state.time, state.x_s, {}};
    for (int j = 0; j < state.field.rows; ++j)
      front.u_s.push_back(0.5 + near_value(state.field.column(0) + j, state.field.pitch()));
    return front;
  }

  /// Over the length alone, since the absorber rules beyond it.
  const Field& cartesian(const FlowState& state) override {
    const Field& field = state.field;
    if (cells_.rows == 0) cells_ = Field(settings_.columns(), field.rows, field.dx, field.dy);
    cells_.right = window_end(state);
    parallel_rows(field.rows, execution_, [&](int low, int high) {
      for (int j = low; j < high; ++j)
        average_row(field, stepper_.problem().faces, j, cells_.right - state.x_s[j], cells_);
    });
    return cells_;
  }

 private:
  const Wave& wave_;
  RunSettings settings_;
  Execution execution_;
  SpectralStepper stepper_;
  Field cells_;
};

}  // namespace

std::unique_ptr<Scheme> spectral_scheme(const Wave& wave, const RunSettings& settings,
                                        const Execution& execution) {
  return std::make_unique<SpectralScheme>(wave, settings, execution);
}

std::optional<std::string> excess_of(const Tails& tails, const Tails& limits) {
  const bool across = tails.y > limits.y;
  if (!across && tails.x <= limits.x) return std::nullopt;
  return fmt::format(
      "the tail of its modes in {0} reached {1:.2g}. If a smaller d{0} does not shrink that, a "
      "shock has reached the front; use --scheme fitted",
      across ? 'y' : 'x', across ? tails.y : tails.x);
}

void add_profile(Field& field, const RunSettings& settings, const Profile& profile) {
  const std::vector<double> coefficients = project(profile, element_faces(settings));
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j) field.column(i)[j] += coefficients[i];
  }
}

}  // namespace detcert
