#include "detcert/io/settings/setting_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/flow/scheme.hpp"
#include "detcert/io/files/files.hpp"
#include "detcert/io/settings/formula_text.hpp"

namespace detcert {
namespace {

using Type = Setting::Type;

Setting parameter(const char* key, double Parameters::*member, const char* placeholder,
                  const char* help) {
  return {key,
          placeholder,
          help,
          Type::real,
          [=](const RunSettings& run) { return run.model.*member; },
          [=](RunSettings& run, const Json& value) {
            Parameters alone;
            run.model.*member = alone.*member = value.number();
            validate(alone);
          }};
}

Setting real(const char* key, double RunSettings::*member, const char* placeholder,
             const char* help) {
  return {key,
          placeholder,
          help,
          Type::real,
          [=](const RunSettings& run) { return run.*member; },
          [=](RunSettings& run, const Json& value) { run.*member = value.number(); }};
}

/// It is 0 while it is left open, but cannot be set to that.
Setting extent(const char* key, double RunSettings::*member, const char* placeholder,
               const char* help) {
  return {
      key,
      placeholder,
      help,
      Type::real,
      [=](const RunSettings& run) { return run.*member == 0 ? Json() : run.*member; },
      [=](RunSettings& run, const Json& value) {
        run.*member = value.number();
        if (run.*member <= 0)
          throw BadInput(fmt::format("{0} = {1} is not positive; use {0} > 0", key, run.*member));
      }};
}

// A forcing and a formula replace each other. Results state forcing = "formula" beside a formula.
void set_forcing(RunSettings& run, const Json& name) {
  if (name.text() != "formula") validate(Parameters{.forcing = name.text()});
  if (name.text() == run.model.forcing_name()) return;
  run.model.formula = {};
  run.model.forcing = name.text();
}

void set_formula(RunSettings& run, const Json& text) {
  run.model.formula = in_place("formula", [&] { return parse_formula(text.text()); });
  run.model.forcing = Parameters{}.forcing;
}

void set_y_order(RunSettings& run, const Json& order) {
  if (order.integer() != 2 && order.integer() != 4)
    throw BadInput(
        fmt::format("y_order: {} is not an order of the differences; use 2 or 4", order.integer()));
  run.y_order = static_cast<int>(order.integer());
}

std::vector<Setting> channel_settings() {
  return {
      {"scheme", "NAME", "captured, fitted or spectral (chosen; captured on a named grid)",
       Type::text, [](const RunSettings& run) { return run.scheme.empty() ? Json() : run.scheme; },
       [](RunSettings& run, const Json& name) { run.scheme = to_text(scheme_kind(name.text())); }},
      extent("width", &RunSettings::width, "W", "Of the channel (20)"),
      extent("length", &RunSettings::length, "L",
             "The distance behind the shock (what the model needs)"),
      extent("dx", &RunSettings::dx, "DX", "The spacing in x (chosen); if spectral, at the shock"),
      extent("dy", &RunSettings::dy, "DY",
             "The spacing in y (chosen), or W over the modes; one row is the 1D model"),
      real("t_end", &RunSettings::t_end, "T", "The end time (100)"),
      {"mode", "M", "Start with the front shifted by A cos(M pi y / W)", Type::whole,
       [](const RunSettings& run) { return run.mode ? *run.mode : Json(); },
       [](RunSettings& run, const Json& mode) {
         require_range("mode", mode.number(), 0, 1e6);
         run.mode = static_cast<int>(mode.integer());
       }},
      {"seed", "N", "Start from broadband shifts (1)", Type::whole,
       [](const RunSettings& run) { return run.mode ? Json() : run.seed; },
       [](RunSettings& run, const Json& seed) {
         run.seed = seed.integer();
         run.mode.reset();
       }},
      real("amplitude", &RunSettings::amplitude, "A",
           "Of the shift (0.01); with one row it sets the kick"),
      real("sample_interval", &RunSettings::sample_interval, "DT",
           "Between samples of the front and the foil (0.25)"),
      {"foil", "", "", Type::boolean, [](const RunSettings& run) { return run.foil; },
       [](RunSettings& run, const Json& wanted) { run.foil = wanted.boolean(); }},
      {"y_order", "P", "Of the differences in y: 2 (the default), or 4 if fitted", Type::whole,
       [](const RunSettings& run) { return run.y_order; }, set_y_order},
      real("kick", &RunSettings::kick, "K", "Start with u_s = 1 + K across the channel (0)"),
      extent("far_dx", &RunSettings::far_dx, "DX",
             "If spectral, the spacing far behind the shock")};
}

}  // namespace

const std::vector<Setting>& model_settings() {
  static const std::vector<Setting> table{
      parameter("alpha", &Parameters::alpha, "A",
                "Sensitivity of the reaction to the shock (4.05)"),
      parameter("beta", &Parameters::beta, "B", "Reaction length over induction length (0.1)"),
      parameter("zeta", &Parameters::zeta, "Z", "Overdrive, at least 1 (1.05)"),
      {"forcing", "NAME", "gaussian (the default), gaussian-fixed or arrhenius", Type::text,
       [](const RunSettings& run) { return run.model.forcing_name(); }, set_forcing},
      {"formula", "TEXT",
       "A forcing of your own in xi, u_s, alpha and beta, as 'xi^2 * exp(3 * xi * u_s)'",
       Type::text,
       [](const RunSettings& run) {
         return run.model.formula.empty() ? Json() : run.model.formula.text;
       },
       set_formula}};
  return table;
}

const std::vector<Setting>& all_settings() {
  static const std::vector<Setting> table = [] {
    std::vector<Setting> all = model_settings();
    std::ranges::move(channel_settings(), std::back_inserter(all));
    return all;
  }();
  return table;
}

const Setting* setting_named(const std::string& key) {
  const auto found = std::ranges::find(all_settings(), key, &Setting::key);
  return found == all_settings().end() ? nullptr : &*found;
}

Json typed(Type type, const Json& value) {
  if (type == Type::text) return value.text();
  if (type == Type::boolean) return value.boolean();
  if (type == Type::whole) return value.integer();
  if (!std::isfinite(value.number()))
    throw BadInput(fmt::format("{} is not a finite number", value.number()));
  return value.number();
}

}  // namespace detcert
