#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "detcert/analysis/statistics.hpp"
#include "detcert/model/manufactured.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/harness/claim.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"
#include "verification/support/runs/runs.hpp"

namespace detcert {
namespace {

constexpr double dy_over_dx = 5;

double exposure_error(int refinement) {
  constexpr double time = 3;
  Field field(300 * refinement, 16 * refinement, 0.04 / refinement, pi / 16 / refinement);
  field.right = manufactured_half_length;
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j)
      field.column(i)[j] = manufactured(field.x(i), field.y(j), 0).u;
  }
  Foil foil{field.rows, -4, 2 * field.dx, {}};
  expose(foil, field, field.columns, time, 2, Execution{});
  std::vector<double> errors;
  for (int i = 1; foil.x(i) < 7; ++i) {
    const double x = foil.x(i) - time / 2;
    for (int j = 0; j < field.rows; ++j) {
      errors.push_back(
          std::abs(foil.column(i)[j] - std::exp(-x * x) * std::hypot(2 * x * std::sin(field.y(j)),
                                                                     std::cos(field.y(j)))));
    }
  }
  return mean(errors);
}

/// Of a small smooth wave: behind shocks, a captured flow has noise whose variation does not
/// converge.
const Foil& small_wave_foil(double alpha, std::string_view scheme, double dx,
                            double interval = 0.25) {
  return shared_run({.model = {alpha},
                     .scheme = std::string(scheme),
                     .width = 10,
                     .length = 20,
                     .dx = dx,
                     .dy = dy_over_dx * dx,
                     .t_end = 25,
                     .mode = 2,
                     .amplitude = 1e-4,
                     .sample_interval = interval})
      .foil;
}

/// The start of a captured shock leaves a mark on every grid, before x = 3. The weight rises from
/// 0 beyond it, so that the edges of pixels do not count. The planar wave is stable, since a shock
/// that pulsates through the cells leaves more such marks.
double late_trace(const std::string& scheme, double dx) {
  const Foil& foil = small_wave_foil(3.9, scheme, dx);
  double moment = 0;
  for (int i = 0; i < foil.pixels(); ++i) {
    moment += std::max(0.0, foil.x(i) - 4) *
              std::accumulate(foil.column(i), foil.column(i) + foil.rows, 0.0);
  }
  return moment * foil.pixel * dy_over_dx * dx;
}

double total_trace(double interval) {
  constexpr double dx = 0.05;
  const Foil& foil = small_wave_foil(4.8, "fitted", dx, interval);
  return std::accumulate(foil.values.begin(), foil.values.end(), 0.0) * foil.pixel *
         (dy_over_dx * dx);
}

// With u = y, v_x = 1 and v_y = 0 up to both ends, where the manufactured flow is at rest.
DETCERT_CHECK(quick, "convergence.foil-ends",
              "The soot foil exposes each column once, at its place in the lab frame") {
  Field field(12, 5, 0.1, 0.5);
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j) field.column(i)[j] = field.y(j);
  }
  Foil foil{field.rows, -2, 0.3, {}};
  expose(foil, field, 10, 3, 2, Execution{});
  double total = 0;
  double moment = 0;
  for (int i = 0; i < foil.pixels(); ++i) {
    total += foil.column(i)[2] * foil.pixel;
    moment += foil.column(i)[2] * foil.pixel * foil.x(i);
  }
  claim("total", "A uniform gradient exposes each column asked for, once, and no other", "eq. 4.6")
      .measured(total)
      .expected(2, "a duration of 2 over a length of 1")
      .within(1e-14, "rounding");
  claim("centre", "Its trace is centred on those columns, in the lab frame", "eq. 4.6")
      .measured(moment / total)
      .expected(1, "x = -1/2 + t/2 at t = 3")
      .within(1e-14, "rounding");
}

DETCERT_CHECK(quick, "convergence.foil",
              "The soot foil of a known flow converges to its exact trace") {
  Study study{"exposure", "the foil of a known flow, in the lab frame", "eq. 4.6"};
  for (const int refinement : {1, 2, 4})
    study.grids.push_back({0.04 / refinement, exposure_error(refinement)});
  claim_error_falls(study, 1.3e-4,
                    "dy^2 / 6 of the mean |grad v| of 0.2, and half as much from the pixels");

  const double fitted = late_trace("fitted", 0.025);
  claim("schemes", "Once the start has passed, both schemes leave the same trace", "eq. 4.6")
      .measured(late_trace("captured", 0.025))
      .expected(fitted, "the fitted scheme")
      .within(std::abs(fitted - late_trace("fitted", 0.05)),
              "its change from a grid twice as coarse, which at first order is its error");
  constexpr double interval = 0.25;
  claim("sampling", "The total trace hardly depends on how often the foil is exposed", "eq. 4.6")
      .measured(total_trace(interval / 2))
      .expected(total_trace(interval), "half as many exposures")
      .within({0, interval / 4 * pi / 2 * 0.13},
              "each exposure stands for the interval before it, which adds half an interval of the "
              "last: at most pi / 2 times the growth rate of 0.13, as a share");
}

}  // namespace
}  // namespace detcert
