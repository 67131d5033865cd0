#include "detcert/io/settings/case_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "detcert/io/settings/setting_table.hpp"
#include "detcert/io/text/text.hpp"
#include "detcert/io/text/toml.hpp"

namespace detcert {
namespace {

Json values_of(const std::vector<Setting>& settings, const RunSettings& run) {
  Json object = Json::Object{};
  for (const Setting& setting : settings) {
    if (const Json value = setting.get(run); !value.is_null()) object.add(setting.key, value);
  }
  return object;
}

}  // namespace

void require_one_forcing(const Json& given) {
  if (given.has("formula") && given.has("forcing") &&
      given["forcing"].dump() != Json("formula").dump())
    throw BadInput("forcing and formula are two ways to give f; keep one");
}

std::vector<std::string> request_keys() {
  std::vector<std::string> keys;
  std::ranges::transform(all_settings(), std::back_inserter(keys), &Setting::key);
  keys.emplace_back("tolerance");
  return keys;
}

void assign(RunSettings& settings, const std::string& key, const Json& value) {
  const Setting* const setting = setting_named(key);
  if (setting == nullptr)
    throw BadInput(fmt::format("the key '{}' is unknown{}", key, suggestion(key, request_keys())));
  setting->set(settings, in_place(key, [&] { return typed(setting->type, value); }));
}

Json to_json(const Parameters& model) { return values_of(model_settings(), {.model = model}); }

Json to_json(const RunSettings& settings) { return values_of(all_settings(), settings); }

void assign(RunRequest& request, const std::string& key, const Json& value) {
  if (key != "tolerance") return assign(request.settings, key, value);
  request.tolerance = in_place(key, [&] { return value.number(); });
  require_range(key, request.tolerance, 1e-12, 0.5);
}

Json to_json(const RunRequest& request) {
  Json object = to_json(request.settings);
  return request.tolerance == 0 ? object : object.add("tolerance", request.tolerance);
}

RunRequest request_from(const Json& object) {
  RunRequest request;
  for (const auto& [key, value] : object.object()) assign(request, key, value);
  return request;
}

RunSettings settings_from(const Json& object) {
  RunSettings settings;
  for (const auto& [key, value] : object.object()) assign(settings, key, value);
  return settings;
}

std::string differences(const RunSettings& found, const RunSettings& wanted) {
  const auto text = [](const Json& value) { return value.is_null() ? "unset" : value.dump(); };
  std::vector<std::string> parts;
  for (const Setting& setting : all_settings()) {
    const Json left = setting.get(found);
    const Json right = setting.get(wanted);
    // A seed and a mode take each other's place.
    const bool told = left.is_null() && (setting.key == "mode" || setting.key == "seed");
    if (text(left) != text(right) && !told)
      parts.push_back(fmt::format("{} = {}, not {}", setting.key, text(left), text(right)));
  }
  return fmt::format("{}", fmt::join(parts, "; "));
}

Case read_case(const Path& path) {
  RunRequest request{RunSettings{}};
  Case stated = read_case_over(path, request);
  if (request.tolerance != 0)
    throw BadInput(path.string() +
                   ": a stored case is one run on its own grid; remove its tolerance");
  return stated;
}

Case read_case_over(const Path& path, RunRequest& request) {
  Case result{path.stem().string(), "", {}};
  bool has_start = false;
  Json given = Json::Object{};
  read_toml(path, [&](const std::string& key, const Json& value) {
    require_one_forcing(given.add(key, value));
    result.keys.push_back(key);
    if ((key == "mode" || key == "seed") && std::exchange(has_start, true)) {
      throw BadInput("mode and seed are two ways to start; keep one");
    }
    if (key == "description") {
      result.description = value.text();
    } else if (key == "irregular") {
      result.irregular = value.boolean();
    } else {
      assign(request, key, value);
    }
  });
  result.settings = request.settings;
  return result;
}

}  // namespace detcert
