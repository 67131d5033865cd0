#include "detcert/io/settings/case_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "detcert/flow/scheme.hpp"
#include "detcert/io/settings/formula_text.hpp"
#include "detcert/io/text/text.hpp"
#include "detcert/io/text/toml.hpp"

namespace detcert {
namespace {

std::map<std::string, double*> real_settings(RunSettings& settings) {
  return {{"alpha", &settings.model.alpha},
          {"beta", &settings.model.beta},
          {"zeta", &settings.model.zeta},
          {"width", &settings.width},
          {"length", &settings.length},
          {"dx", &settings.dx},
          {"dy", &settings.dy},
          {"t_end", &settings.t_end},
          {"amplitude", &settings.amplitude},
          {"kick", &settings.kick},
          {"far_dx", &settings.far_dx},
          {"sample_interval", &settings.sample_interval}};
}

void assign_real(double& target, const std::string& key, const Json& value) {
  target = in_place(key, [&] { return value.number(); });
  if (!std::isfinite(target))
    throw BadInput(fmt::format("{} = {} is not a finite number", key, target));
  if (key == "alpha") validate(Parameters{.alpha = target});
  if (key == "beta") validate(Parameters{.beta = target});
  if (key == "zeta") validate(Parameters{.zeta = target});
  const bool is_size =
      key == "width" || key == "length" || key == "dx" || key == "dy" || key == "far_dx";
  if (is_size && target <= 0)
    throw BadInput(fmt::format("{0} = {1} is not positive; use {0} > 0", key, target));
}

/// Each replaces the other. Results state forcing = "formula" beside a formula, so that is allowed.
void assign_forcing(Parameters& model, const std::string& key, const std::string& text) {
  if (key == "formula") {
    model.formula = parse_formula(text);
    model.forcing = Parameters{}.forcing;
  } else if (text != model.forcing_name()) {
    model.formula = {};
    model.forcing = text;
  }
}

}  // namespace

void require_one_forcing(const Json& given) {
  if (given.has("formula") && given.has("forcing") &&
      given["forcing"].dump() != Json("formula").dump())
    throw BadInput("forcing and formula are two ways to give f; keep one");
}

const std::vector<std::string>& setting_keys() {
  static const std::vector<std::string> keys{
      "alpha", "beta",    "zeta",  "forcing", "scheme", "width",     "length",
      "dx",    "dy",      "t_end", "mode",    "seed",   "amplitude", "sample_interval",
      "foil",  "y_order", "kick",  "formula", "far_dx"};
  return keys;
}

std::vector<std::string> request_keys() {
  std::vector<std::string> keys = setting_keys();
  keys.emplace_back("tolerance");
  return keys;
}

void assign(RunSettings& settings, const std::string& key, const Json& value) {
  const auto reals = real_settings(settings);
  if (reals.contains(key)) return assign_real(*reals.at(key), key, value);
  if (std::ranges::count(setting_keys(), key) == 0) {
    throw BadInput(fmt::format("the key '{}' is unknown{}", key, suggestion(key, request_keys())));
  }
  in_place(key, [&] {
    if (key == "forcing" || key == "formula") assign_forcing(settings.model, key, value.text());
    if (key == "scheme") settings.scheme = value.text();
    if (key == "foil") settings.foil = value.boolean();
    if (key == "seed") {
      settings.seed = value.integer();
      settings.mode.reset();
    }
    if (key == "y_order") {
      if (value.number() != 2 && value.number() != 4)
        throw BadInput(
            fmt::format("{} is not an order of the differences; use 2 or 4", value.dump()));
      settings.y_order = static_cast<int>(value.number());
    }
    if (key == "mode") {
      require_range(key, value.number(), 0, 1e6);
      settings.mode = static_cast<int>(value.integer());
    }
  });
  if (key == "scheme") scheme_kind(settings.scheme);  // which refuses an unknown one
  if (key == "forcing" && value.text() != "formula") validate(Parameters{.forcing = value.text()});
}

Json to_json(const Parameters& model) {
  Json object = Json::Object{{"alpha", model.alpha},
                             {"beta", model.beta},
                             {"zeta", model.zeta},
                             {"forcing", model.forcing_name()}};
  if (!model.formula.empty()) object.add("formula", model.formula.text);
  return object;
}

Json to_json(const RunSettings& settings) {
  Json object = to_json(settings.model);
  const auto add_if_set = [&](const char* key, double value) {
    if (value != 0) object.add(key, value);
  };
  if (!settings.scheme.empty()) object.add("scheme", settings.scheme);
  object.add("width", settings.width);
  add_if_set("length", settings.length);
  add_if_set("dx", settings.dx);
  add_if_set("dy", settings.dy);
  object.add("t_end", settings.t_end);
  object.add(settings.mode ? "mode" : "seed", settings.mode ? *settings.mode : settings.seed);
  object.add("amplitude", settings.amplitude).add("sample_interval", settings.sample_interval);
  object.add("foil", settings.foil);
  // Defaults are left out here, so that a run has the inputs that earlier releases stored for it.
  if (settings.y_order != 2) object.add("y_order", settings.y_order);
  add_if_set("kick", settings.kick);
  add_if_set("far_dx", settings.far_dx);
  return object;
}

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
  const auto in_full = [](const RunSettings& settings) {
    Json object = to_json(settings);
    if (!object.has("y_order")) object.add("y_order", settings.y_order);
    if (!object.has("kick")) object.add("kick", settings.kick);
    return object;
  };
  const Json left = in_full(found);
  const Json right = in_full(wanted);
  std::vector<std::string> parts;
  for (const std::string& key : setting_keys()) {
    const auto text = [&](const Json& all) { return all.has(key) ? all[key].dump() : "unset"; };
    // A seed and a mode take each other's place.
    const bool told = !left.has(key) && (key == "mode" || key == "seed");
    if (text(left) != text(right) && !told)
      parts.push_back(fmt::format("{} = {}, not {}", key, text(left), text(right)));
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
