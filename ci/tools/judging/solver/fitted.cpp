#include "fitted.hpp"

#include <algorithm>

namespace judged {
namespace {

/// Of Lax and Friedrichs' splitting. It covers the speed of u towards the shock and away from it.
constexpr double splitting_speed = 0.65;

}  // namespace

Fitted::Fitted(const Setup& setup)
    : setup_(setup),
      rows_(static_cast<int>(setup.rows)),
      nodes_(static_cast<int>(setup.cells) + 1),
      cells_(rows_ * nodes_),
      first_(setup, 1),
      second_(setup, 2) {
  const int order = static_cast<int>(setup.order);
  const double k = std::max(setup.stretch, 1e-6);
  for (int i = 0; i < nodes_; ++i) {
    const double depth = setup.length * std::sinh(k * i / setup.cells) / std::sinh(k);
    depths.push_back(depth);
    metric_.push_back(setup.length * k * std::cosh(k * i / setup.cells) / std::sinh(k) /
                      setup.cells);
    retention_.push_back(std::exp(-setup.damping(depth)));
    mu_.push_back((setup.damping(depth + 1e-5) - setup.damping(depth - 1e-5)) / 2e-5);
    // No stencil reaches past the shock. Past the far end the last node goes on.
    const auto from = [&](int first) {
      return Stencil(std::max(first, -i), std::max(first, -i) + order, 1);
    };
    upwind_.push_back(from((order + 2) / 2 - order));
    downwind_.push_back(from(-(order + 2) / 2));
    // Euler and Maclaurin's formula.
    const int first = std::clamp(-2, -i, nodes_ - 5 - i);
    Stencil& correction = correction_.emplace_back(first, first + 4, 1);
    const Stencil third(first, first + 4, 3);
    for (int n = 0; n < 5; ++n)
      correction.weights[n] = order > 2 ? third.weights[n] / 720 - correction.weights[n] / 12 : 0;
  }
  u_y_ = w_ = w_y_ = forward_ = backward_ = scratch_ = Values(cells_);
}

Values Fitted::start(const Values& front) const {
  Values state;
  for (const double depth : depths) {
    const double x = 6 - depth;
    for (int j = 0; j < rows_; ++j) {
      state.push_back(setup_.manufactured != 0
                          ? 0.25 - x * std::exp(-x * x) * std::cos(setup_.y(j))
                          : setup_.steady(depth) + setup_.kick * std::exp(-depth * depth));
    }
  }
  state.insert(state.end(), front.begin(), front.end());
  return state;
}

/// Solves W_d = values - mu W from W = 0 at the shock, in place.
void Fitted::integrate(Values& values) {
  for (int i = 0; i < nodes_; ++i) {
    const double factor = metric_[i] / retention_[i];
    for (int j = 0; j < rows_; ++j) scratch_[i * rows_ + j] = factor * values[i * rows_ + j];
  }
  Values sum(rows_);
  for (int i = 0; i < nodes_; ++i) {
    double* const out = &values[static_cast<std::size_t>(i) * rows_];
    const double* const here = &scratch_[static_cast<std::size_t>(i) * rows_];
    for (int j = 0; j < rows_; ++j) out[j] = here[j] / 2;
    for (int n = 0; n < 5 && setup_.order > 2; ++n) {
      for (int j = 0; j < rows_; ++j)
        out[j] += correction_[i].weights[n] * here[(correction_[i].first + n) * rows_ + j];
    }
    for (int j = 0; j < rows_; ++j) {
      if (i == 0) sum[j] = -out[j];
      out[j] = (sum[j] + out[j]) * retention_[i];
      sum[j] += here[j];
    }
  }
}

void Fitted::add_slope(const Values& values, const std::vector<Stencil>& stencils,
                       Values& result) const {
  for (int i = 0; i < nodes_; ++i) {
    for (int n = 0; n < std::ssize(stencils[i].weights); ++n) {
      const int node = std::min(i + stencils[i].first + n, nodes_ - 1);
      const double weight = stencils[i].weights[n] / metric_[i];
      for (int j = 0; j < rows_; ++j) result[i * rows_ + j] += weight * values[node * rows_ + j];
    }
  }
}

void Fitted::add_source(double time, const Values& felt, Values& rates) const {
  for (int j = 0; j < rows_; ++j) {
    const double induction = setup_.induction(felt[j]);
    const double amplitude = setup_.amplitude(induction);
    for (int i = 0; i < nodes_; ++i) {
      if (setup_.manufactured == 0) {
        rates[i * rows_ + j] += amplitude * setup_.bell(depths[i] - induction);
        continue;
      }
      const double x = 6 - depths[i];
      const double g = std::exp(-x * x) * std::cos(setup_.y(j));
      const double wave = g * std::cos(time);
      rates[i * rows_ + j] += setup_.heat * (x * g * std::sin(time) +
                                             (0.25 - x * wave) * (2 * x * x - 1) * wave - wave / 2);
    }
  }
}

// With the depth d = -xi:  u_t = (u^2/2 - s_t u - s_y v)_d - v_y + f,  w_d = -u_y - mu v.
void Fitted::find_rates(double time, const Values& state, const Values& felt, Values& rates) {
  const Setup& factors = setup_;
  const bool still = setup_.manufactured != 0;
  Values s_y(rows_);
  Values s_yy(rows_);
  Values s_t(rows_);
  first_.apply(&state[cells_], s_y.data());
  second_.apply(&state[cells_], s_yy.data());
  for (int j = 0; j < rows_; ++j) {
    s_t[j] = still ? 0 : factors.speed * state[j] / 2 + factors.jump * s_y[j] * s_y[j];
    rates[cells_ + j] = still ? 0 : s_t[j] - 0.5;
  }
  for (int i = 0, at = 0; i < nodes_; ++i) {
    first_.apply(&state[at], &u_y_[at]);
    second_.apply(&state[at], &w_y_[at]);
    for (int j = 0; j < rows_; ++j, ++at) {
      const double shear_y = factors.shear * (s_yy[j] * state[at] + s_y[j] * u_y_[at]);
      w_[at] = mu_[i] * factors.shear * s_y[j] * state[at] - factors.u_y * u_y_[at];
      w_y_[at] = mu_[i] * shear_y - factors.u_y * w_y_[at];
      rates[at] = factors.v_y * shear_y;
    }
  }
  integrate(w_);
  integrate(w_y_);
  for (int i = 0, at = 0; i < nodes_; ++i) {
    for (int j = 0; j < rows_; ++j, ++at) {
      const double u = state[at];
      const double v = w_[at] - factors.shear * s_y[j] * u;
      const double flux =
          factors.flux * u * u / 2 - factors.frame * s_t[j] * u - factors.slant * s_y[j] * v;
      forward_[at] = (flux + splitting_speed * u) / 2;
      backward_[at] = (flux - splitting_speed * u) / 2;
      rates[at] -= factors.v_y * w_y_[at];
    }
  }
  add_slope(forward_, upwind_, rates);
  add_slope(backward_, downwind_, rates);
  add_source(time, felt, rates);
  // The inflow at the far end, and at both ends of the manufactured problem.
  std::fill_n(&rates[cells_ - rows_], rows_, 0);
  if (still) std::fill_n(rates.begin(), rows_, 0);
}

}  // namespace judged
