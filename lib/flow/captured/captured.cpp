#include "detcert/flow/captured/captured.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/flow/captured/shock_reading.hpp"
#include "detcert/flow/captured/stepper.hpp"

namespace detcert {
namespace {

constexpr double unburnt = -0.5;  // c ahead of the shock

class CapturedScheme final : public Scheme {
 public:
  CapturedScheme(const Wave& wave, const RunSettings& settings, const Execution& execution)
      : wave_(wave),
        settings_(settings),
        execution_(execution),
        lead_(static_cast<int>(std::ceil(1.25 / settings.dx)) + 8),
        retention_(sponge_retention(settings, lead_ + settings.columns())),
        heat_release_(wave.forcing(), settings.dx, lead_ + settings.columns(), execution.isa),
        rate_at_shock_([&](double u_s) { return wave.forcing().rate(0, u_s); }, weakest_shock,
                       strongest_shock, 256) {}

  [[nodiscard]] FlowState start(const std::vector<double>& x_s) const override {
    FlowState state;
    Field& field = state.field;
    const double dx = settings_.dx;
    field = Field(lead_ + settings_.columns(), settings_.rows(), dx, settings_.row_height());
    // With x = 0 at a cell's centre, small motions of the front stay within one cell.
    field.right = (std::round(std::ranges::max(x_s) / dx) + lead_ + 0.5) * dx;
    field.fill(field.columns, field.columns + 2, wave_.delta());
    const auto fill_rows = [&](int first, int end) {
      for (int i = 0; i < field.columns; ++i) {
        for (int j = first; j < end; ++j) {
          const double xi = field.x(i) - x_s[j];
          field.column(i)[j] = wave_.mean_u(xi - dx / 2, xi + dx / 2) - 0.5;
        }
      }
    };
    parallel_ranges(field.rows, fill_rows, execution_);
    state.speed = 0.5;
    return state;
  }

  void advance(FlowState& state, double until) override {
    Field& field = state.field;
    std::vector<int> cells = follow_front(state);
    const auto half_source = [&](double time, double dt) {
      return heat_release_.source(field, shock_midway(field, cells, time, dt), dt / 2);
    };
    const CapturedProblem problem{unburnt, retention_, half_source,
                                  [&] { return search_end(field, cells); }};
    const double span = until - state.time;
    const int steps = std::max(
        1, static_cast<int>(std::ceil(span / captured_time_step(field, state.speed) - 1e-9)));
    const double speed =
        take_captured_steps(field, problem, state.time, span / steps, steps, execution_);
    if (!is_bounded(speed)) throw blow_up(field, until);
    // A burst tends to come again, so the bound falls only over several periods of the wave.
    state.speed = std::max(speed, state.speed * (1 - span / 50));
    state.steps += steps;
    state.time = until;
  }

  [[nodiscard]] Front front(const FlowState& state) const override {
    Front front{state.time, {}, {}};
    for (const ShockReading& shock : find_shocks(state)) {
      front.x_s.push_back(state.field.right - shock.depth * state.field.dx);
      front.u_s.push_back(shock.u_s);
    }
    return front;
  }

  const Field& cartesian(const FlowState& state) override { return state.field; }

 private:
  static ShockReading read(const Field& field, int row, int near, int end, double time) {
    if (const auto shock = read_shock(field, row, near, end)) return *shock;
    throw breakdown("the lead shock was lost", time, field.x(near), field.y(row));
  }

  [[nodiscard]] std::vector<ShockReading> find_shocks(const FlowState& state) const {
    const Field& field = state.field;
    std::vector<ShockReading> shocks(field.rows);
    const auto search_rows = [&](int first, int end) {
      for (int j = first; j < end; ++j) shocks[j] = read(field, j, 0, field.columns, state.time);
    };
    parallel_ranges(field.rows, search_rows, execution_);
    return shocks;
  }

  /// Moves the window to keep about lead_ columns ahead of the shock, and returns its cells.
  std::vector<int> follow_front(FlowState& state) const {
    Field& field = state.field;
    std::vector<int> cells(field.rows);
    std::ranges::transform(find_shocks(state), cells.begin(), &ShockReading::cell);
    const int shift = lead_ - std::ranges::min(cells);
    if (std::abs(shift) <= lead_ / 4) return cells;
    if (shift > 0) {
      std::copy_backward(field.column(0), field.column(field.columns - shift),
                         field.column(field.columns));
      field.fill(0, shift, unburnt);
    } else {
      std::copy(field.column(-shift), field.column(field.columns), field.column(0));
      field.fill(field.columns + shift, field.columns, wave_.delta());
    }
    field.right += shift * field.dx;
    for (int& cell : cells) cell += shift;
    return cells;
  }

  [[nodiscard]] int search_end(const Field& field, const std::vector<int>& cells) const {
    return std::min(std::ranges::max(cells) + 8 + lead_ / 4, field.columns);
  }

  /// The shock half a step on. Only the terms of the step in x move it: the splitting does the
  /// rest.
  ShockLine shock_midway(const Field& field, std::vector<int>& cells, double time,
                         double dt) const {
    const int end = search_end(field, cells);
    ShockLine line(field);
    // In a loop of their own, the divisions of one row overlap with those of the next.
    std::vector<ShockReading> shocks(field.rows);
    for (int j = 0; j < field.rows; ++j) shocks[j] = read(field, j, cells[j], end, time);
    for (int j = 0; j < field.rows; ++j) {
      const ShockReading& shock = shocks[j];
      cells[j] = shock.cell;
      line.depth[j] = shock.depth - dt / 2 * (shock.u_s - 1) / 2 / field.dx;
      // One bad node spoils its whole panel of the table, so there the forcing itself is asked.
      double rate = rate_at_shock_(shock.u_s);
      if (!std::isfinite(rate))
        rate = finite_forcing(wave_.forcing().rate(0, shock.u_s), 0, shock.u_s);
      line.u_s[j] =
          std::max(weakest_shock, shock.u_s + dt / 2 * (rate - shock.u_s * shock.slope / 2));
    }
    return line;
  }

  const Wave& wave_;
  RunSettings settings_;
  Execution execution_;
  int lead_;  ///< columns ahead of the shock
  std::vector<double> retention_;
  HeatRelease heat_release_;
  ChebyshevTable rate_at_shock_;
};

}  // namespace

std::unique_ptr<Scheme> captured_scheme(const Wave& wave, const RunSettings& settings,
                                        const Execution& execution) {
  return std::make_unique<CapturedScheme>(wave, settings, execution);
}

}  // namespace detcert
