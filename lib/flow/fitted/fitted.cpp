#include "detcert/flow/fitted/fitted.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/flow/fitted/front_motion.hpp"
#include "detcert/flow/fitted/steps.hpp"

namespace detcert {
namespace {

class FittedScheme final : public Scheme {
 public:
  FittedScheme(const Wave& wave, const RunSettings& settings, const Execution& execution,
               std::vector<double> retention)
      : wave_(wave),
        settings_(settings),
        execution_(execution),
        problem_{wave.delta(), std::move(retention), settings.y_order,
                 HeatRelease(wave.forcing(), settings.dx, settings.columns(), execution.isa)} {}

  [[nodiscard]] FlowState start(const std::vector<double>& x_s) const override {
    FlowState state;
    Field& field = state.field;
    field = Field(settings_.columns(), settings_.rows(), settings_.dx, settings_.row_height());
    for (int i = 0; i < field.columns; ++i) {
      field.fill(i, i + 1, wave_.mean_u(-(i + 1) * field.dx, -i * field.dx) - 0.5);
    }
    field.fill(field.columns, field.columns + 2, wave_.delta());
    state.x_s = x_s;
    return state;
  }

  void advance(FlowState& state, double until) override {
    if (state.field.rows == 1) return take_single_row_steps(state, problem_, until, execution_.isa);
    take_fitted_steps(state, problem_, until, execution_);
  }

  [[nodiscard]] Front front(const FlowState& state) const override {
    Front front{state.time, state.x_s, {}};
    for (int j = 0; j < state.field.rows; ++j) {
      front.u_s.push_back(shock_state(state.field, j));
      require_shock(front.u_s.back(), state.time, state.x_s[j], state.field.y(j));
    }
    return front;
  }

  /// Shifts each row by the overlap of the two grids, which conserves u.
  const Field& cartesian(const FlowState& state) override {
    const Field& field = state.field;
    if (shifted_.values.size() != field.values.size()) shifted_ = field;
    shifted_.right = window_end(state);
    std::vector<int> whole(field.rows);
    std::vector<double> part(field.rows);
    for (int j = 0; j < field.rows; ++j) {
      const double depth = (shifted_.right - state.x_s[j]) / field.dx;
      whole[j] = static_cast<int>(depth);
      part[j] = depth - whole[j];
    }
    const auto shift_columns = [&](int first, int end) {
      const double* const values = field.column(0);
      const std::ptrdiff_t pitch = field.pitch();
      for (int i = first; i < end; ++i) {
        double* const out = shifted_.column(i);
        for (int j = 0; j < field.rows; ++j) {
          const auto c = [&](int cell) { return cell < 0 ? -0.5 : values[cell * pitch + j]; };
          out[j] = c(i - whole[j]) + part[j] * (c(i - whole[j] - 1) - c(i - whole[j]));
        }
      }
    };
    parallel_ranges(field.columns, shift_columns, execution_);
    return shifted_;
  }

 private:
  const Wave& wave_;
  RunSettings settings_;
  Execution execution_;
  FittedProblem problem_;
  Field shifted_;
};

}  // namespace

std::unique_ptr<Scheme> fitted_scheme(const Wave& wave, const RunSettings& settings,
                                      const Execution& execution) {
  return fitted_scheme_with_sponge(wave, settings, execution,
                                   sponge_retention(settings, settings.columns()));
}

std::unique_ptr<Scheme> fitted_scheme_with_sponge(const Wave& wave, const RunSettings& settings,
                                                  const Execution& execution,
                                                  std::vector<double> retention) {
  return std::make_unique<FittedScheme>(wave, settings, execution, std::move(retention));
}

}  // namespace detcert
