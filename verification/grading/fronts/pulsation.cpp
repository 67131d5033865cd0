#include "detcert/analysis/signals/pulsation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "detcert/dynamics/krylov.hpp"
#include "verification/grading/fronts/history_file.hpp"
#include "verification/grading/fronts/references.hpp"
#include "verification/grading/verdict/verdict.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

/// alpha, beta or zeta off by 0.5% moves the period or a maximum by 1.2% of its unit or more.
constexpr double widest_pulsation_error_bar = 0.008;
/// The period changes less than a maximum does, so this share of it counts as 100%.
constexpr double period_unit = 0.3;
/// A pulsation that is not near a bifurcation repeats from half this time on, or far sooner.
constexpr double settling_time = 1200;
/// Between samples 1 apart, a maximum is off by 0.5% of the range of u_s, and seems not to repeat.
constexpr double widest_sample_step = 0.6;
/// A column named as a speed has a mean near 0 in the moving frame, 1/2 in the lab frame, and 1 if
/// it is u_s after all. These lie half way between.
constexpr double least_lab_speed = 0.25;
constexpr double least_u_s = 0.75;

/// A shock into gas at rest runs at u_s / 2, which is 1/2 more than in the moving frame.
Signal u_s_in(const HistoryFile& history, const Submission& submission, Judgement& judgement) {
  if (history.rows() > 1 || !history.has_u_s)
    throw BadInput(history.reading.file + ": a pulsation needs t and u_s, in one row");
  const double end = std::min(submission.to.value_or(HUGE_VAL), history.end());
  const double start = submission.from.value_or(std::max(history.start(), end / 2));
  Signal u_s = mode_signal(history.window(start, end), 0);
  const double usual = mean(u_s.value);
  if (!history.u_s_is_speed || !(usual < least_u_s)) return u_s;
  const double frame = usual < least_lab_speed ? 0.5 : 0;
  for (double& value : u_s.value) value = 2 * (value + frame);
  judgement.warnings.push_back(fmt::format("{}: u_s is taken as twice the shock's speed{}",
                                           history.reading.file, frame > 0 ? ", plus 1" : ""));
  return u_s;
}

Signal part_of(const Signal& signal, std::size_t end, std::size_t stride) {
  Signal part;
  for (std::size_t i = 0; i < end; i += stride) {
    part.t.push_back(signal.t[i]);
    part.value.push_back(signal.value[i]);
  }
  return part;
}

GradedGrid graded(const HistoryFile& history, const Signal& u_s, const Pulsation& pulsation,
                  const std::vector<Aspect>& aspects) {
  GradedGrid grid{history.reading.file, history.spacing};
  const auto errors = [&](const Pulsation& found) {
    std::vector<double> values = pulsation_measures(found, aspects.size() - measures_beside_maxima);
    for (std::size_t i = 0; i < values.size(); ++i)
      values[i] = (values[i] - aspects[i].target.value) / aspects[i].scale;
    return values;
  };
  grid.parts = errors(pulsation);
  grid.worst = aspects.at(grid.take_norms(grid.parts)).name;
  // The minimum and the deviation reach their order only on finer grids. So they count in the mean
  // only where they raise it, as a wrong shape does.
  GradedGrid leading;
  leading.take_norms({grid.parts.begin(), grid.parts.end() - 2});
  grid.mean = std::max(grid.mean, leading.mean);
  // What a shorter run and sparser samples change is what this one may still hold.
  const std::size_t size = u_s.t.size();
  for (const Signal& part : {part_of(u_s, size - size / 4, 1), part_of(u_s, size, 2)}) {
    const Pulsation other = measure_pulsation(part);
    grid.bar += other.kind == Pulsation::Kind::periodic
                    ? largest(plus(errors(other), -1, grid.parts))
                    : pulsation.spread / aspects.back().scale;
  }
  grid.rounding = history.u_s_rounding.of(1) / aspects.back().scale;
  return grid;
}

/// A value of u_s is judged in units of the highest maximum's rise above 1.
Standard pulsation_standard(const std::vector<Target>& targets) {
  Table table{"Reference", {"quantity", "value", "error", "source"}};
  Standard standard{.paper = "section 5",
                    .aspects = {},
                    .size = 1,
                    .largest_error = 1,
                    .widest_error_bar = widest_pulsation_error_bar};
  standard.bar_remedy = "run for longer, or write u_s more often";
  for (std::size_t i = 0; i < targets.size(); ++i) {
    const std::string name = i == 0                    ? "period"
                             : i + 2 == targets.size() ? "minimum"
                             : i + 1 == targets.size() ? "deviation"
                                                       : fmt::format("maximum-{}", i);
    const Aspect aspect{name, targets[i],
                        i == 0 ? period_unit * targets[0].value : targets[1].value - 1};
    table.rows.push_back({aspect.name, targets[i].value, targets[i].error, targets[i].source});
    standard.reference_bar = std::max(standard.reference_bar, targets[i].error / aspect.scale);
    standard.aspects.push_back(aspect);
  }
  standard.resolution = standard.reference_bar;
  current_record().tables.push_back(table);
  return standard;
}

void judge_pulsations(const std::vector<HistoryFile>& histories, const std::vector<Signal>& signals,
                      const Submission& submission, Judgement& judgement) {
  const Standard standard = pulsation_standard(compute_pulsation(submission));
  Table table{"Pulsations", {"file", "regime", "pulses", "period", "spread"}};
  std::vector<GradedGrid> grids;
  Pulsation found;
  int irregular = 0;
  for (std::size_t i = 0; i < histories.size(); ++i) {
    found = measure_pulsation(signals[i]);
    const bool periodic = found.kind == Pulsation::Kind::periodic;
    table.rows.push_back({histories[i].reading.file, to_text(found.kind),
                          periodic ? found.maxima.size() : 0, periodic ? found.period : NAN,
                          periodic ? found.spread : NAN});
    if (periodic) grids.push_back(graded(histories[i], signals[i], found, standard.aspects));
    if (!periodic && i + submission.judged_grids() >= histories.size()) ++irregular;
  }
  current_record().tables.push_back(table);
  const HistoryFile& finest = histories.back();
  const std::string finer = finer_run(finest.reading.file, finest.spacing, 2, submission);
  claim("repeats", "u_s pulsates, and repeats to the end of its history", "section 5")
      .measured(irregular)
      .undecided_unless(found.kind == Pulsation::Kind::steady,
                        finest.end() < settling_time
                            ? fmt::format("run to t = {}, so that u_s can settle", settling_time)
                            : finer)
      .at_most(0, "the files in which it does not");
  claim_no_blow_up(finest, submission);
  if (irregular > 0) return;
  claim("pulses", "A period has as many pulses as it should", "section 5")
      .measured(found.maxima.size())
      .expected(standard.aspects.size() - measures_beside_maxima,
                standard.aspects.front().target.source)
      .or_undecided(finer + ", since a grid can move a doubling")
      .exactly("they are counted");
  judge_grids(grids, standard, submission, judgement);
}

bool is_sparse(const Signal& u_s) {
  return u_s.t.size() > 1 &&
         u_s.t.back() - u_s.t.front() > widest_sample_step * static_cast<double>(u_s.t.size() - 1);
}

}  // namespace

Judgement grade_pulsation(const Submission& submission) {
  Judgement judgement;
  const std::vector<HistoryFile> histories = read_histories(submission, judgement);
  std::vector<Signal> signals;
  signals.reserve(histories.size());
  for (const HistoryFile& history : histories)
    signals.push_back(u_s_in(history, submission, judgement));
  judge_pulsations(histories, signals, submission, judgement);
  if (std::ranges::none_of(signals, is_sparse)) return judgement;
  // Neither a finer grid nor a longer run would help.
  for (Claim& entry : current_record().claims) {
    if (!entry.remedy.empty() && !entry.id.ends_with("/grids"))
      entry.remedy = "write u_s more often, about every 0.25";
  }
  return judgement;
}

}  // namespace detcert
