#include "stepper.hpp"

#include <algorithm>

namespace judged {

Stepper::Stepper(const Setup& setup, Method& method)
    : setup_(setup), method_(method), rows_(static_cast<int>(setup.rows)) {
  const Across second(setup, 2);
  for (int a = 0; a < rows_; ++a) {
    symbols_.push_back(setup.v_y * setup.u_y * second.symbol(a));
    for (int b = 0; b < rows_; ++b) {
      to_modes_.push_back((b == 0 ? 1.0 : 2.0) / rows_ * std::cos(b * pi * (a + 0.5) / rows_));
      to_rows_.push_back(std::cos(a * pi * (b + 0.5) / rows_));
    }
  }
  for (std::size_t i = 0; i < method.depths.size(); ++i) {
    retention_.push_back(std::exp(setup.damping(method.depths[i > 0 ? i - 1 : 0]) -
                                  setup.damping(method.depths[i])));
  }
}

/// (1 - dt J) new = change, where J is the second difference in y of the integral from the right.
void Stepper::solve(double dt, Values& change) const {
  const auto transform = [&](const Values& matrix, const double* from, double* to) {
    std::fill_n(to, rows_, 0);
    for (int a = 0; a < rows_; ++a) {
      for (int b = 0; b < rows_; ++b) to[b] += matrix[a * rows_ + b] * from[a];
    }
  };
  const Values& depths = method_.depths;
  Values modes(rows_);
  Values before(rows_);
  Values integral(rows_);
  // The last column of a fitted grid is held.
  for (std::size_t i = 0; i + (setup_.captured == 0 ? 1 : 0) < depths.size() && rows_ > 1; ++i) {
    const double half = i > 0 ? (depths[i] - depths[i - 1]) / 2 : depths[0];
    transform(to_modes_, &change[i * rows_], modes.data());
    for (int m = 0; m < rows_; ++m) {
      integral[m] = retention_[i] * (integral[m] + half * before[m]);
      before[m] = (modes[m] + dt * symbols_[m] * integral[m]) / (1 - dt * symbols_[m] * half);
      integral[m] += half * before[m];
    }
    transform(to_rows_, before.data(), &change[i * rows_]);
  }
}

void Stepper::step(double time, double dt, Values& state) {
  const int order = setup_.euler != 0 ? 1 : static_cast<int>(setup_.order);
  Values first_rates(state.size());
  method_.find_rates(time, state, state, first_rates);
  Values result = state;
  for (int steps = 1; steps <= order; ++steps) {
    const double h = dt / steps;
    Values moved = state;
    Values change = first_rates;
    for (int n = 0; n < steps; ++n) {
      if (n > 0) method_.find_rates(time + n * h, moved, setup_.lag != 0 ? state : moved, change);
      for (double& rate : change) rate *= h;
      solve(h, change);
      for (std::size_t i = 0; i < state.size(); ++i) moved[i] += change[i];
    }
    double weight = 1;
    for (int other = 1; other <= order; ++other)
      weight *= other == steps ? 1 : static_cast<double>(steps) / (steps - other);
    for (std::size_t i = 0; i < state.size(); ++i) result[i] += weight * (moved[i] - state[i]);
  }
  state = result;
}

}  // namespace judged
