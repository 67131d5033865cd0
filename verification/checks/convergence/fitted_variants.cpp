// The fitted scheme's two other kernels: fourth order in y, and a single row.

#include <cmath>

#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

DETCERT_CHECK(
    quick, "convergence.fourth-order",
    "The fitted scheme's wider differences are of fourth order in y, and have the same limit") {
  constexpr double ell = 0.6;
  const Complex exact = laplace_spectrum(Wave(Parameters{}), ell).leading();
  Study linear{.name = "root",
               .subject = "the growth rate and frequency at fourth order in y",
               .paper = "eq. 3.42",
               .formal_order = 4,
               .spacing = "dy"};
  for (const int rows : {3, 6}) {
    RunSettings run = linear_run({}, "fitted", ell, 0.02, rows);
    run.y_order = 4;
    linear.grids.push_back({run.dy, std::abs(simulated_root(run) - exact)});
  }
  claim_error_falls(linear, std::pow(pi / 6, 4) / 240 * ell / 2 * 1.5,
                    "the compact difference errs by (ell dy)^4 / 240 in ell^2, and |d sigma / d "
                    "ell| is under 1.5");

  // A smooth front of finite amplitude, with the same steps on each grid. The dissipation, which
  // grows with the slope, is of third order.
  const auto front_mode = [](int y_order, int rows, int mode) {
    const RunSettings run{.model = {3.5},
                          .scheme = "fitted",
                          .width = 5,
                          .length = 8,
                          .dx = 0.1,
                          .dy = 5.0 / rows,
                          .t_end = 8,
                          .mode = 1,
                          .amplitude = 0.07,
                          .sample_interval = 0.02,
                          .foil = false,
                          .y_order = y_order};
    const std::vector<double>& x_s = shared_run(run).history.samples.back().x_s;
    double sum = 0;
    for (int j = 0; j < rows; ++j) sum += x_s[j] * std::cos(mode * pi * (j + 0.5) / rows);
    return GridValue{run.dy, sum / rows};
  };
  for (const auto& [name, mode] : {std::pair{"drift", 0}, {"wave", 1}}) {
    const Extrapolation limit = claim_values_converge(
        {name,
         fmt::format("the {} of a smooth front at fourth order in y", name),
         "eq. 3.4, 3.5, 3.6",
         3,
         {front_mode(4, 12, mode), front_mode(4, 24, mode), front_mode(4, 48, mode)},
         "dy"});
    const Extrapolation usual =
        extrapolate({front_mode(2, 24, mode), front_mode(2, 48, mode), front_mode(2, 96, mode)}, 2);
    claim(name, "Both orders extrapolate to the same front", "eq. 3.4, 3.5, 3.6")
        .measured(limit.value)
        .error_bar(limit.gci)
        .expected(usual.value, "second order in y")
        .slack("an index is the error of the finest grid, which extrapolation mostly removes")
        .within(limit.gci + usual.gci, "the sum of the two grid convergence indices");
  }
}

// 650 columns end within a vector, in the third block of the row's kernel.
DETCERT_CHECK(quick, "convergence.single-row",
              "The kernel for one row gives the flow of two equal rows") {
  const auto profile = [](int rows) {
    Simulation simulation({.model = {4.8},
                           .scheme = "fitted",
                           .width = 4,
                           .length = 13,
                           .dx = 0.02,
                           .dy = 4.0 / rows,
                           .t_end = 10,
                           .mode = 0,
                           .sample_interval = 0.01,
                           .foil = false});
    Field& field = simulation.state.field;
    for (int i = 0; i < field.columns; ++i) {
      for (int j = 0; j < rows; ++j) field.column(i)[j] += i / 50 % 2 == 0 ? 0 : 0.1;
    }
    simulation.finish();
    std::vector<double> values{simulation.state.x_s[0]};
    for (int i = 0; i < field.columns; ++i) values.push_back(field.column(i)[0]);
    return values;
  };
  claim("", "One row, with vectors along xi, has the shocks and fans of two equal rows", "eq. 3.4")
      .measured(largest_difference(profile(1), profile(2)))
      .expected(0, "two equal rows")
      .exactly("the same operations, with terms in y that are 0");
}

}  // namespace
}  // namespace detcert
