#include "cli/sweep/points.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/shell/common.hpp"
#include "cli/shell/terminal.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/runs/run_cache.hpp"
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

void add_simulation(Json& result, const RunSettings& settings, const Path& folder) {
  const Json summary =
      run_cached(settings, {}, folder, {.keep_going = [](double) { return !StopRequest::made(); }});
  result.add("cells", summary["cells"])
      .add("steps", summary["steps"])
      .add("sha256", summary["sha256"]);
  for (const char* key : {"mean_count", "regularity", "strength"})
    result.add(key, summary["pattern"][key]);
  result.add("counter", summary["pattern"]["counter"])
      .add("scheme_revision", stored_revision(summary))
      .add("build", build_key(summary["provenance"]));
  if (settings.rows() == 1) {
    const Pulsation pulsation = pulsation_in(folder, settings);
    const bool periodic = pulsation.kind() == Pulsation::Kind::periodic;
    result.add("regime", pulsation.regime).add("diagram", diagram_points(pulsation));
    if (periodic)
      result.add("period", pulsation.period).add("maxima", maxima_text(pulsation.maxima));
  }
  if (revision_warning(summary, settings.scheme)) result.add("message", outdated_point);
}

/// The settings of a point, and its ell if it has one.
std::pair<RunSettings, double> inputs_of(const SweepPlan& plan, std::size_t index) {
  Json::Object values = plan.point(index);
  values.insert(values.end(), plan.fixed.begin(), plan.fixed.end());
  const double ell = plan.task == SweepPlan::Task::spectrum ? Json(values)["ell"].number() : 0;
  std::erase_if(values, [](const auto& entry) { return entry.first == "ell"; });
  return {settings_from(values), ell};
}

bool is_outdated(const SweepPlan& plan, const Json& result, std::size_t index) {
  if (!result.has("cells")) return false;
  // Only the message tells of a run that another revision began, and this one finished.
  if (result.has("message") && result["message"].text() == outdated_point) return true;
  const RunSettings settings = inputs_of(plan, index).first;
  return !result.has("counter") ||
         stored_revision(result) != revision_for(settings.scheme, settings.model);
}

/// The point's own message, and then who else computed it.
Json message_of(const SweepPlan& plan, const Json& result, std::size_t index) {
  Json own = result.has("message") ? result["message"] : Json();
  if (result["status"].text() != "ok") return own;
  if (is_outdated(plan, result, index)) return outdated_point;
  if (result.has("build") && result["build"].text() == this_build()) return own;
  return own.is_null() ? foreign_point : own.text() + "; " + foreign_point;
}

}  // namespace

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
    const auto [settings, ell] = inputs_of(plan, index);
    if (plan.task == SweepPlan::Task::spectrum) {
      add_spectrum(result, settings.model, ell);
    } else {
      add_simulation(result, settings, out / "points" / std::to_string(index));
    }
    result.add("status", "ok");
  } catch (const FileError&) {
    throw;  // It says nothing of this point, and the others would meet it too.
  } catch (const std::filesystem::filesystem_error&) {
    throw;
  } catch (const std::exception& error) {
    if (StopRequest::made()) throw;
    result.add("status", "failed").add("message", error.what());
  }
  write_file(result_path(out, index), result.dump() + '\n');
}

std::optional<RunSettings> planar_point(const SweepPlan& plan) {
  for (std::size_t index = 0; plan.task == SweepPlan::Task::simulate && index < plan.size();
       ++index) {
    try {
      const RunSettings settings = inputs_of(plan, index).first;
      if (settings.rows() == 1) return settings;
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

Table collect_points(const SweepPlan& plan, const Path& out) {
  std::vector<std::string> results =
      plan.task == SweepPlan::Task::spectrum
          ? std::vector<std::string>{"status", "count", "re", "im", "error", "message"}
          : std::vector<std::string>{"status",   "cells", "mean_count", "regularity",
                                     "strength", "steps", "sha256",     "message"};
  if (planar_point(plan)) results.insert(results.end() - 1, {"regime", "period", "maxima"});
  Table table;
  for (const auto& axis : plan.axes) table.columns.push_back(axis.first);
  table.columns.insert(table.columns.end(), results.begin(), results.end());
  for (std::size_t index = 0; index < plan.size(); ++index) {
    const Json result = read_result(out, index);
    table.rows.emplace_back();
    for (const auto& value : plan.point(index)) table.rows.back().push_back(value.second);
    for (const std::string& key : results)
      table.rows.back().push_back(result.has(key) ? result[key] : Json());
    table.rows.back().back() = message_of(plan, result, index);
  }
  return table;
}

}  // namespace detcert
