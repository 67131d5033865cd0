#include "cli/run_text.hpp"

#include <fmt/format.h>

#include <map>

#include "reports/tables.hpp"

namespace detcert {
namespace {

const std::map<std::string, std::string> regime_meanings{
    {"steady", "the wave is stable, and the flow has come to rest"},
    {"decaying", "the wave is stable, and the disturbance is dying away"},
    {"growing", "it has not reached its final strength, so try a later --t-end"},
    {"unsettled", "it is still changing, so try a later --t-end"},
    {"periodic", "its measures are taken over whole periods"},
    {"aperiodic", "`detcert lyapunov` tells whether it is chaotic"}};

void add_measure(Table& table, const Json& pattern, const std::string& key,
                 const std::string& name) {
  if (!pattern.has(key) || !(pattern[key].is_number() || pattern[key].is_array())) return;
  const auto listed = [](const Json& value) {
    return value.is_array() ? value.array() : Json::Array{value};
  };
  const Json::Array values = listed(pattern[key]);
  for (std::size_t i = 0; i < values.size(); ++i) {
    const double value = values[i].number();
    if (std::isnan(value)) continue;
    table.rows.push_back(
        {i == 0 ? name : "",
         pattern["errors"].is_null()
             ? cell_text(value, key == "period" || key == "front_speed" || key == "maxima" ? 6 : 4)
             : with_error_bar(value, listed(pattern["errors"][key]).at(i).number())});
  }
}

Table measure_table(const Json& summary) {
  const Json pattern = summary["pattern"];
  const std::vector<Json> window = pattern["window"].array();
  Table table{"",
              {"measure",
               fmt::format("over t = {:.5g} to {:.5g}", window[0].number(), window[1].number())}};
  std::vector<std::string> keys{"period", "pulsation", "maxima", "front_speed"};
  if (summary["rows"].integer() > 1) {
    add_measure(table, pattern, "count", "cells");
    keys.insert(keys.begin(), {"strength", "relief"});
    if (pattern["mean_count"].number() > 0)
      keys.insert(keys.begin(), {"mean_count", "regularity", "size", "length", "wave_speed"});
  }
  for (const std::string& key : keys) add_measure(table, pattern, key, key);
  return table;
}

std::string error_bar_text(const Json& summary) {
  const Json control = summary["control"];
  if (control.is_null())
    return "This one run has no error bars. For those name no grid, or add --tolerance 0.01.\n";
  if (summary["pattern"]["errors"].is_null()) return "";
  if (control["statistical"].boolean())
    return "The flow is irregular, so the error bars are the scatter from one history to "
           "another.\n";
  return fmt::format("The error bars cover the grid and the far end. They come from {} runs.\n",
                     control["runs"].size());
}

}  // namespace

std::string run_text(const Json& summary, const std::string& folder) {
  const Json inputs = summary["inputs"];
  const std::string regime = summary["pattern"]["regime"].text();
  return fmt::format("The run reached t = {} in {}\nThe flow is {}: {}.\n",
                     inputs["t_end"].number(), printable(folder), regime,
                     regime_meanings.at(regime)) +
         to_text(measure_table(summary)) + error_bar_text(summary) +
         to_text(Table{"",
                       {"scheme", "dx", "rows", "length", "steps", "sha256"},
                       {{inputs["scheme"], inputs["dx"], summary["rows"], inputs["length"],
                         summary["steps"], summary["sha256"]}}});
}

}  // namespace detcert
