#include "detcert/flow/spectral/stepper.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/flow/simd/largest.hpp"
#include "detcert/flow/spectral/spectral.hpp"

namespace detcert {
namespace {

/// Courant numbers, each about a tenth under its limit. In d it is taken with the spacing of the
/// terms. In y it is taken with 1 / ell, and is less for the drift along a slope, which stiff waves
/// share, than for the sound that runs along the front.
constexpr double courant_in_depth = 0.56;
constexpr double courant_of_drift = 1.2;
constexpr double courant_of_sound = 3.2;

/// Hyperviscosity takes out what shocks behind the front put into the highest modes. It damps mode
/// m of N at the rate (pi / dy) (m / N)^12, so that the lower half loses next to nothing.
SpectralProblem problem_of(const Wave& wave, const RunSettings& settings, const Values& ell) {
  SpectralProblem problem{wave, element_faces(settings), ell, ell};
  for (int m = 0; m < settings.rows(); ++m) {
    const double share = static_cast<double>(m) / settings.rows();
    problem.ell_squared[m] = square(ell[m]);
    problem.damping[m] = pi / settings.row_height() * square(square(share * share * share));
  }
  return problem;
}

void require_resolved(const Tails& tails, const FlowState& state, int row) {
  const std::optional<std::string> excess = excess_of(tails, ringing_tails);
  if (!excess) return;
  const ComputationError error = breakdown("the front is too sharp for the spectral scheme",
                                           state.time, state.x_s[row], state.field.y(row));
  throw FrontTooSharp(error.what() + (": " + *excess));
}

}  // namespace

SpectralStepper::SpectralStepper(const Wave& wave, const RunSettings& settings, Execution execution)
    : execution_(std::move(execution)),
      transform_(settings.rows(), settings.width),
      problem_(problem_of(wave, settings, transform_.ell)),
      absorber_(problem_.faces, settings.length, transform_.ell) {
  constexpr int group = CosineTransform::group;
  start_ = stage_ = flow_ = slopes_ = rates_ =
      Field((problem_.tail_column() / group + 1) * group, settings.rows(), settings.dx,
            settings.row_height());
  explicit_.fill(start_);
  implicit_.fill(start_);
}

/// Makes the sum of the terms the start of the next step, and looks at its front.
void SpectralStepper::settle(std::span<const Term> terms, FlowState& state) {
  const int rows = flow_.rows;
  solve_stiff_term(problem_, terms, 0, start_, implicit_[0], execution_);
  for (int m = first_tail_mode(rows); m < rows; ++m)
    start_.column(problem_.tail_column())[m] = near_value(start_.column(0) + m, start_.pitch());
  transform_.to_rows(start_, flow_, slopes_, execution_);
  std::copy_n(flow_.column(problem_.front_column()), rows, state.x_s.begin());
  Tails& worst = state.tails.value();
  for (int j = 0; j < rows; ++j) {
    const Tails here{std::abs(flow_.column(element_terms - 1)[j]),
                     std::abs(flow_.column(problem_.tail_column())[j])};
    require_shock(0.5 + near_value(flow_.column(0) + j, flow_.pitch()), state.time, state.x_s[j],
                  flow_.y(j));
    require_resolved(here, state, j);
    worst = {std::max(worst.x, here.x), std::max(worst.y, here.y)};
  }
}

/// Of the flow whose rows were found last, and which has these modes.
void SpectralStepper::find_rates(const Field& modes, int stage) {
  find_explicit_rates(problem_, flow_, slopes_, rates_, execution_);
  transform_.to_modes(rates_, explicit_[stage], execution_);
  absorber_.add_rates(modes, explicit_[stage], execution_);
}

/// Signals run in d at u - u_s / 2, and in y at 2 s_y and sqrt(u_s / 2). One element alone is
/// stable at over three times the Courant number of many, so the mean of three counts.
double SpectralStepper::steps_per_time() const {
  const double largest_ell = flow_.rows > 1 ? pi / flow_.dy : 0;
  double most = 0;
  for (int j = 0; j < flow_.rows; ++j) {
    const double half_u_s = (0.5 + near_value(flow_.column(0) + j, flow_.pitch())) / 2;
    std::array<double, 3> crossings{};
    double in_depth = 0;
    for (int e = 0; e < problem_.elements(); ++e) {
      const double speed = std::abs(flow_.column(e * element_terms)[j] + 0.5 - half_u_s);
      crossings = {speed / (problem_.faces[e + 1] - problem_.faces[e]), crossings[0], crossings[1]};
      in_depth = std::max(in_depth, crossings[0] + crossings[1] + crossings[2]);
    }
    const double across =
        2 * std::abs(slopes_.column(problem_.front_column())[j]) / courant_of_drift +
        std::sqrt(half_u_s) / courant_of_sound;
    most = std::max(most, square(in_depth / 3 * element_terms / courant_in_depth) +
                              square(across * largest_ell));
  }
  return std::sqrt(most);
}

void SpectralStepper::step(double dt, FlowState& state) {
  std::vector<Term> terms;
  terms.reserve(2 * std::size_t{ark::stages});
  const auto add = [&](double weight, const Field& rates) {
    if (weight != 0) terms.push_back({dt * weight, rates.column(0)});
  };
  find_rates(start_, 0);
  for (int i = 1; i < ark::stages; ++i) {
    terms = {{1, start_.column(0)}};
    for (int j = 0; j < i; ++j) {
      add(ark::explicit_weights[i][j], explicit_[j]);
      add(ark::implicit_weights[i][j], implicit_[j]);
    }
    solve_stiff_term(problem_, terms, dt * ark::diagonal, stage_, implicit_[i], execution_);
    transform_.to_rows(stage_, flow_, slopes_, execution_);
    find_rates(stage_, i);
  }
  terms = {{1, stage_.column(0)}};
  for (int j = 0; j < ark::stages; ++j) add(ark::final_weight(j), explicit_[j]);
  settle(terms, state);
}

void SpectralStepper::advance(FlowState& state, double until) {
  Field& field = state.field;
  std::copy(field.column(0), field.column(field.columns), flow_.column(0));
  std::ranges::copy(state.x_s, flow_.column(field.columns));
  // Columns are transformed in pairs, so what the last call left here would reach the last bits.
  flow_.fill(field.columns + 1, flow_.columns, 0);
  transform_.to_modes(flow_, stage_, execution_);
  settle(std::array{Term{1, stage_.column(0)}}, state);
  while (state.time < until) {
    const double steps = std::ceil((until - state.time) * steps_per_time());
    const double dt = (until - state.time) / steps;
    state.time = steps > 1 ? state.time + dt : until;
    ++state.steps;
    step(dt, state);
    if (!is_bounded(largest_magnitude(execution_.isa, flow_, 0, field.columns)))
      throw breakdown("the flow blew up behind the front", state.time, state.x_s[0], flow_.y(0));
  }
  std::copy(flow_.column(0), flow_.column(field.columns), field.column(0));
}

}  // namespace detcert
