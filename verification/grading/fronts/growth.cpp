#include "detcert/stability/growth.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "verification/grading/fronts/history_file.hpp"
#include "verification/grading/fronts/linear_window.hpp"
#include "verification/grading/sigma_scale.hpp"
#include "verification/grading/verdict/verdict.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

/// What a fit may leave, as a share of the mode. More is a second mode, or noise.
constexpr double largest_misfit = 0.03;
/// The run's mode is sought over its first two periods or so, among the long modes, which alone are
/// unstable. One smaller than `least_mode` is rounding.
constexpr double opening_time = 20;
constexpr std::size_t modes_searched = 65;
constexpr double least_mode = 1e-13;
/// A growing mode has frozen if its last swing is this share of that in the fitted window.
constexpr double frozen_share = 0.01;
/// Sizes within this factor are of one order: a swing and the linear mode's, or a signal and its
/// rounding.
constexpr double order_of_magnitude = 10;
/// A transverse mode reaches the far end. With our sponge that moves sigma by the first share of
/// its scale at a length of 12, and by the second at 8.
constexpr double far_end_shift = 5e-4;
constexpr double near_far_end_shift = 1e-2;
/// A fit wants so many periods, at amplitudes under this, and far above the rounding.
constexpr double enough_periods = 5;
constexpr double largest_linear_start = 1e-4;
constexpr double start_over_rounding = 1e4;

/// The wall mode that the run began with; 0 if its front is flat.
int strongest_mode(const HistoryFile& history, std::optional<double> from) {
  const double start = std::clamp(from.value_or(history.start()), history.start(), history.end());
  const FrontHistory early = history.front.between(start, start + opening_time);
  const auto modes = static_cast<int>(std::min<std::size_t>(history.rows(), modes_searched));
  int strongest = 0;
  double most = least_mode;
  for (int mode = 1; mode < modes && !early.samples.empty(); ++mode) {
    const double size = root_mean_square(mode_signal(early, mode).value);
    if (size > most) strongest = mode;
    most = std::max(most, size);
  }
  return strongest;
}

struct NamedSignal {
  const char* name;
  RoundedSignal signal;
};

/// The one that must show the mode comes first. In 1D x_s may stand in if it has more digits.
std::vector<NamedSignal> signals_of(const HistoryFile& history, int mode) {
  const auto named = [&](const char* name, std::vector<double> Front::*column,
                         const Rounding& rounding) {
    // Only x_s is asked for a transverse mode. The planar one is a column's mean.
    RoundedSignal signal{mode_signal(history.front, mode), {}};
    for (std::size_t k = 0; k < signal.t.size(); ++k) {
      const std::vector<double>& values = history.front.samples[k].*column;
      if (mode == 0) signal.value[k] = mean(values);
      signal.rounding.push_back(rounding.of(largest(values)) + 1e-100);
    }
    return NamedSignal{name, std::move(signal)};
  };
  std::vector<NamedSignal> signals;
  if (history.has_u_s && mode == 0)
    signals.push_back(named("u_s", &Front::u_s, history.u_s_rounding));
  if (history.has_x_s) signals.push_back(named("x_s", &Front::x_s, history.x_s_rounding));
  // A column that never changes only fills its place.
  std::erase_if(signals, [](const NamedSignal& named_signal) {
    const auto [least, most] = std::ranges::minmax(named_signal.signal.value);
    return least == most;
  });
  return signals;
}

struct Growth {
  const char* signal;
  ModeFit fit;
  bool goes_on;  ///< after the window, the front neither freezes nor blows up
};

bool goes_on(const HistoryFile& history, const RoundedSignal& signal, const ModeFit& fit,
             double end) {
  const double cycle = 2 * pi / std::abs(fit.sigma);
  if (fit.sigma.real() > 0 &&
      swing_between(signal, end - 2 * cycle, end) < frozen_share * fit.at_end)
    return false;
  // A linearised solver's mode may grow without bound.
  const double linear = fit.at_end * std::exp(std::min(fit.sigma.real() * (end - fit.to), 600.0));
  const bool still_linear =
      swing_between(signal, end - cycle, end) > 1 / order_of_magnitude * linear;
  return !history.blows_up(end,
                           order_of_magnitude * std::max(still_linear ? linear : 0, fit.amplitude));
}

std::optional<Growth> measure_growth(const HistoryFile& history, int mode, Complex expected,
                                     const Submission& submission) {
  const double end = std::min(submission.to.value_or(HUGE_VAL), history.end());
  std::optional<Growth> growth;
  for (const auto& [name, signal] : signals_of(history, mode)) {
    const std::optional<ModeFit> fit =
        fit_linear_window(signal, expected, submission.from, submission.to);
    if (!fit && !growth &&
        swing_between(signal, history.start(), end) > order_of_magnitude * mean(signal.rounding))
      return std::nullopt;
    if (!fit) continue;
    const bool sound = goes_on(history, signal, *fit, end);
    if (!growth) {
      growth = {name, *fit, sound};
    } else if (growth->fit.misfit <= largest_misfit && fit->error < growth->fit.error &&
               std::abs(fit->sigma - growth->fit.sigma) <= growth->fit.error + fit->error) {
      growth = {name, *fit, sound && growth->goes_on};
    }
  }
  return growth;
}

/// The first thing that the history lacks for a sharp fit.
std::string for_a_better_fit(const HistoryFile& history, int mode, Complex sigma,
                             double linear_until) {
  const std::vector<NamedSignal> signals = signals_of(history, mode);
  if (signals.empty()) return "disturb the front, which never moves";
  const RoundedSignal& signal = signals.front().signal;
  const double period = 2 * pi / std::abs(sigma);
  const double start = swing_between(signal, history.start(), history.start() + period);
  if (history.end() - history.start() < enough_periods * period)
    return fmt::format("run to t = {:.0f} or more", history.start() + 2 * enough_periods * period);
  if (start > largest_linear_start) return "start the mode at 1e-6 or so";
  if (start < start_over_rounding * signal.rounding.front()) return "write more digits";
  // The error of the steady wave on a grid starts a planar pulsation, which takes time to die away.
  if (linear_until >= history.end())
    return fmt::format("run on to t = {:.0f}, since the mode is still linear", 2 * history.end());
  return "find what moves the front beside its one mode, such as a planar pulsation that the grid "
         "starts";
}

GradedGrid graded(const HistoryFile& history, const ModeFit& fit, Complex exact) {
  GradedGrid grid{history.reading.file, history.spacing};
  grid.take_norms({std::abs(fit.sigma - exact)});
  grid.worst = "sigma = " + to_text(fit.sigma);
  grid.bar = fit.error;
  const Complex error = (fit.sigma - exact) / scale_of(exact);
  grid.parts = {error.real(), error.imag()};
  return grid;
}

Standard growth_standard(const Root& exact, double ell, const std::string& bar_remedy) {
  const std::string source = fmt::format("the Laplace route at ell = {:.6g}", ell);
  const double scale = scale_of(exact.sigma);
  const double error = exact.error + (ell == 0 ? 0 : far_end_shift * scale);
  Standard standard{.paper = "eq. 3.42",
                    .aspects = {{"growth", {exact.sigma.real(), error, source}, scale},
                                {"frequency", {exact.sigma.imag(), error, source}, scale}},
                    .size = scale,
                    .largest_error = std::abs(exact.sigma),
                    .widest_error_bar = widest_sigma_error_bar,
                    .resolution = error,
                    .bar_remedy = bar_remedy};
  if (ell == 0) return standard;
  standard.harmless_stall = near_far_end_shift;
  standard.stall_remedy =
      "use a length of 20 or more behind the shock, since a nearer far end moves sigma";
  return standard;
}

}  // namespace

Judgement grade_growth(const Submission& submission) {
  Judgement judgement;
  const std::vector<HistoryFile> histories = read_histories(submission, judgement);
  const HistoryFile& finest = histories.back();
  if (finest.rows() > 1 && !finest.has_x_s)
    throw BadInput(finest.reading.file + ": a history of several rows needs x_s");
  const int mode = strongest_mode(finest, submission.from);
  const double ell = mode == 0 ? 0 : mode * pi / finest.front.width;
  judgement.is_planar = mode == 0;
  const std::optional<Root> exact = growth_curve(Wave(submission.model), {ell}).points.front().root;
  if (!exact) {
    throw BadInput(
        fmt::format("{}: its front has ell = {:.4g}, where this model has no mode to compare with",
                    finest.reading.file, ell));
  }
  Table table{"Linear window",
              {"file", "signal", "mode", "from", "to", "re", "im", "error", "misfit"}};
  std::vector<GradedGrid> grids;
  double misfit = 0;
  int broken = 0;
  double linear_until = -HUGE_VAL;
  for (std::size_t i = 0; i < histories.size(); ++i) {
    const HistoryFile& history = histories[i];
    const std::optional<Growth> growth = measure_growth(history, mode, exact->sigma, submission);
    const bool counts = i + submission.judged_grids() >= histories.size();
    if (!growth) {
      table.rows.push_back({history.reading.file, "none fits", mode, NAN, NAN, NAN, NAN, NAN, NAN});
      if (counts) misfit = HUGE_VAL;
      continue;
    }
    const ModeFit& fit = growth->fit;
    linear_until = fit.to;
    table.rows.push_back({history.reading.file, growth->signal, mode, fit.from, fit.to,
                          fit.sigma.real(), fit.sigma.imag(), fit.error, fit.misfit});
    grids.push_back(graded(history, fit, exact->sigma));
    if (counts) misfit = std::max(misfit, fit.misfit);
    if (counts && !growth->goes_on) ++broken;
  }
  current_record().tables.push_back(table);
  const std::string remedy = for_a_better_fit(finest, mode, exact->sigma, linear_until);
  claim("fit", "The front moves as one linear mode over a window of its history", "eq. 3.42")
      .measured(std::min(misfit, 1.0))
      .or_undecided(remedy)
      .at_most(largest_misfit, "what the fit leaves beyond rounding, as a share of the mode");
  if (misfit == HUGE_VAL) return judgement;
  claim("goes-on", "After that window the front neither freezes nor blows up", "section 4.2")
      .measured(broken)
      .at_most(0, "the files in which it does; --to leaves out the end of a history");
  judge_grids(grids, growth_standard(*exact, ell, remedy), submission, judgement);
  return judgement;
}

}  // namespace detcert
