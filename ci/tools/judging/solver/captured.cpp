#include "captured.hpp"

#include <algorithm>

namespace judged {
namespace {

/// The x of the right end.
constexpr double ahead = 1;

}  // namespace

Captured::Captured(const Setup& setup)
    : setup_(setup),
      rows_(static_cast<int>(setup.rows)),
      columns_(static_cast<int>(setup.cells)),
      dx_((setup.length + ahead) / setup.cells),
      // A slanted shock lies in other cells in the next row.
      smeared_(4 + static_cast<int>(0.3 * setup.dy() / dx_)),
      second_(setup, 2) {
  for (int i = 0; i < columns_; ++i) depths.push_back((i + 0.5) * dx_);
}

Values Captured::start(const Values& front) const {
  Values state;
  for (const double from_end : depths) {
    for (const double s : front) {
      const double far = from_end + dx_ / 2 - ahead + s;  // the depth of the cell's far face
      const double burnt = std::clamp(far, 0.0, dx_);
      state.push_back(burnt / dx_ * setup_.steady(far - burnt / 2));
    }
  }
  return state;
}

// u_s comes from beyond the smeared cells, and the shock is placed so as to keep their mass.
std::pair<double, double> Captured::shock(const Values& state, int row) const {
  const auto u = [&](int i) { return state[i * rows_ + row]; };
  int cell = smeared_;
  while (cell + 2 * smeared_ < columns_ && u(cell) < 0.4) ++cell;
  const int clean = cell + smeared_;
  double mass = 0;
  for (int i = cell - smeared_; i < clean; ++i) mass += u(i);
  return {ahead - (clean - mass / u(clean)) * dx_, u(clean)};
}

void Captured::find_rates(double /*time*/, const Values& state, const Values& felt, Values& rates) {
  Values phi(rows_);
  Values centre(rows_);
  for (int at = 0; at < rows_ * columns_; at += rows_) {
    for (int j = 0; j < rows_; ++j) {
      centre[j] = phi[j] + setup_.v_y * dx_ / 2 * state[at + j];
      phi[j] += setup_.v_y * dx_ * state[at + j];
    }
    second_.apply(centre.data(), &rates[at]);
  }
  for (int j = 0; j < rows_; ++j) {
    const auto u = [&](int i) { return state[std::clamp(i, 0, columns_ - 1) * rows_ + j]; };
    const auto flux = [&](int face) {
      const double sonic = 0.5 / setup_.flux;
      const double speed = std::max({u(face) - sonic, sonic - u(face - 1), 0.0});
      return setup_.flux * speed * speed / 2;
    };
    const double s = shock(state, j).first;
    const double induction = setup_.induction(shock(felt, j).second);
    const double amplitude = setup_.amplitude(induction);
    double outflow = flux(0);
    for (int i = 0; i < columns_; ++i) {
      const double inflow = flux(i + 1);
      const double far = (i + 1) * dx_ - ahead + s;
      const double burnt = std::clamp(far, 0.0, dx_);
      rates[i * rows_ + j] +=
          (inflow - outflow + burnt * amplitude * setup_.bell(far - burnt / 2 - induction)) / dx_;
      outflow = inflow;
    }
  }
}

}  // namespace judged
