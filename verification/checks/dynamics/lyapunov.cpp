#include "detcert/dynamics/lyapunov.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/dynamics/grids.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/checks/dynamics/citation.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/known/exact_values.hpp"
#include "verification/support/measures/measures.hpp"

namespace detcert {
namespace {

void claim_verdict(const std::string& name, const Lyapunov& found, Lyapunov::Verdict verdict,
                   const std::string& source) {
  claim(name, "The verdict on the flow is " + to_text(verdict), conclusions)
      .measured(found.verdict == verdict ? 1 : 0)
      .expected(1, source)
      .exactly("1 if it is; " + found.reason);
}

DETCERT_CHECK(quick, "dynamics.known-exponents",
              "The Lyapunov exponents of the ZND wave are its growth rates") {
  const std::vector<Row> rows = exact_rows("known-eigenvalues");
  const auto known = std::ranges::find_if(
      rows, [](const Row& row) { return model_of(row) == Parameters{} && row.at("ell") == 0.6; });
  if (known == rows.end()) throw BadInput("known-eigenvalues.csv lacks the default mode");
  // A flat front stays flat, however unstable it is.
  const RunSettings flat{.width = pi / 0.6,
                         .length = 12,
                         .dx = 0.1,
                         .dy = 0.5,
                         .t_end = 360,
                         .amplitude = 0,
                         .y_order = 4};
  const LyapunovRun run = lyapunov_run(flat, make_forcing({}), 3);
  claim("pair", "On the ZND wave the two largest exponents are its mode's growth rate", "eq. 3.42")
      .measured((run.exponents[0].value + run.exponents[1].value) / 2)
      .expected(known->known("re_sigma"))
      .within(2e-4, "the Floquet exponent is 7e-5 off on this grid; the pair's swaying cancels");
  claim("third", "The third belongs to the planar mode, which is nearly neutral", "eq. 3.42")
      .measured(run.exponents[2].value)
      .expected(0.0, "alpha is 0.002 under the planar onset")
      .within(1 / 240.0, "it sways by less than a factor of e in the 240 units of time");
}

DETCERT_CHECK(quick, "dynamics.verdicts",
              "A steady flow and a periodic one get those verdicts from their Lyapunov exponents") {
  const auto verdict_at = [](double alpha) {
    const RunSettings grid{.width = 5, .length = 8, .dx = 0.125, .dy = 0.42, .t_end = 1800};
    return lyapunov(grid, make_forcing({.alpha = alpha}), 1, {available_cores()});
  };
  claim_verdict("steady", verdict_at(3), Lyapunov::Verdict::steady,
                "alpha is under the first onset");
  const Lyapunov periodic = verdict_at(3.5);
  claim_verdict("regular", periodic, Lyapunov::Verdict::regular, "it is the stored limit cycle");
  claim("zero", "A periodic flow has the exponent 0", conclusions)
      .measured(periodic.exponents[0].value)
      .error_bar(periodic.exponents[0].error)
      .expected(0.0, "the shift in t")
      .slack(estimate_under_test)
      .within(periodic.exponents[0].error, "its own error bar");
}

/// The rms distance in u_s between two captured runs at each time from 1500 on, when u in one of
/// them is changed by 1e-4 of itself. Smaller changes would drown in the shock's jumps between
/// cells.
std::vector<double> captured_distances(const Parameters& model, std::int64_t seed) {
  const RunSettings run{.model = model,
                        .length = 32,
                        .t_end = 2700,
                        .seed = seed,
                        .sample_interval = 0.5,
                        .foil = false};
  Simulation one(run);
  while (one.state.time < 1500) one.advance();
  Simulation other(run);
  other.state = one.state;
  Field& field = other.state.field;
  for (int i = 0; i < field.columns; ++i) {
    for (int j = 0; j < field.rows; ++j)
      field.column(i)[j] += 1e-4 * (field.column(i)[j] + 0.5) * std::cos(field.y(j) / 2);
  }
  std::vector<double> distances;
  while (!one.done())
    distances.push_back(root_mean_square(plus(one.advance().u_s, -1, other.advance().u_s)));
  return distances;
}

DETCERT_CHECK(full, "dynamics.chaotic-cells",
              "The verdicts on the paper's cells agree with how close captured runs part") {
  Table table{"The paper's cases in a width of 20",
              {"alpha", "zeta", "exponent", "error", "captured_1", "captured_2"}};
  const std::vector<Parameters> models{{3.5}, {4.05, 0.1, 1.1}, {4.05}, {4.1}, {4.3}, {4.5}, {4.8}};
  for (const Parameters& model : models) {
    const Forcing forcing = make_forcing(model);
    const std::string name = fmt::format("a{}-z{}", model.alpha, model.zeta);
    const bool chaotic = model.alpha > 4.4;
    const Lyapunov found = lyapunov(lyapunov_grid(20, forcing), forcing, 1, {available_cores()});
    claim_verdict(name, found, chaotic ? Lyapunov::Verdict::chaotic : Lyapunov::Verdict::regular,
                  "the captured runs below");
    const std::vector<double> apart = parallel_map(std::vector{1, 2}, [&](int seed) {
      const std::vector<double> distances = captured_distances(model, seed);
      return root_mean_square(std::span(distances).last(400));
    });
    table.rows.push_back({model.alpha, model.zeta, found.exponents[0].value,
                          found.exponents[0].error, apart[0], apart[1]});
    ClaimBuilder twins = claim(name + "-captured",
                               chaotic ? "Two captured runs that start close together part"
                                       : "Two captured runs that start close together stay so",
                               conclusions);
    if (chaotic) {
      twins.measured(std::min(apart[0], apart[1]))
          .at_least(0.05, "half the deviation of u_s itself");
    } else {
      twins.measured(largest(apart)).at_most(0.01, "the jitter of a captured u_s is a few dx^2");
    }
  }
  current_record().tables.push_back(table);
}

DETCERT_CHECK(full, "dynamics.false-chaos",
              "Chaos that comes from the sponge's reflections is not called chaos") {
  const Forcing forcing = make_forcing({.alpha = 4.8});
  RunSettings grid = lyapunov_grid(10, forcing);
  grid.length = 18;
  const Lyapunov found = lyapunov(grid, forcing, 1, {available_cores()});
  claim("", "Chaos that comes from the sponge's reflections does not get that verdict", conclusions)
      .measured(found.verdict == Lyapunov::Verdict::chaotic ? 1 : 0)
      .expected(0, "the cells at alpha 4.8 in a width of 10 are regular in lengths from 24 up")
      .exactly("1 if it does; " + found.reason);
}

DETCERT_CHECK(full, "dynamics.narrow-cells",
              "At alpha = 4.8 in a width of 10 the cells are regular, if the domain is long") {
  const RunSettings grid{
      .scheme = "fitted", .width = 10, .length = 24, .dx = 0.085, .dy = 0.27, .t_end = 9600};
  claim_verdict("", lyapunov(grid, make_forcing({.alpha = 4.8}), 1, {available_cores()}),
                Lyapunov::Verdict::regular, "the slow cycle of their foil");
}

DETCERT_CHECK(full, "dynamics.two-attractors",
              "At alpha = 4.5 regular cells exist beside the chaotic ones") {
  const Forcing forcing = make_forcing({.alpha = 4.5});
  RunSettings doubled = lyapunov_grid(20, forcing);
  doubled.mode = 2;
  doubled.amplitude = 0.2;
  // The start's symmetry holds the flow on an unstable orbit, with the exponent 0.005. Rounding
  // takes some 7000 time units to break it, and that must fall in the third that is left out.
  doubled.t_end = 24000;
  const RunSettings longer = coarse_long_grid(doubled, forcing);
  const auto runs = parallel_map(std::vector{doubled, longer}, [&](const RunSettings& run) {
    return lyapunov_run(run, forcing, 1);
  });
  claim("", "Beside the chaos at alpha 4.5 in a width of 20, two waves stay regular", conclusions)
      .measured(largest(std::vector{runs[0].exponents[0].value, runs[1].exponents[0].value}))
      .at_most(1e-3, "the bound of the verdict regular, on each of its two grids");
}

}  // namespace
}  // namespace detcert
