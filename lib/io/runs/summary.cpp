#include "detcert/io/runs/summary.hpp"

#include <fmt/format.h>

#include "detcert/flow/far_end.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/runs/resolution.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/text/document.hpp"
#include "detcert/io/text/text.hpp"

namespace detcert {
namespace {

/// To three digits, so that the last bits of a growth rate do not reach a stored file.
double rounded_up(double bar) {
  const auto rounded = [](double value) { return *parse_number(fmt::format("{:.2e}", value)); };
  return rounded(bar) >= bar ? rounded(bar) : rounded(1.005 * bar);
}

Json errors_json(const ErrorBars& bars) {
  Json errors = Json::Object{};
  for (auto [name, bar] : bars.of) {
    for (double& part : bar) part = rounded_up(part);
    errors.add(name, name == "maxima" || name == "size_quantiles" ? Json(bar) : Json(bar.front()));
  }
  return errors;
}

Json attempt_json(const GridAttempt& attempt) {
  const RunSettings& run = attempt.settings;
  Json json = Json::Object{
      {"scheme", run.scheme}, {"dx", run.dx}, {"rows", run.rows()}, {"length", run.length}};
  if (!attempt.pattern) return json.add("failure", attempt.failure);
  return json.add("regime", to_text(attempt.pattern->regime))
      .add("strength", attempt.pattern->cells.strength);
}

std::string shortfall_text(const Controlled& controlled) {
  if (!controlled.errors)
    return "the run has no error bars, since only one grid reached the end: " +
           controlled.shortfall;
  return fmt::format("the tolerance {} was not met, since the error bar of {} is {:.2g} of it: {}",
                     controlled.tolerance, controlled.errors->worst, controlled.errors->worst_share,
                     controlled.shortfall);
}

Json pattern_json(const FlowPattern& pattern, bool planar) {
  const Cells& cells = pattern.cells;
  Json json = Json::Object{{"count", cells.count},
                           {"mean_count", cells.mean_count},
                           {"size", cells.size},
                           {"regularity", cells.regularity},
                           {"strength", cells.strength},
                           {"relief", cells.relief},
                           {"wave_speed", cells.wave_speed},
                           {"length", cells.length},
                           {"size_quantiles", cells.size_quantiles},
                           {"window", std::vector{pattern.from, pattern.to}},
                           {"counter", "tracks"},
                           {"regime", to_text(pattern.regime)},
                           {"period", pattern.period},
                           {"front_speed", pattern.front_speed}};
  if (!planar) return json;
  return json.add("pulsation", pattern.pulsation)
      .add("maxima", pattern.maxima.empty() ? Json() : Json(pattern.maxima))
      .add("maxima_spread", pattern.maxima_spread);
}

Json::Array caveats_of(const Simulation& simulation, const ChannelModes& modes,
                       const Json& control) {
  const RunSettings& settings = simulation.settings();
  Json::Array caveats;
  if (!simulation.length_is_chosen) {
    if (const auto warning =
            short_length_warning(simulation.wave(), modes, settings, far_end_of(settings)))
      caveats.emplace_back(*warning);
  }
  if (control.is_null()) {
    if (const auto warning = resolution_warning(simulation.state)) caveats.emplace_back(*warning);
  } else if (!control["shortfall"].is_null()) {
    caveats.push_back(control["shortfall"]);
  }
  return caveats;
}

}  // namespace

ControlRecord record_of(const RunRequest& request, const Controlled& controlled) {
  Json::Array runs;
  for (const GridAttempt& attempt : controlled.attempts) runs.push_back(attempt_json(attempt));
  const std::optional<ErrorBars>& bars = controlled.errors;
  return {Json::Object{{"request", to_json(request)},
                       {"tolerance", controlled.tolerance},
                       {"statistical", bars && bars->statistical},
                       {"largest_share", bars ? rounded_up(bars->worst_share) : NAN},
                       {"shortfall",
                        controlled.shortfall.empty() ? Json() : Json(shortfall_text(controlled))},
                       {"runs", runs}},
          bars ? errors_json(*bars) : Json()};
}

Json summary_of(const Simulation& simulation, const FlowPattern& pattern, const ChannelModes& modes,
                const ControlRecord& record) {
  const RunSettings& settings = simulation.settings();
  Json summary = document("detcert-summary");
  summary.add("inputs", to_json(settings))
      .add("rows", settings.rows())
      .add("columns", simulation.state.field.columns)
      .add("steps", simulation.state.steps)
      .add("cells", pattern.cells.count)
      .add("pattern",
           pattern_json(pattern, !std::isnan(pattern.pulsation)).add("errors", record.errors))
      .add("control", record.control)
      .add("caveats", caveats_of(simulation, modes, record.control));
  add_tails(summary, simulation.state);
  add_revisions(summary, simulation.state);
  return summary;
}

std::vector<std::string> run_warnings(const Json& summary) {
  std::vector<std::string> warnings;
  if (const auto warning = revision_warning(summary)) warnings.push_back(*warning);
  for (const Json& caveat : summary["caveats"].array()) warnings.push_back(caveat.text());
  return warnings;
}

std::optional<std::string> why_unusable(const Json& summary) {
  const Json control = summary["control"];
  if (control.is_null() || control["shortfall"].is_null()) return std::nullopt;
  if (summary["pattern"]["errors"].is_null()) return "the result's error could not be estimated";
  if (control["largest_share"].number() < 1) return std::nullopt;
  return "a measure of the result has no right digit";
}

}  // namespace detcert
