#include "cli/sweep/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "cli/shell/common.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/settings/formula_text.hpp"
#include "detcert/io/settings/setting_table.hpp"
#include "detcert/io/text/text.hpp"
#include "detcert/io/text/toml.hpp"
#include "detcert/numerics/enum_names.hpp"

namespace detcert {
namespace {

constexpr EnumNames<SweepPlan::Task, 2> tasks{{"spectrum", "simulate"}};

constexpr double most_points = 1e6;

void add_setting(SweepPlan& plan, const std::string& key, const Json& value) {
  std::vector<std::string> keys = request_keys();
  keys.insert(keys.end(), {"ell", "task", "description"});
  if (std::ranges::count(keys, key) == 0)
    throw BadInput(fmt::format("the key '{}' is unknown{}", key, suggestion(key, keys)));
  // A number out of range in a list is left to fail at its own point.
  const Setting* const setting = setting_named(key);
  const Setting::Type type = setting != nullptr ? setting->type : Setting::Type::real;
  if (!value.is_array() && !value.is_object()) {
    plan.fixed.emplace_back(key, in_place(key, [&] { return typed(type, value); }));
    RunRequest scratch;
    if (key != "ell") assign(scratch, key, value);
    return;
  }
  in_place(key, [&] {
    Json::Array values = listed_values(value);
    for (Json& item : values) {
      item = typed(type, item);
      if (key == "formula") parse_formula(item.text());
    }
    plan.axes.emplace_back(key, values);
  });
}

void require_consistent(const SweepPlan& plan) {
  const auto sets = [&](const std::string& key) {
    return Json(plan.fixed).has(key) || Json(plan.axes).has(key);
  };
  if (sets("ell") != (plan.task == SweepPlan::Task::spectrum))
    throw BadInput("a sweep of spectra needs ell, and one of simulations has none");
  if (sets("mode") && sets("seed")) throw BadInput("mode and seed are two ways to start; keep one");
  Json::Object given = plan.fixed;
  given.insert(given.end(), plan.axes.begin(), plan.axes.end());
  require_one_forcing(given);
  for (const std::string& key : request_keys()) {
    if (plan.task == SweepPlan::Task::spectrum && sets(key) &&
        std::ranges::count(model_settings(), key, &Setting::key) == 0)
      throw BadInput(fmt::format("a spectrum has no {}; remove it", key));
  }
  double points = 1;
  for (const auto& axis : plan.axes) points *= static_cast<double>(axis.second.size());
  require_range("the number of points", points, 1, most_points);
}

}  // namespace

std::size_t SweepPlan::size() const {
  std::size_t points = 1;
  for (const auto& axis : axes) points *= axis.second.size();
  return points;
}

Json::Object SweepPlan::point(std::size_t index) const {
  Json::Object values;
  std::size_t stride = size();
  for (const auto& [key, list] : axes) {
    stride /= list.size();
    values.emplace_back(key, list.at(index / stride % list.size()));
  }
  return values;
}

SweepPlan read_plan(const Path& path) {
  SweepPlan plan;
  std::string task;
  read_toml(path, [&](const std::string& key, const Json& value) {
    if (key == "task") {
      task = value.text();
    } else if (key != "description") {
      add_setting(plan, key, value);
    }
  });
  in_place(path.string(), [&] {
    if (std::ranges::count(tasks.words, task) == 0)
      throw BadInput(R"(it needs task = "spectrum" or task = "simulate")");
    plan.task = tasks.named(task);
    require_consistent(plan);
  });
  return plan;
}

Json to_json(const SweepPlan& plan) {
  return Json::Object{{"task", tasks.of(plan.task)}, {"fixed", plan.fixed}, {"axes", plan.axes}};
}

}  // namespace detcert
