// The tools that measure convergence, on made-up data with known answers.
#include <fmt/format.h>

#include <cmath>
#include <tuple>

#include "detcert/analysis/convergence.hpp"
#include "detcert/analysis/signals/oscillation.hpp"
#include "detcert/analysis/statistics.hpp"
#include "verification/support/harness/check.hpp"

namespace detcert {
namespace {

DETCERT_CHECK(quick, "convergence.instruments",
              "Richardson extrapolation and the fits recover known answers") {
  const auto law = [](double h) { return GridValue{h, 3 + 5 * std::pow(h, 1.7)}; };
  const Extrapolation limit = extrapolate({law(0.1), law(0.9), law(0.4), law(0.15)}, 2);
  claim("richardson", "Extrapolation recovers the limit of a power law from uneven grids", "")
      .measured(limit.value)
      .expected(3, "the law")
      .within(1e-14, "rounding");
  claim("richardson-order", "It recovers the order too", "")
      .measured(limit.order)
      .expected(1.7, "the law")
      .within(1e-14, "rounding");
  claim("gci", "The error bar is 1.25 times the finest grid's error", "")
      .measured(limit.gci)
      .expected(1.25 * (law(0.1).value - 3), "Roache's definition")
      .within(1e-14, "rounding");
  claim("order", "The observed order of an error is its exponent", "")
      .measured(observed_order({0.3, 0.027}, {0.2, 0.008}))
      .expected(3, "the law")
      .within(3e-14, "rounding, over log(1.5)");
  const Extrapolation erratic = extrapolate({{0.4, 1}, {0.2, 1.3}, {0.1, 1.2}}, 2);
  claim("erratic",
        "Values that swing get no order, and an error bar of three times their largest step", "")
      .measured(erratic.monotone ? NAN : erratic.gci)
      .expected(0.9, "Roache's definition")
      .within(1e-15, "rounding");
  const Extrapolation spoilt = extrapolate({{0.4, NAN}, law(0.2), law(0.1)}, 2);
  claim("nan", "A NaN on the coarsest grid leaves no value and no error bar", "")
      .measured(std::isnan(spoilt.value) && std::isnan(spoilt.gci) ? "none" : "some")
      .expected("none", "failing closed")
      .exactly("no arithmetic");

  const Complex sigma{-0.03, 0.9};
  Signal signal;
  FrontHistory history{5, {}};
  for (int i = 0; i < 2000; ++i) {
    const double t = 0.02 * i + 0.005 * std::sin(i);
    signal.t.push_back(t);
    signal.value.push_back(2 + 1e-3 * std::exp(sigma * t + Complex{0, 1}).real());
    history.samples.push_back({t, {}, {}});
    for (int j = 0; j < 8; ++j) {
      history.samples.back().x_s.push_back(0.1 * t +
                                           0.3 * std::cos(pi * (j + 0.5) / 8) * std::sin(0.9 * t));
      history.samples.back().u_s.push_back(1 +
                                           0.08 * std::cos(pi * (j + 0.5) / 8) * std::cos(0.9 * t) +
                                           0.03 * std::numbers::sqrt2 * std::sin(1.8 * t));
    }
  }
  claim("fit", "The fit recovers the exponent of a damped oscillation from uneven samples", "")
      .measured(fit_oscillation(signal).sigma)
      .expected(sigma, "the signal")
      .within(3e-14,
              "the last step squares the error, which leaves the rounding of a signal 1e-3 high");
  Signal impure = signal;
  for (std::size_t i = 0; i < signal.t.size(); ++i) impure.value[i] += i % 2 == 0 ? 1e-5 : -1e-5;
  claim("zigzag", "A zigzag of 1% from sample to sample does not lead the fit astray", "")
      .measured(fit_oscillation(impure).sigma)
      .expected(sigma, "the signal")
      .slack("its samples nearly cancel")
      .within(
          2e-5,
          "at most one sample's worth of it is left: 2% of the rms, over 2000 samples; doubled");
  claim("misfit", "What the fit leaves of a signal with a zigzag is that zigzag, as a share", "")
      .measured(fit_oscillation(impure).misfit)
      .expected(1e-5 / standard_deviation(impure.value), "the signal")
      .slack("the fit takes up far less of the zigzag than of noise")
      .within({0, 5.0 / 2000}, "five unknowns can take up five parts in 2000 samples");
  const LimitCycle cycle = measure_limit_cycle(history);
  for (const auto& [name, measured, made] : {std::tuple{"period", cycle.period, 2 * pi / 0.9},
                                             {"amplitude", cycle.amplitude, 0.3},
                                             {"deviation", cycle.u_s_deviation, 0.05}}) {
    claim(name, fmt::format("A standing wave gives back its {}", name), "")
        .measured(measured)
        .expected(made, "the signal")
        .within(1e-6, "the trapezoid rule over whole periods, with an end error of (0.9 dt)^3");
  }
}

}  // namespace
}  // namespace detcert
