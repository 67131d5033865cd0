#include "cli/sweep/points.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "cli/shell/common.hpp"
#include "detcert/io/files/ownership.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/provenance/upgrade.hpp"
#include "detcert/io/runs/run_cache.hpp"
#include "detcert/io/runs/summary.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/text/document.hpp"
#include "detcert/stability/spectrum.hpp"

namespace detcert {
namespace {

const std::string& this_build() {
  static const std::string key = build_key();
  return key;
}

Path result_path(const Path& out, std::size_t index) {
  return out / "points" / fmt::format("{}.json", index);
}

Json read_result(const Path& out, std::size_t index) {
  return read_document(result_path(out, index), "detcert-sweep-point",
                       [](const Json& stored) { return stored; });
}

void add_spectrum(Json& result, const Parameters& model, double ell) {
  const Spectrum spectrum = laplace_spectrum(Wave(model), ell);
  result.add("count", spectrum.count);
  result.add("build", this_build());
  for (const std::string& warning : range_warnings(model, ell)) result.add("message", warning);
  if (spectrum.roots.empty()) return;
  result.add("re", spectrum.leading().real())
      .add("im", spectrum.leading().imag())
      .add("error", spectrum.roots.front().error);
}

/// The columns of a run's measures, and their keys in its pattern.
const std::vector<std::pair<std::string, std::string>> measure_columns{
    {"cells", "count"},           {"mean_count", "mean_count"}, {"regularity", "regularity"},
    {"strength", "strength"},     {"relief", "relief"},         {"cell_length", "length"},
    {"wave_speed", "wave_speed"}, {"period", "period"},         {"front_speed", "front_speed"},
    {"pulsation", "pulsation"}};
/// The settings that a run may choose.
const std::vector<std::string> grid_keys{"scheme", "dx", "dy", "length"};

void add_simulation(Json& result, const RunRequest& request, const Path& folder) {
  const Json summary = run_cached(request, {}, folder);
  const Json pattern = summary["pattern"];
  const Json errors = pattern["errors"];
  for (const auto& [column, key] : measure_columns) {
    if (pattern.has(key)) result.add(column, pattern[key]);
    if (!errors.is_null() && errors.has(key)) result.add(column + "_error", errors[key]);
  }
  for (const std::string& key : grid_keys) result.add("used_" + key, summary["inputs"][key]);
  result.add("regime", pattern["regime"])
      .add("steps", summary["steps"])
      .add("sha256", summary["sha256"])
      .add("counter", pattern["counter"])
      .add("build", build_key(summary["provenance"]))
      .add("caveats", summary["caveats"]);
  add_revision(result, stored_revision(summary));
  result.add("outdated", revision_warning(summary).has_value());
  const RunSettings settings = settings_from(summary["inputs"]);
  if (settings.rows() == 1) {
    result.add("diagram", diagram_points(pulsation_in(folder, settings)));
    if (!pattern["maxima"].is_null()) result.add("maxima", maxima_text(pattern["maxima"]));
    if (!errors.is_null() && errors.has("maxima"))
      result.add("maxima_error", std::ranges::max(errors["maxima"].array(), {}, &Json::number));
  }
  if (const std::optional<std::string> cause = why_unusable(summary))
    throw ComputationError(*cause);
}

/// The request of a point, and its ell if it has one.
std::pair<RunRequest, double> inputs_of(const SweepPlan& plan, std::size_t index) {
  Json::Object values = plan.defaults;
  for (const Json::Object& more : {plan.point(index), plan.fixed})
    values.insert(values.end(), more.begin(), more.end());
  const double ell = plan.task == SweepPlan::Task::spectrum ? Json(values)["ell"].number() : 0;
  std::erase_if(values, [](const auto& entry) { return entry.first == "ell"; });
  RunRequest request = request_from(values);
  if (request.is_controlled() && !Json(values).has("kick")) request.kick_if_planar();
  return {request, ell};
}

/// 0.1.0 had another cell counter, and 0.2.0 kept in its message that another revision began a run.
Json upgraded(Json result, const RunSettings& settings) {
  if (result.has("forcing_revision")) return result;
  Json::Object members = result.object();
  const bool was_marked =
      std::erase_if(members, [](const auto& member) {
        return member.first == "message" && member.second.text() == outdated_point;
      }) > 0;
  members.emplace_back("outdated", was_marked || !result.has("counter"));
  return with_two_revisions(members, settings.scheme, settings.model.forcing_name());
}

/// A stored point, with `outdated` set if this release would give its run other bits.
Json read_point(const SweepPlan& plan, const Path& out, std::size_t index) {
  Json result = read_result(out, index);
  if (!result.has("cells") || result["status"].text() != "ok") return result.add("outdated", false);
  RunSettings settings = inputs_of(plan, index).first.settings;
  if (result.has("used_scheme")) settings.scheme = result["used_scheme"].text();
  result = upgraded(result, settings);
  return result.add("outdated",
                    result["outdated"].boolean() ||
                        change_since(stored_revision(result), settings.scheme, settings.model));
}

/// The point's own warnings, and then who else computed it.
Json message_of(const Json& result) {
  std::vector<std::string> parts;
  for (const Json& caveat : result.has("caveats") ? result["caveats"].array() : Json::Array{})
    parts.push_back(caveat.text());
  if (result["outdated"].boolean()) {
    parts.emplace_back(outdated_point);
  } else {
    if (result.has("message")) parts.push_back(result["message"].text());
    if (result["status"].text() == "ok" &&
        !(result.has("build") && result["build"].text() == this_build()))
      parts.emplace_back(foreign_point);
  }
  return parts.empty() ? Json() : Json(fmt::format("{}", fmt::join(parts, "; ")));
}

std::vector<std::string> run_columns(bool planar) {
  std::vector<std::string> columns{"status", "cells",  "mean_count", "regularity", "strength",
                                   "steps",  "sha256", "regime",     "period"};
  if (planar) columns.insert(columns.end(), {"maxima", "maxima_error"});
  for (const auto& [column, key] : measure_columns) {
    if (column == "pulsation" && !planar) continue;
    if (std::ranges::count(columns, column) == 0) columns.push_back(column);
    columns.push_back(column + "_error");
  }
  for (const std::string& key : grid_keys) columns.push_back("used_" + key);
  columns.emplace_back("message");
  return columns;
}

}  // namespace

void require_own_points(const SweepPlan& plan, const Path& out, bool overwrite) {
  if (!exists(out / "points")) return;
  for (std::size_t index = 0; index < plan.size(); ++index) {
    require_ours(out, {result_path("", index)}, overwrite);
    const Path run = Path("points") / std::to_string(index);
    if (plan.task != SweepPlan::Task::simulate || !exists(out / run) || point_succeeded(out, index))
      continue;
    require_ours(out, {run / "summary.json"}, overwrite);
    require_own_run(out / run, {.overwrite = overwrite});
  }
}

bool point_succeeded(const Path& out, std::size_t index) {
  try {
    return read_result(out, index)["status"].text() == "ok";
  } catch (const BadInput&) {
    return false;
  }
}

void compute_point(const SweepPlan& plan, const Path& out, std::size_t index) {
  Json result = document("detcert-sweep-point");
  try {
    const auto [request, ell] = inputs_of(plan, index);
    if (plan.task == SweepPlan::Task::spectrum) {
      add_spectrum(result, request.settings.model, ell);
    } else {
      add_simulation(result, request, out / "points" / std::to_string(index));
    }
    result.add("status", "ok");
  } catch (const FileError&) {
    throw;  // It says nothing of this point, and the others would meet it too.
  } catch (const std::filesystem::filesystem_error&) {
    throw;
  } catch (const std::exception& error) {
    if (stop_requested()) throw;
    result.add("status", "failed").add("message", error.what());
  }
  write_file(result_path(out, index), result.dump() + '\n');
}

std::optional<RunRequest> planar_point(const SweepPlan& plan) {
  for (std::size_t index = 0; plan.task == SweepPlan::Task::simulate && index < plan.size();
       ++index) {
    try {
      const RunRequest request = inputs_of(plan, index).first;
      if (request.is_planar()) return request;
    } catch (const BadInput&) {
      continue;  // It is reported in its own row.
    }
  }
  return std::nullopt;
}

Table collect_maxima(const SweepPlan& plan, const Path& out) {
  Table table;
  for (const auto& axis : plan.axes) table.columns.push_back(axis.first);
  table.columns.emplace_back("u_s");
  for (std::size_t index = 0; index < plan.size(); ++index) {
    const Json result = read_result(out, index);
    for (const Json& u_s : result.has("diagram") ? result["diagram"].array() : Json::Array{}) {
      table.rows.emplace_back();
      for (const auto& value : plan.point(index)) table.rows.back().push_back(value.second);
      table.rows.back().push_back(u_s);
    }
  }
  return table;
}

std::size_t count_warned(const SweepPlan& plan, const Path& out) {
  std::size_t warned = 0;
  for (std::size_t index = 0; plan.task == SweepPlan::Task::simulate && index < plan.size();
       ++index) {
    const Json result = read_result(out, index);
    if (result.has("caveats") && !result["caveats"].array().empty()) ++warned;
  }
  return warned;
}

Table collect_points(const SweepPlan& plan, const Path& out) {
  const std::vector<std::string> results =
      plan.task == SweepPlan::Task::spectrum
          ? std::vector<std::string>{"status", "count", "re", "im", "error", "message"}
          : run_columns(planar_point(plan).has_value());
  Table table;
  for (const auto& axis : plan.axes) table.columns.push_back(axis.first);
  table.columns.insert(table.columns.end(), results.begin(), results.end());
  for (std::size_t index = 0; index < plan.size(); ++index) {
    const Json result = read_point(plan, out, index);
    table.rows.emplace_back();
    for (const auto& value : plan.point(index)) table.rows.back().push_back(value.second);
    for (const std::string& key : results)
      table.rows.back().push_back(result.has(key) ? result[key] : Json());
    table.rows.back().back() = message_of(result);
  }
  return table;
}

}  // namespace detcert
