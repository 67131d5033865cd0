#include "verification/support/runs/limit_cycle.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "verification/grading/fronts/balances.hpp"
#include "verification/grading/fronts/far_end.hpp"
#include "verification/grading/fronts/references.hpp"
#include "verification/grading/verdict/verdict.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

/// The period feels the far end, the grid and the model's constants less than the other two do, so
/// its errors are set beside theirs in a unit of this share of it.
constexpr std::array<double, 3> units{0.3, 1, 1};
/// alpha, beta or zeta off by 0.5% moves the stored cycle's amplitude by 1.5% or more.
constexpr double widest_cycle_error_bar = 0.01;
/// A window holds six periods or more, and a history may stop a few samples short of its ends.
constexpr double shortest_cycle_window = 50;
constexpr double end_slack = 1;
/// The front must still oscillate over so many periods at its end. A measure needs two crossings.
constexpr double last_periods = 3;
/// Two ways to discretise one sponge can differ by this share: ours and the judge's do.
constexpr double sponge_detail = 2e-4;
/// With fewer, a strong harmonic of the cycle can pass for a part of its mean.
constexpr double samples_per_period = 8;
constexpr const char* sampling_advice = "write the front more often";
constexpr const char* far_end_advice =
    "look at the far end, which is the likely cause: absorb the waves there with the manual's "
    "sponge. If `grade transient`, which does not feel it, fails too, the cause is in the terms";

std::optional<LimitCycle> cycle_in(const FrontHistory& window) {
  try {
    return measure_limit_cycle(window);
  } catch (const ComputationError&) {
    return std::nullopt;
  }
}

FrontHistory every_other(const FrontHistory& window) {
  FrontHistory half{window.width, {}};
  for (std::size_t i = 0; i < window.samples.size(); i += 2)
    half.samples.push_back(window.samples[i]);
  return half;
}

/// Nothing if the front does not oscillate in the window, or has stopped by the time `end`.
std::optional<GradedGrid> measure(const HistoryFile& history, Interval window, double end,
                                  const std::vector<Target>& targets) {
  const FrontHistory part = history.window(window.low, window.high);
  const std::optional<LimitCycle> cycle = cycle_in(part);
  const std::optional<LimitCycle> sparser = cycle_in(every_other(part));
  if (!cycle || !sparser ||
      !cycle_in(history.front.between(end - last_periods * targets.front().value, end)))
    return std::nullopt;
  GradedGrid grid{history.reading.file, history.spacing};
  std::vector<double> errors;
  for (std::size_t i = 0; i < cycle_measures.size(); ++i) {
    const auto value = cycle_measures[i].value;
    errors.push_back(*cycle.*value / targets[i].value - 1);
    grid.parts.push_back(errors.back() / units[i]);
    grid.bar = std::max(grid.bar, std::abs(*sparser.*value / *cycle.*value - 1) / units[i]);
  }
  grid.worst = cycle_measures.at(grid.take_norms(errors)).name;
  // Rounding adds to an rms in squares.
  grid.rounding =
      square(history.x_s_rounding.of(part.samples.back().x_s.front()) / targets[1].value) +
      square(history.u_s_rounding.of(1) / targets[2].value);
  return grid;
}

/// A far end that absorbs better than the sponge gives a cycle between the two references. If they
/// are far apart, as for a short domain or an early window, only the nearer one counts.
std::vector<Target> targets_for(const CycleReferences& references, const FrontHistory& window) {
  const auto& [sponge, unbounded] = references;
  std::vector<Target> targets = sponge;
  for (std::size_t i = 0; i < targets.size(); ++i)
    targets[i].error += sponge_detail * units[i] * targets[i].value;
  if (unbounded.empty()) return targets;
  const auto off = [](const std::vector<Target>& from, double amplitude) {
    return std::abs(amplitude / from[1].value - 1);
  };
  if (off(sponge, unbounded[1].value) > far_end_uncertainty) {
    const double amplitude = cycle_in(window).value_or(LimitCycle{}).amplitude;
    return off(unbounded, amplitude) < off(sponge, amplitude) ? unbounded : targets;
  }
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const double low =
        std::min(targets[i].value - targets[i].error, unbounded[i].value - unbounded[i].error);
    const double high =
        std::max(targets[i].value + targets[i].error, unbounded[i].value + unbounded[i].error);
    targets[i] = {(low + high) / 2, (high - low) / 2,
                  fmt::format("the range from {} to {}", sponge[i].source, unbounded[i].source)};
  }
  return targets;
}

Standard cycle_standard(const std::vector<Target>& targets) {
  Table table{"Reference", {"quantity", "value", "error", "source"}};
  Standard standard{.paper = "section 4.2",
                    .aspects = {},
                    .size = 1,
                    .largest_error = 1,
                    .widest_error_bar = widest_cycle_error_bar,
                    .bar_remedy = sampling_advice,
                    .harmless_stall = far_end_uncertainty,
                    .stall_remedy = far_end_advice};
  for (std::size_t i = 0; i < cycle_measures.size(); ++i) {
    const Target& target = targets[i];
    table.rows.push_back({cycle_measures[i].name, target.value, target.error, target.source});
    standard.reference_bar = std::max(standard.reference_bar, target.error / target.value);
    standard.aspects.push_back({cycle_measures[i].name, target, units[i] * target.value});
    standard.resolution += target.error / target.value / cycle_measures.size();
  }
  current_record().tables.push_back(table);
  return standard;
}

bool claim_cycle_jump(const std::vector<HistoryFile>& histories, Interval window, double period,
                      const std::string& finer) {
  const FrontHistory fine = histories.back().front.between(window.low, window.high);
  const FrontHistory next = histories[histories.size() - 2].front.between(window.low, window.high);
  const bool is_dense =
      period * static_cast<double>(fine.samples.size()) >= samples_per_period * window.size();
  return claim_jump({fine, &next, is_dense, is_dense ? finer : sampling_advice});
}

void blame_far_end(Judgement& judgement) {
  for (Claim& entry : current_record().claims) {
    if (!entry.remedy.empty()) entry.remedy = far_end_advice;
  }
  if (current_record().verdict() == Verdict::fail) judgement.notes.emplace_back(far_end_advice);
}

void require_window(const HistoryFile& history, Interval window) {
  require_whole_front(history, "the limit cycle");
  if (history.end() >= window.high - end_slack && history.start() <= window.low + end_slack &&
      window.size() >= shortest_cycle_window)
    return;
  throw BadInput(fmt::format(
      "{}: it runs from t = {:.4g} to {:.4g}, but the limit cycle is measured from {:.4g} to "
      "{:.4g}; --from and --to choose another window of 50 or more",
      history.reading.file, history.start(), history.end(), window.low, window.high));
}

/// The length that the user names, or the problem's own unless that is too short for the model.
double sponge_length(const Submission& submission, double width, double end, Judgement& judgement) {
  const RunSettings run = fitted_run(submission.model, width, end, 1, width);
  const double stated = submission.length.value_or(limit_cycle_run("captured", 1, 1).length);
  const std::optional<std::string> warning = too_short(run, stated);
  if (warning && submission.length) judgement.warnings.push_back(*warning);
  if (!warning || submission.length) return stated;
  const double needed = in_model_length(run).length;
  judgement.warnings.push_back(fmt::format(
      "this model needs a length of {}, so the reference has that; --length names your solver's",
      needed));
  return needed;
}

}  // namespace

Judgement grade_limit_cycle(const Submission& submission,
                            const std::function<CycleReferences()>& stored) {
  Judgement judgement;
  const std::vector<HistoryFile> histories = read_histories(submission, judgement);
  const HistoryFile& finest = histories.back();
  const RunSettings usual = limit_cycle_run("captured", 1, 1);
  const double end = submission.to.value_or(usual.t_end);
  const Interval window{submission.from.value_or(end - std::min(limit_cycle_window, end / 3)), end};
  for (const HistoryFile& history : histories) require_window(history, window);
  const double length = sponge_length(submission, finest.front.width, end, judgement);
  const bool is_stored = submission.model == usual.model && length == usual.length &&
                         std::abs(finest.front.width / usual.width - 1) < width_tolerance &&
                         end == usual.t_end && window.size() == limit_cycle_window;
  const std::vector<Target> targets = targets_for(
      is_stored ? stored() : compute_limit_cycle(submission, finest.front.width, length, window),
      finest.front.between(window.low, window.high));
  if (!is_stored)
    judgement.warnings.emplace_back(
        "no reference is stored for this limit cycle, so one was computed");
  Standard standard = cycle_standard(targets);
  if (!is_stored) standard.reference_remedy = "use the standard case, whose reference is sharper";

  std::vector<GradedGrid> grids;
  int still = 0;
  for (std::size_t i = 0; i < histories.size(); ++i) {
    const std::optional<GradedGrid> grid =
        measure(histories[i], window, submission.to.value_or(histories[i].end()), targets);
    if (grid) grids.push_back(*grid);
    if (!grid && i + submission.judged_grids() >= histories.size()) ++still;
  }
  const bool finest_moves = !grids.empty() && grids.back().spacing == finest.spacing;
  const std::string finer = finer_run(finest.reading.file, finest.spacing, 2, submission);
  claim("oscillates", "The front oscillates to the end of its history", "section 4.2")
      .measured(still)
      .undecided_unless(!finest_moves, finer)
      .at_most(0, "the files in which it does not");
  claim_no_blow_up(finest, submission);
  if (still > 0) return judgement;
  judge_grids(grids, standard, submission, judgement);
  if (grids.size() == 1) return judgement;
  // A --tolerance alone is the whole demand.
  const bool jumps_right = submission.judged_grids() == 1 ||
                           claim_cycle_jump(histories, window, targets.front().value, finer);
  if (!current_record().passed() && jumps_right && grids.back().largest > far_end_uncertainty &&
      points_to_far_end(grids, histories, submission))
    blame_far_end(judgement);
  return judgement;
}

}  // namespace detcert
