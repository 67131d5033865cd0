// Runs that name no length, over the whole range of the model.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/flow/run/transfer.hpp"
#include "detcert/numerics/parallel.hpp"
#include "detcert/stability/growth.hpp"
#include "detcert/stability/normal_modes.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/runs/random_models.hpp"

namespace detcert {
namespace {

/// The most that a chosen length lets the far end move sigma, with room for the fit.
constexpr double far_end_shift = 5e-5;

struct LinearCase {
  RunSettings coarse;
  /// Above zeta = 1.8 the root is born at the cut-off, and the stable wave has none.
  std::optional<Complex> exact;
};

/// The run starts from the normal mode itself. Any other start also excites the waves at the
/// cut-off, which decay only as a power of t and would hide a stable root.
Complex root_of_run(const RunSettings& settings, Complex sigma) {
  constexpr double spacing = 0.005;
  Simulation run(settings);
  const double length = run.settings().length;
  std::vector<double> xi;
  for (int i = 0; i * spacing < length + 1; ++i) xi.push_back(-i * spacing);
  const std::vector<ModeShape> mode = mode_shape(run.wave(), pi / settings.width, sigma, xi);
  const std::vector<double> x_s = initial_front(settings);
  add_to_flow(run.state, run.settings(), x_s, [&](double depth, int row) {
    if (depth >= length) return 0.0;
    const auto i = static_cast<std::size_t>(depth / spacing);
    const double share = depth / spacing - std::floor(depth / spacing);
    return x_s[row] * std::lerp(mode[i].u.real(), mode[i + 1].u.real(), share);
  });
  return fit_oscillation(mode_signal(run.finish(settings.t_end / 2), 1)).sigma;
}

/// The rate at which it changes from the second quarter of the run to the last.
double decay_of_a_ripple(const RunSettings& settings) {
  const FrontHistory history = Simulation(settings).finish();
  const auto size = [&](double from) {
    const FrontHistory part =
        history.between(from * settings.t_end, (from + 0.25) * settings.t_end);
    return root_mean_square(mode_signal(part, 1).value);
  };
  return std::log(size(0.75) / size(0.25)) / (settings.t_end / 2);
}

LinearCase linear_case(const Parameters& model, double ell, const std::string& scheme) {
  const Wave wave(model);
  const std::optional<Root> root = growth_curve(wave, {ell}).points.front().root;
  const bool is_near = root && root->sigma.real() > -0.1;
  const double cells_in_a_feature = scheme == "captured" ? 6 : scheme == "fitted" ? 4 : 2.01;
  // What a length of 20 reflects is back by t = 50 at zeta = 1.4.
  return {{.model = model,
           .scheme = scheme,
           .width = pi / ell,
           .dx = std::min(wave.forcing().scale, 0.4) / cells_in_a_feature,
           .dy = pi / ell / (scheme == "spectral" ? 4 : 8),
           .t_end = 90,
           .mode = 1,
           .amplitude = 1e-7,
           .foil = false,
           .y_order = scheme == "fitted" ? 4 : 2},
          is_near ? std::optional{root->sigma} : std::nullopt};
}

struct FoundRoot {
  Complex sigma;
  double error;
};

/// By Richardson's rule at the scheme's order, in y and then in x. Their errors can cancel, so the
/// error bar adds the sizes of the two corrections.
FoundRoot extrapolated_root(const LinearCase& linear) {
  RunSettings more_rows = linear.coarse;
  if (!is_spectral(more_rows)) more_rows.dy /= 2;
  RunSettings fine = more_rows;
  fine.dx /= 2;
  if (!linear.exact) return {decay_of_a_ripple(fine), 0};
  const Complex best = root_of_run(fine, *linear.exact);
  const Complex middle = root_of_run(more_rows, *linear.exact);
  const Complex rough = is_spectral(fine) ? middle : root_of_run(linear.coarse, *linear.exact);
  const double order = fine.scheme == "captured" ? 2 : fine.scheme == "fitted" ? 3 : 5;
  const Complex in_x = (best - middle) / (std::pow(2, order) - 1);
  const Complex in_y = (middle - rough) / (std::pow(2, order) - 1);
  return {best + in_x + in_y, std::abs(in_x) + std::abs(in_y)};
}

void study_onsets(std::uint64_t seed, const std::vector<std::string>& forcings,
                  double least_arrhenius) {
  Random random(seed);
  std::vector<LinearCase> cases;
  for (const std::string& forcing : forcings) {
    const auto [model, ell] =
        draw_model_at_onset(random, forcing, forcing == "arrhenius" ? least_arrhenius : 0.02);
    for (const double share : {0.95, 1.05}) {
      Parameters beside = model;
      beside.alpha *= share;
      for (const std::string& scheme : all_schemes)
        cases.push_back(linear_case(beside, ell, scheme));
    }
  }
  const std::vector<FoundRoot> found = parallel_map(cases, extrapolated_root);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const RunSettings& run = cases[i].coarse;
    ClaimBuilder growth = claim(
        fmt::format("{}-{}-{}", i / 6 + 1, i % 6 < 3 ? "stable" : "unstable", run.scheme),
        fmt::format("So it does at alpha {:.3f}, beta {:.3f} and zeta {:.3f} ({})", run.model.alpha,
                    run.model.beta, run.model.zeta, run.model.forcing_name()),
        "eq. 3.42, 4.1, 4.2");
    if (!cases[i].exact) {
      growth.measured(found[i].sigma.real()).at_most(0, "there is no root, so a ripple must decay");
      continue;
    }
    growth.measured(found[i].sigma)
        .error_bar(found[i].error)
        .expected(*cases[i].exact, "the Laplace route")
        .slack("the far end's share is far less where the mode is far from its cut-off")
        .within(found[i].error + far_end_shift,
                "Richardson's corrections, and what the far end may move a root");
  }
}

DETCERT_CHECK(quick, "convergence.any-onset",
              "On both sides of a random model's onset, each scheme meets the exact root") {
  study_onsets(1, {"gaussian", "gaussian-fixed", "arrhenius"}, 0.2);
}

DETCERT_CHECK(full, "convergence.any-onset-many",
              "On both sides of many random models' onsets, each scheme meets the exact root") {
  std::vector<std::string> forcings;
  for (int round = 0; round < 4; ++round)
    forcings.insert(forcings.end(),
                    {"gaussian", "gaussian", "gaussian-fixed", "arrhenius", "formula"});
  study_onsets(2, forcings, 0.02);
}

DETCERT_CHECK(quick, "convergence.far-end",
              "Where a length of 20 makes a stable wave grow, the model's own length does not") {
  for (const std::string& scheme : all_schemes) {
    LinearCase linear = linear_case({4.75, 0.1, 1.4}, pi / 3.4, scheme);
    const FoundRoot found = extrapolated_root(linear);
    claim(scheme, "At alpha 4.75 and zeta 1.4 the mode decays as the exact root says", "eq. 3.42")
        .measured(found.sigma)
        .error_bar(found.error)
        .expected(linear.exact.value(), "the Laplace route")
        .within(found.error + far_end_shift,
                "Richardson's corrections, and what the far end may move a root");
    linear.coarse.length = 20;
    claim(scheme + "-short", "In a length of 20 it does not", "eq. 3.42")
        .measured(extrapolated_root(linear).sigma)
        .expected(linear.exact.value(), "the Laplace route")
        .beyond(found.error + far_end_shift, "the same tolerance");
  }
}

}  // namespace
}  // namespace detcert
