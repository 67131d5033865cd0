#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/heat/heat_release.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

struct RowComparison {
  std::vector<double> errors;
  double peak = 0;  ///< of the cells' means
};

/// The solvers' source against differences of the forcing's own integral, which it does not use.
std::vector<RowComparison> compare_source(const Forcing& forcing, const Field& field,
                                          const ShockLine& shock) {
  const Source source = heat_release(forcing, field, shock, 2, Execution{}.isa);
  std::vector<RowComparison> rows(field.rows);
  Values column(field.pitch());
  for (int i = 0; i < field.columns; ++i) {
    if (!source(i, 1, column.data())) std::ranges::fill(column, 0);
    for (int j = 0; j < field.rows; ++j) {
      const auto behind = [&](int face) {
        return forcing.remaining(std::min(shock.depth[j] - face, 0.0) * field.dx, shock.u_s[j]);
      };
      const double mean = (behind(i) - behind(i + 1)) / field.dx;
      rows[j].errors.push_back(column[j] / 2 - mean);
      rows[j].peak = std::max(rows[j].peak, mean);
    }
  }
  return rows;
}

DETCERT_CHECK(quick, "znd.cell-source",
              "The source that the solvers use is the cell average of f, cut at the shock") {
  const Field field(400, 3, 0.04, 1);
  ShockLine shock(field);
  std::ranges::copy(std::array{3.0, 10.3, 21.99}, shock.depth.begin());
  std::ranges::copy(std::array{1.0, 0.7, 1.8}, shock.u_s.begin());
  for (const Parameters& model : {Parameters{},
                                  {4.05, 0.02, 1.3},
                                  {4.05, 0.3, 1, "gaussian-fixed"},
                                  {2, 0.2, 1.05, "arrhenius"}}) {
    const Forcing forcing = make_forcing(model);
    std::vector<double> errors;
    for (const RowComparison& row : compare_source(forcing, field, shock))
      errors.push_back(largest(row.errors));
    const double h = field.dx / (2 * std::sqrt(model.beta));
    claim(label(model), "The solvers' source is the cell average of f, cut at the shock", "eq. 4.3")
        .measured(largest(errors))
        .at_most(forcing.gaussian ? std::pow(h, 6) / (2688 * 8 * std::sqrt(model.beta)) + 1e-12
                                  : HeatTable::tolerance,
                 forcing.gaussian
                     ? "the first term that the Hermite series leaves out, plus rounding"
                     : "the table's own test, for an f under 1");
  }
}

/// f = k(u_s) exp(k(u_s) xi) / 8, and twice that behind `jump`.
Forcing exponential(const std::function<double(double)>& k, double jump) {
  return {.rate = [=](double xi,
                      double u_s) { return k(u_s) * std::exp(k(u_s) * xi) / (xi < -jump ? 4 : 8); },
          .remaining =
              [=](double xi, double u_s) {
                return (std::exp(k(u_s) * xi) + std::exp(k(u_s) * std::min(xi, -jump))) / 8;
              },
          .sensitivity = nullptr,
          .reach = 14,
          .scale = 0.3,
          .gaussian = std::nullopt};
}

/// The exponential, and behind a strong shock a spike whose place moves with u_s. It is a tenth as
/// long as the steady wave's `scale`, which is the least that the table promises to see.
Forcing with_hidden_spike() {
  const Forcing plain = exponential([](double) { return 3; }, HUGE_VAL);
  constexpr double width = 0.03;
  const auto height = [](double u_s) { return u_s >= 1.125 ? 0.01 : 0; };
  const auto place = [](double xi, double u_s) {
    return (xi + 15 + std::floor(16 * u_s) * 0.023) / width;
  };
  Forcing forcing = plain;
  forcing.rate = [=](double xi, double u_s) {
    return plain.rate(xi, u_s) +
           height(u_s) * std::exp(-square(place(xi, u_s))) / (width * std::sqrt(pi));
  };
  forcing.remaining = [=](double xi, double u_s) {
    return plain.remaining(xi, u_s) + height(u_s) * std::erfc(-place(xi, u_s)) / 2;
  };
  return forcing;
}

DETCERT_CHECK(quick, "znd.tabulated-source",
              "The table of any forcing gives its cell averages, for weak and strong shocks") {
  // Every fourth u_s is on an edge of a strip, and the first row's shock is outside the field.
  const Field field(500, 61, 0.04, 1);
  ShockLine shock(field);
  for (int j = 0; j < field.rows; ++j) {
    shock.depth[j] = 0.73 * j - 1.5;
    shock.u_s[j] = j < 56 ? 0.5 + j / 64.0 + j % 4 * 0.0031 : 1.5 * (j - 55);
  }
  Forcing gaussian = make_forcing({});
  gaussian.gaussian.reset();
  const std::vector<std::pair<const char*, Forcing>> forcings{
      {"arrhenius", make_forcing({3, 0.3, 1.05, "arrhenius"})},
      {"steep-arrhenius", make_forcing({2, 0.03, 1.5, "arrhenius"})},
      {"gaussian", gaussian},
      {"kink-in-u_s",
       exponential([&](double u_s) { return 3 + 5 * std::abs(u_s - shock.u_s[33] - 1e-5); },
                   HUGE_VAL)},
      {"hidden-spike", with_hidden_spike()},
      {"jump-in-xi", exponential([](double u_s) { return 3 * u_s; }, 0.777)}};
  for (const auto& [name, forcing] : forcings) {
    std::vector<double> errors;
    for (const RowComparison& row : compare_source(forcing, field, shock))
      errors.push_back(largest(row.errors) / std::max(row.peak, 1 / (8 * square(forcing.zeta))));
    claim(name,
          "For u_s from 0.5 to 7.5, a table gives each cell's mean of f, as a share of the row's "
          "largest or of the steady heat release",
          "eq. 4.1")
        .measured(largest(errors))
        .slack("a patch is split until it passes, and then is often far better")
        .at_most(1e-10, "the table tests itself to 4e-11, at points between which it may be worse");
  }
}

DETCERT_CHECK(quick, "znd.tabulated-run",
              "A Gaussian forcing gives the same flow from the table as from its recurrence") {
  for (const std::string& scheme : schemes) {
    const RunSettings settings{.model = {4.5},
                               .scheme = scheme,
                               .width = 6,
                               .length = 8,
                               .dx = 0.02,
                               .dy = 0.25,
                               .t_end = 10,
                               .mode = 1,
                               .amplitude = 0.2,
                               .foil = false};
    Forcing tabulated = make_forcing(settings.model);
    tabulated.gaussian.reset();
    claim(scheme, "A Gaussian from a table gives the flow that its recurrence gives",
          "eq. 4.1, 4.3")
        .measured(largest_difference(Simulation(settings, tabulated).finish().samples.back().u_s,
                                     shared_run(settings).history.samples.back().u_s))
        .slack("the table's error changes sign many times along a row")
        .at_most(1e-10,
                 "the table's tolerance of 5e-12 in f, for ten time units, with room to double");
  }
}

}  // namespace
}  // namespace detcert
