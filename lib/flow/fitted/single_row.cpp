#include <algorithm>
#include <array>

#include "detcert/flow/fitted/steps.hpp"
#include "detcert/flow/simd/largest.hpp"

namespace detcert {
namespace {

constexpr int margin = padded(1);

/// Writes f of each cell side by side, where a source pads each cell to a whole column.
void gather_heat(const Source& source, int columns, Values& heat) {
  constexpr int block = 16;
  std::array<double, block * margin> padded_heat{};
  std::ranges::fill(heat, 0);
  for (int first = 0; first < columns; first += block) {
    const int count = std::min(block, columns - first);
    if (!source(first, count, padded_heat.data())) continue;
    for (int i = 0; i < count; ++i) heat[first + i] = padded_heat[i * margin];
  }
}

}  // namespace

void take_single_row_steps(FlowState& state, FittedProblem& problem, double until, Isa isa) {
  Field& field = state.field;
  // Each stage is held whole, without padding. The step ends in the place of Y0.
  std::array<Values, 3> rows{Values(margin + padded(field.columns) + 2 * margin)};
  const auto row = [&](int k) { return ColumnView{rows[k % 3].data() + margin, 1}; };
  for (int i = 0; i < field.columns + 2; ++i) *row(0)[i] = *field.column(i);
  const auto largest = [&] { return largest_magnitude(isa, row(0)[0], row(0)[field.columns]); };
  Values heat(padded(field.columns));
  Stages stages(state, problem, isa);
  double fastest = largest();
  for (; state.time < until && is_bounded(fastest); fastest = largest()) {
    stages.begin(row(0), fastest, until);
    rows[1] = rows[2] = rows[0];
    for (int k = 0; k < 3; ++k) {
      Stages::Terms terms = stages.start(k, row(k));
      gather_heat(terms.heat, field.columns, heat);
      const auto [one, other] = stages.explicit_weights(k);
      terms.flow.add_row(row(k)[0], field.columns, heat.data(), {row(k + 1), one},
                         {row(k + 2), other});
    }
  }
  for (int i = 0; i < field.columns; ++i) *field.column(i) = *row(0)[i];
  if (!is_bounded(fastest)) throw blow_up(field, state.time);
}

}  // namespace detcert
