#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <numeric>
#include <optional>

#include "detcert/analysis/statistics.hpp"
#include "detcert/stability/growth.hpp"
#include "regression/ledger/ledger.hpp"

namespace detcert {
namespace {

// A pattern is regular if it repeats itself with a correlation of 0.9 or more.
constexpr Range regular{.high = 0.1};
constexpr Range irregular{.low = 0.1};
constexpr const char* repeats = "1 less the best correlation of u_s with its own past";

/// The runs of one condition, in one period.
struct View {
  const Condition& condition;
  Period period;

  [[nodiscard]] const Stage& at(double alpha, double zeta = 1.05) const {
    return condition.at(alpha, zeta).stages.at(static_cast<std::size_t>(period));
  }
};

using Measure = std::function<double(const View&)>;

double least(const std::vector<double>& values) { return quantile(values, 0); }

Measure of(double alpha, double Stage::*member) {
  return [=](const View& view) { return view.at(alpha).*member; };
}

double least_gain_in_strength(const View& view) {
  return least({view.at(4.3).strength / view.at(4.05).strength,
                view.at(4.5).strength / view.at(4.3).strength});
}

double least_gain_in_aperiodicity(const View& view) {
  return least({view.at(4.3).aperiodicity - view.at(4.05).aperiodicity,
                view.at(4.5).aperiodicity - view.at(4.3).aperiodicity});
}

double least_delay_of_onset(const View& view) {
  const auto onset = [&](double alpha) { return view.condition.at(alpha).onset; };
  return least({onset(4.5) / onset(4.8), onset(4.1) / onset(4.5)});
}

Measure overdrive_ratio(double Stage::*member) {
  return [=](const View& view) { return view.at(4.05).*member / view.at(4.05, 1.1).*member; };
}

Measure size_growth(double alpha) {
  return
      [=](const View& view) { return view.at(alpha).size / view.condition.at(alpha).first_size; };
}

Measure first_size_error() {
  std::map<double, double> wavelengths;
  for (const double alpha : {4.1, 4.5, 4.8}) {
    wavelengths[alpha] =
        2 * pi / growth_curve(Wave(Parameters{alpha}), linear_range(0.4, 0.8, 5)).most_unstable.ell;
  }
  return [=](const View& view) {
    std::vector<double> errors;
    errors.reserve(wavelengths.size());
    for (const auto& [alpha, wavelength] : wavelengths)
      errors.push_back(view.condition.at(alpha).first_size / wavelength - 1);
    return largest(errors);
  };
}

double first_size_spread(const View& view) {
  const auto first = [&](double alpha) { return view.condition.at(alpha).first_size; };
  const std::vector<double> sizes{first(4.1), first(4.5), first(4.8)};
  return largest(sizes) / least(sizes);
}

struct Statement {
  const char* id;
  const char* text;
  /// When the paper saw it. Nothing for a statement on the start.
  std::optional<Period> seen;
  std::string measured;
  Range range;
  Measure measure;
};

const std::vector<Statement>& statements() {
  using enum Period;
  static const std::vector<Statement> all{
      {.id = "stable-recovers",
       .text = "A stable wave (alpha 3) returns to the ZND profile",
       .seen = snapshots,
       .measured = "the standard deviation of u_s over y and t",
       .range = {.high = 1e-4},
       .measure = of(3, &Stage::departure)},
      {.id = "weak-regular",
       .text = "A weakly unstable wave (alpha 3.5) has very regular cells",
       .seen = snapshots,
       .measured = repeats,
       .range = regular,
       .measure = of(3.5, &Stage::aperiodicity)},
      {.id = "weak-induction",
       .text = "Its induction zone is much shortened in places",
       .seen = snapshots,
       .measured = "the shortest induction length, over the ZND one",
       .range = {.high = 0.8},
       .measure = of(3.5, &Stage::shortest_induction)},
      {.id = "weak-smooth",
       .text = "Its transverse waves are smooth",
       .seen = snapshots,
       .measured = "the largest change of u_s over 0.5 in y, over its range",
       .range = {.high = 0.25},
       .measure = of(3.5, &Stage::steepest)},
      {.id = "overdrive-strength",
       .text = "Lower overdrive gives stronger transverse waves",
       .seen = snapshots,
       .measured = "their strength at zeta 1.05, over that at 1.1",
       .range = {.low = 1},
       .measure = overdrive_ratio(&Stage::strength)},
      {.id = "overdrive-size",
       .text = "Lower overdrive gives larger cells",
       .seen = snapshots,
       .measured = "their size at zeta 1.05, over that at 1.1",
       .range = {.low = 1.02},
       .measure = overdrive_ratio(&Stage::size)},
      {.id = "alpha-strength",
       .text = "The pattern grows stronger with alpha",
       .seen = snapshots,
       .measured = "the least ratio of strengths along alpha 4.05, 4.3, 4.5",
       .range = {.low = 1},
       .measure = least_gain_in_strength},
      {.id = "periodic-at-4.05",
       .text = "At alpha 4.05 the pattern is periodic",
       .seen = snapshots,
       .measured = repeats,
       .range = regular,
       .measure = of(4.05, &Stage::aperiodicity)},
      // Between periodic flows this measure differs by the error of its interpolation, 0.001.
      {.id = "alpha-complexity",
       .text = "It gains structure at alpha 4.3, and more at 4.5",
       .seen = snapshots,
       .measured = fmt::format("the least gain along alpha 4.05, 4.3, 4.5 of {}", repeats),
       .range = {.low = 0.005},
       .measure = least_gain_in_aperiodicity},
      {.id = "irregular-at-4.5",
       .text = "At alpha 4.5 it is fairly irregular",
       .seen = snapshots,
       .measured = repeats,
       .range = irregular,
       .measure = of(4.5, &Stage::aperiodicity)},
      {.id = "waves-decay",
       .text = "Transverse waves are strongest near the lead shock",
       .seen = foil,
       .measured = "at alpha 4.5, the rms of u_y far behind, over that near the shock",
       .range = {.high = 1},
       .measure = of(4.5, &Stage::decay)},
      {.id = "regular-at-4.1",
       .text = "At alpha 4.1 the cells become regular",
       .seen = foil,
       .measured = repeats,
       .range = regular,
       .measure = of(4.1, &Stage::aperiodicity)},
      {.id = "doubling-at-4.5",
       .text = "At alpha 4.5 cells of twice the size take over",
       .seen = foil,
       .measured = "the late size of the cells, over their first",
       .range = {1.6, 2.5},
       .measure = size_growth(4.5)},
      {.id = "amplitude-varies",
       .text = "There a transverse wave's strength varies much as it bounces",
       .seen = foil,
       .measured = "its greatest strength along its track, over its least",
       .range = {.low = 1.5},
       .measure = of(4.5, &Stage::strength_range)},
      {.id = "irregular-at-4.8",
       .text = "At alpha 4.8 the regularity is lost",
       .seen = foil,
       .measured = repeats,
       .range = irregular,
       .measure = of(4.8, &Stage::aperiodicity)},
      {.id = "growth-at-4.8",
       .text = "There the mean cell grows after the first stage",
       .seen = foil,
       .measured = "the late size of the cells, over their first",
       .range = {.low = 1.1},
       .measure = size_growth(4.8)},
      {.id = "linear-scale",
       .text = "Cells start at the wavelength of the fastest linear mode",
       .seen = std::nullopt,
       .measured = "the largest relative distance from it, over alpha 4.1, 4.5, 4.8",
       .range = {.high = 0.25},
       .measure = first_size_error()},
      {.id = "same-first-size",
       .text = "They start at about the same size for each alpha",
       .seen = std::nullopt,
       .measured = "the largest first size over the smallest",
       .range = {.high = 1.25},
       .measure = first_size_spread},
      {.id = "earlier-onset",
       .text = "They start earlier as alpha grows",
       .seen = std::nullopt,
       .measured = "the least ratio of onset times along alpha 4.8, 4.5, 4.1",
       .range = {.low = 1},
       .measure = least_delay_of_onset}};
  return all;
}

/// The trials in one period, by ascending width.
std::vector<PairedTrials> try_in(Period period, const Statement& statement,
                                 const Ensemble& ensemble) {
  const TimeSpan span = period_times.at(static_cast<std::size_t>(period));
  const std::string name = statement.seen ? fmt::format("t = {} to {}", span.from, span.to) : "";
  std::map<double, PairedTrials> by_width;
  for (const Condition& condition : ensemble) {
    PairedTrials& pair =
        by_width.try_emplace(condition.width, PairedTrials{condition.width, name, {}, {}})
            .first->second;
    (scheme_kind(condition.scheme) == SchemeKind::fitted ? pair.fitted : pair.captured)
        .push_back(statement.measure({condition, period}));
  }
  std::vector<PairedTrials> trials;
  trials.reserve(by_width.size());
  for (const auto& entry : by_width) trials.push_back(entry.second);
  return trials;
}

}  // namespace

std::vector<Finding> nonlinear_findings(const Ensemble& ensemble) {
  std::vector<Finding> findings;
  for (const Statement& statement : statements()) {
    std::vector<PairedTrials> trials =
        try_in(statement.seen.value_or(Period::foil), statement, ensemble);
    if (statement.seen)
      std::ranges::move(try_in(Period::beyond, statement, ensemble), std::back_inserter(trials));
    findings.push_back(judge_by_both({statement.id, "4.2", statement.text, statement.measured},
                                     statement.range, trials));
  }
  return findings;
}

std::vector<std::string> nonlinear_ids() {
  std::vector<std::string> ids;
  std::ranges::transform(statements(), std::back_inserter(ids), &Statement::id);
  return ids;
}

Finding try_statement(const std::string& id, const Condition& condition) {
  const auto statement = std::ranges::find(statements(), id, &Statement::id);
  if (statement == statements().end()) throw BadInput("the ledger has no statement " + id);
  const double value = statement->measure({condition, statement->seen.value_or(Period::foil)});
  return judge({id, "4.2", statement->text, statement->measured}, statement->range,
               {{fmt::format("width {}", condition.width), value}});
}

Table foil_widths(const Ensemble& ensemble) {
  Table table{"Trials in which the paper's description of its foils holds, by width", {"width"}};
  std::map<double, std::vector<std::int64_t>> held;
  for (const Statement& statement : statements()) {
    if (statement.seen != Period::foil) continue;
    table.columns.emplace_back(statement.id);
    const auto holds = [&](double value) { return statement.range.holds(value); };
    for (const PairedTrials& pair : try_in(Period::foil, statement, ensemble)) {
      held[pair.width].push_back(std::ranges::count_if(pair.captured, holds) +
                                 std::ranges::count_if(pair.fitted, holds));
    }
  }
  table.columns.emplace_back("all");
  for (const auto& [width, counts] : held) {
    Json::Array& row = table.rows.emplace_back(Json::Array{width});
    row.insert(row.end(), counts.begin(), counts.end());
    row.emplace_back(std::reduce(counts.begin(), counts.end()));
  }
  return table;
}

}  // namespace detcert
