#include "detcert/analysis/signals/pulsation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/dynamics/bifurcation.hpp"
#include "detcert/dynamics/lyapunov.hpp"
#include "detcert/numerics/parallel.hpp"
#include "verification/checks/dynamics/citation.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/measures/measures.hpp"
#include "verification/support/measures/study.hpp"

namespace detcert {
namespace {

/// The authors' earlier 1D model.
RunSettings one_row(double alpha, double dx, const std::string& scheme = "fitted",
                    double t_end = 1200) {
  return {.model = {alpha, 0.1, 1, "gaussian-fixed"},
          .scheme = scheme,
          .width = 1,
          .length = 6,
          .dx = dx,
          .dy = 1,
          .t_end = t_end,
          .foil = false,
          .kick = 0.05};
}

Pulsation pulsation_of(const RunSettings& run) {
  return measure_pulsation(mode_signal(Simulation(run).finish(run.t_end / 2), 0));
}

DETCERT_CHECK(quick, "dynamics.kick", "A kick raises u_s at the start by its size") {
  for (const std::string& scheme : all_schemes) {
    RunSettings run = one_row(4, 0.02, scheme);
    const double kicked = Simulation(run).front().u_s[0];
    run.kick = 0;
    claim(scheme, "A kick raises u_s at the start by its size", "")
        .measured(kicked - Simulation(run).front().u_s[0])
        .expected(0.05, "the kick")
        .slack("the spectral scheme takes the kick's own value at the shock")
        .within(2e-5,
                "a parabola through cells up to 0.1 behind misses 0.05 xi^4 / 2, a few times");
  }
}

DETCERT_CHECK(
    quick, "dynamics.pulsation",
    "The 1D pulsations have the maxima of a public solver, and the period of Newton's orbit") {
  // From runs of ShahzebAamir/NeuralNetworkSolverforShockWaveChaos, with 200 points on a length
  // of 6.
  const std::vector<std::pair<double, std::vector<double>>> outside{{4.5, {1.1107}},
                                                                    {4.85, {1.18089, 1.10266}}};
  for (const auto& [alpha, maxima] : outside) {
    const std::vector runs{one_row(alpha, 0.02), one_row(alpha, 0.02, "captured"),
                           one_row(alpha, 0.1, "spectral")};
    const std::vector<Pulsation> found = parallel_map(runs, pulsation_of);
    for (std::size_t i = 0; i < runs.size(); ++i) {
      claim(fmt::format("{}-a{}", runs[i].scheme, alpha),
            "The 1D pulsation has the maxima of a public WENO5 solver, and no others", conclusions)
          .measured(largest_difference(found[i].maxima, maxima))
          .expected(0.0, "the WENO5 solver")
          .within(i != 1 ? 5e-5 : 4e-4,
                  i != 1 ? "the outside values' four decimals" : "a captured u_s jitters by dx^2");
    }
    const Forcing forcing = make_forcing(runs[0].model);
    const Orbit orbit = find_orbit(one_row(alpha, 0.04), forcing, static_cast<int>(maxima.size()));
    claim(fmt::format("period-a{}", alpha),
          "Its period is that of the orbit that Newton's method finds", conclusions)
        .measured(found[1].period)
        .expected(orbit.period, "the fitted scheme's return map")
        .within(
            {0, 1e-4},
            "the captured period moves by 2e-4 of itself from dx = 0.04, at second order or more");
  }
}

/// Plain runs either side of a doubling, a quarter of the way to the next one.
void claim_runs_double(const Doubling& doubling, double gap, const RunSettings& run) {
  const int pulses = doubling.orbit.waves;
  const auto counts = parallel_map(std::vector{-0.25, 0.25}, [&](double side) {
    RunSettings beside = run;
    beside.model.alpha = doubling.alpha + side * gap;
    return pulsation_of(beside).maxima.size();
  });
  for (const int side : {0, 1}) {
    claim(fmt::format("{}-{}-{}", run.scheme, pulses, side == 0 ? "below" : "above"),
          "A plain run's period doubles where the multiplier is -1", conclusions)
        .measured(counts[side])
        .expected(pulses << side, "the orbit's pulses, or twice as many")
        .exactly("a count");
  }
}

DETCERT_CHECK(quick, "dynamics.first-doublings",
              "Plain 1D runs double their period where the multiplier is -1") {
  const std::vector<Doubling> found = doubling_cascade(one_row(4.6, 0.08), 2);
  const double gap = found[1].alpha - found[0].alpha;
  claim_runs_double(found[0], gap, one_row(0, 0.08, "fitted", 2400));
  claim_runs_double(found[1], gap / 4, one_row(0, 0.08, "fitted", 2400));
}

DETCERT_CHECK(full, "dynamics.feigenbaum",
              "The gaps between the 1D period doublings shrink by Feigenbaum's constant") {
  const std::vector spacings{0.04, 0.04 * std::sqrt(2), 0.08};
  const auto found =
      parallel_map(spacings, [](double dx) { return doubling_cascade(one_row(4.6, dx), 5); });
  const auto limit_of = [&](const auto& measure) {
    std::vector<GridValue> values;
    for (std::size_t i = 0; i < spacings.size(); ++i)
      values.push_back({spacings[i], measure(found[i])});
    return extrapolate(values, 3);
  };
  Table table{"The period doublings of gaussian-fixed at zeta = 1",
              {"pulses", "alpha", "gci", "order", "ratio", "ratio_gci"}};
  std::vector<Extrapolation> ratios;
  for (std::size_t n = 0; n < found[0].size(); ++n) {
    const Extrapolation alpha = limit_of([&](const auto& all) { return all[n].alpha; });
    if (n >= 2) {
      ratios.push_back(limit_of([&](const auto& all) {
        return (all[n - 1].alpha - all[n - 2].alpha) / (all[n].alpha - all[n - 1].alpha);
      }));
    }
    table.rows.push_back({2 << n, alpha.value, alpha.gci, alpha.order,
                          n >= 2 ? ratios.back().value : NAN, n >= 2 ? ratios.back().gci : NAN});
    claim(fmt::format("gci-{}", 2 << n), "A doubling's GCI is small", conclusions)
        .measured(alpha.gci)
        .at_most(2e-4, "a tenth of the last gap between doublings");
    if (n + 1 == found[0].size()) break;
    const double gap = found[0][n + 1].alpha - found[0][n].alpha;
    claim_runs_double(found[0][n], gap, one_row(0, 0.04, "fitted", 1200 * (2 << n)));
    if (n < 2) claim_runs_double(found[0][n], gap, one_row(0, 0.01, "captured", 1200 * (2 << n)));
  }
  current_record().tables.push_back(table);
  const double last_change = std::abs(ratios[2].value - ratios[1].value);
  claim("ratio", "The gaps between doublings shrink by Feigenbaum's constant", conclusions)
      .measured(ratios[2].value)
      .error_bar(last_change + ratios[2].gci)
      .expected(4.6692, "Feigenbaum's universal constant")
      .within(last_change + ratios[2].gci,
              "the ratio's change from the doubling before, and its GCI");
  claim("sharp", "That error bar is small", conclusions)
      .measured(last_change + ratios[2].gci)
      .at_most(0.1, "a tenth of the way to the constant of a quartic maximum, 7.28, would be 0.26");
}

/// Each maximum is nearly a function of the one before. The mean of log |slope| along the orbit,
/// over the mean time between maxima, is the largest exponent.
double exponent_of_maxima(const RunSettings& run) {
  const std::vector<double> peaks = pulsation_of(run).peaks;
  double sum = 0;
  for (std::size_t n = 0; n + 1 < peaks.size(); ++n) {
    double along = 0;
    double across = 0;
    for (std::size_t k = 0; k + 1 < peaks.size(); ++k) {
      if (std::abs(peaks[k] - peaks[n]) > 0.004) continue;
      along += square(peaks[k] - peaks[n]);
      across += (peaks[k] - peaks[n]) * (peaks[k + 1] - peaks[n + 1]);
    }
    sum += std::log(std::abs(across / along));
  }
  return sum / (run.t_end / 2);
}

DETCERT_CHECK(
    full, "dynamics.chaotic-pulsation",
    "Past the cascade the 1D pulsations are chaotic, with the exponent of their return map") {
  const RunSettings grid = one_row(5.1, 0.03, "fitted", 24000);
  const Lyapunov found = lyapunov(grid, make_forcing(grid.model), 2, {available_cores()});
  const Estimate top = found.exponents.front();
  const std::vector<double> captured = parallel_map(std::vector{0.02, 0.028}, [](double dx) {
    return exponent_of_maxima(one_row(5.1, dx, "captured", 40000));
  });
  claim("chaotic", "Past the cascade the pulsations are chaotic", conclusions)
      .measured(found.verdict == Lyapunov::Verdict::chaotic ? 1 : 0)
      .expected(1, "the maxima never repeat")
      .exactly("1 if the verdict is chaotic");
  claim("exponent", "Their exponent is that of the map from one maximum to the next", conclusions)
      .measured(top.value)
      .error_bar(top.error)
      .expected(captured[0], "the captured scheme's maxima")
      .within(top.error + std::abs(captured[0] - captured[1]),
              "its error bar, and the other's change between two grids");
  claim("neutral", "The second exponent is that of the shift in t", conclusions)
      .measured(found.exponents[1].value)
      .expected(0.0, "the equations do not depend on t")
      .slack(estimate_under_test)
      .within(found.exponents[1].error, "its own error bar");
}

}  // namespace
}  // namespace detcert
