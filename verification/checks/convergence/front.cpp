// The front of a smooth flow of finite amplitude, point by point. Averages would hide a zigzag.

#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

constexpr const char* jump_conditions = "eq. 3.6, 3.7";

RunSettings bent_start(const std::string& scheme, double dx) {
  return {.model = {3.5},
          .scheme = scheme,
          .width = 5,
          .length = 8,
          .dx = dx,
          .dy = 5 * dx,
          .t_end = 8,
          .mode = 1,
          .amplitude = 0.07,
          .foil = false};
}

/// One run less another, in every row at every sample.
std::vector<double> differences(const RunSettings& one, const RunSettings& other,
                                std::vector<double> Front::*part) {
  const std::vector<const Run*> runs = shared_runs({one, other});
  std::vector<double> result;
  for (std::size_t i = 0; i < runs[0]->history.samples.size(); ++i) {
    const std::vector<double>& left = runs[0]->history.samples[i].*part;
    const std::vector<double>& right = runs[1]->history.samples.at(i).*part;
    for (std::size_t j = 0; j < left.size(); ++j) result.push_back(left[j] - right.at(j));
  }
  return result;
}

std::vector<double> between_schemes(double dx, std::vector<double> Front::*part) {
  return differences(bent_start("captured", dx), bent_start("fitted", dx), part);
}

DETCERT_CHECK(quick, "convergence.front", "The captured and fitted fronts converge to each other") {
  Study rms{"u_s", "the captured u_s against the fitted one, in rms,", jump_conditions};
  Study worst{"worst-u_s", "the captured u_s at its worst point", jump_conditions};
  Study place{"x_s", "the captured x_s at its worst point", jump_conditions};
  for (const double dx : {0.04, 0.02, 0.01}) {
    rms.grids.push_back({dx, root_mean_square(between_schemes(dx, &Front::u_s))});
    worst.grids.push_back({dx, largest(between_schemes(dx, &Front::u_s))});
    place.grids.push_back({dx, largest(between_schemes(dx, &Front::x_s))});
  }
  claim_error_falls(rms, 2.5e-5, "dy^2 / 12 times the u_yy of 0.1 behind the shock");
  claim_error_falls(worst, 1e-4, "dx^2, where the kink that the start leaves in u meets the shock");
  claim_error_falls(place, 1e-4, "half the rms error of u_s, over 8 time units");
}

// What is left of the zigzag does not shrink with dx, and takes over from here on.
DETCERT_CHECK(full, "convergence.fine-front",
              "The captured front still converges on a very fine grid") {
  const auto error = [](double dx) {
    return GridValue{dx, root_mean_square(between_schemes(dx, &Front::u_s))};
  };
  claim("order", "From dx = 0.01 to 0.005 the rms error of the captured u_s still falls",
        jump_conditions)
      .measured(observed_order(error(0.01), error(0.005)))
      .at_least(1, "the order promised down to this grid");
  claim("floor", "On that grid no point is further off than the zigzag that is left",
        jump_conditions)
      .measured(largest(between_schemes(0.005, &Front::u_s)))
      .at_most(1e-4, "s_y^3, with the slope of 0.044");
}

DETCERT_CHECK(quick, "convergence.thin-rows",
              "Very thin rows do not excite the front's shortest modes") {
  // Here dy^2 / dx sets the captured time step, and a step too long shows as a checkerboard.
  const RunSettings settings{
      .model = {4.5}, .width = 5, .length = 8, .dx = 0.1, .dy = 0.05, .t_end = 100, .foil = false};
  const FrontHistory late = shared_run(settings).window();
  const auto size_of = [&](int first_mode) {
    double sum = 0;
    for (int mode = first_mode; mode < first_mode + 20; ++mode)
      sum += root_mean_square(mode_signal(late, mode).value);
    return sum;
  };
  claim("", "On rows thinner than the cells are long, the front's shortest modes are its weakest",
        jump_conditions)
      .measured(size_of(80) / size_of(50))
      .at_most(1, "the spectrum of a front falls");
}

DETCERT_CHECK(quick, "convergence.fitted-time",
              "The fitted scheme converges in time at its order") {
  // The grid stays, and the samples force steps shorter than the Courant limit.
  Study study{.name = "u_s",
              .subject = "the fitted u_s against that with half the time step",
              .paper = "eq. 3.4, 3.5",
              .formal_order = 3,
              .spacing = "dt"};
  const auto last_u_s = [](double dt) {
    RunSettings settings = bent_start("fitted", 0.125);
    settings.sample_interval = dt;
    settings.amplitude = 1e-3;
    return shared_run(settings).history.samples.back().u_s;
  };
  for (const double dt : {0.08, 0.04, 0.02})
    study.grids.push_back({dt, largest_difference(last_u_s(dt), last_u_s(dt / 2))});
  claim_error_falls(study, 4e-9, "(omega dt)^3 omega t / 24 of a wave of 0.002, with omega = 0.9");
}

}  // namespace
}  // namespace detcert
