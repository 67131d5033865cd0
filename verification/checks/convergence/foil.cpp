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
double total_trace(const std::string& scheme, double dx, double interval) {
  const Foil& foil = shared_run({.model = {4.8},
                                 .scheme = scheme,
                                 .width = 10,
                                 .dx = dx,
                                 .dy = 5 * dx,
                                 .t_end = 25,
                                 .mode = 2,
                                 .amplitude = 1e-4,
                                 .sample_interval = interval})
                         .foil;
  return std::accumulate(foil.values.begin(), foil.values.end(), 0.0) * foil.pixel * 5 * dx;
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

  constexpr double interval = 0.25;
  std::vector<double> limits;
  double corrections = 0;
  for (const char* scheme : {"captured", "fitted"}) {
    const double fine = total_trace(scheme, 0.025, interval);
    const double correction = fine - total_trace(scheme, 0.05, interval);
    limits.push_back(fine + correction);
    corrections += std::abs(correction);
  }
  claim("schemes", "Both schemes extrapolate to the same total trace", "eq. 4.6")
      .measured(limits[1])
      .expected(limits[0], "the captured scheme")
      .within(corrections / 2, "half the two first-order corrections, for the next order");
  claim("sampling", "The total trace hardly depends on how often the foil is exposed", "eq. 4.6")
      .measured(total_trace("fitted", 0.05, interval / 2))
      .expected(total_trace("fitted", 0.05, interval), "half as many exposures")
      .within({0, interval / 4 * pi / 2 * 0.13},
              "each exposure stands for the interval before it, which adds half an interval of the "
              "last: at most pi / 2 times the growth rate of 0.13, as a share");
}

}  // namespace
}  // namespace detcert
