#include "detcert/flow/run/transfer.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "detcert/numerics/interpolation.hpp"

namespace detcert {
namespace {

/// The cells behind a captured shock that it smears.
constexpr double smeared_cells = 3;

/// Linear between the cells' centres, and on past the first and the last.
double between_centres(const Field& field, double place, int row) {
  const int i = std::clamp(static_cast<int>(place - 0.5), 0, field.columns - 2);
  return std::lerp(field.column(i)[row], field.column(i + 1)[row], place - 0.5 - i);
}

Field behind_captured_shock(const Simulation& run, const Front& front) {
  const Field& fixed = run.state.field;
  const double dx = fixed.dx;
  const double shock = (fixed.right - std::ranges::min(front.x_s)) / dx;
  Field attached(fixed.columns - static_cast<int>(shock) - 1, fixed.rows, dx, fixed.dy);
  for (int j = 0; j < fixed.rows; ++j) {
    const auto c = [&](double cells) {
      return between_centres(fixed, (fixed.right - front.x_s[j]) / dx + cells, j);
    };
    for (int i = 0; i < attached.columns; ++i) {
      const double cells = i + 0.5;
      attached.column(i)[j] =
          cells < smeared_cells
              ? std::lerp(front.u_s[j] - 0.5, c(smeared_cells), cells / smeared_cells)
              : c(cells);
    }
  }
  return attached;
}

}  // namespace

AttachedFlow::AttachedFlow(const Simulation& run, int rows) {
  const Front front = run.front();
  const Field own = run.state.x_s.empty() ? behind_captured_shock(run, front) : run.state.field;
  if (is_spectral(run.settings())) faces_ = element_faces(run.settings());
  field_ = Field(own.columns, rows, own.dx, run.settings().width / rows);
  for (int j = 0; j < rows; ++j) {
    const std::vector<double> weights = cosine_weights(own.rows, (j + 0.5) / rows);
    const auto in_row = [&](const double* column) {
      return std::inner_product(weights.begin(), weights.end(), column, 0.0);
    };
    for (int i = 0; i < own.columns; ++i) field_.column(i)[j] = in_row(own.column(i));
    x_s_.push_back(in_row(front.x_s.data()));
  }
}

double AttachedFlow::extent() const {
  return faces_.empty() ? field_.columns * field_.dx : faces_.back();
}

double AttachedFlow::c(double depth, int row) const {
  return faces_.empty() ? between_centres(field_, depth / field_.dx, row)
                        : value_at(depth, faces_, field_.column(0) + row, field_.pitch());
}

void add_to_flow(FlowState& state, const RunSettings& settings, const std::vector<double>& x_s,
                 const std::function<double(double, int)>& change) {
  Field& field = state.field;
  for (int j = 0; j < field.rows; ++j) {
    const auto in_row = [&](double depth) { return change(depth, j); };
    const std::vector<double> terms =
        is_spectral(settings) ? project(in_row, element_faces(settings)) : std::vector<double>{};
    for (int i = 0; i < field.columns; ++i) {
      const double far = (state.x_s.empty() ? x_s[j] : 0) - field.x(i) + field.dx / 2;
      const double shocked = std::clamp(far, 0.0, field.dx);
      double& c = field.column(i)[j];
      if (!terms.empty()) {
        c += terms[i];
      } else if (shocked > 0) {
        c += in_row(far - shocked / 2) * shocked / field.dx;
      }
      if (state.x_s.empty()) state.speed = std::max(state.speed, c);
    }
  }
}

}  // namespace detcert
