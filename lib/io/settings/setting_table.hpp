#pragma once

// The one list of a run's settings. Case files, sweeps, results and flags all follow it.

#include <functional>

#include "detcert/flow/settings.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

struct Setting {
  enum class Type { real, whole, text, boolean };

  std::string key;          ///< in files; its flag has - for _
  std::string placeholder;  ///< of its flag's value; empty if it has no flag
  std::string help;
  Type type;
  /// Null if it is left open, or another setting has taken its place.
  std::function<Json(const RunSettings&)> get;
  /// From a value of its type. Throws BadInput if that is wrong whatever the other settings are.
  std::function<void(RunSettings&, const Json&)> set;
};

/// Those that make the model.
const std::vector<Setting>& model_settings();
/// Those, and then the rest.
const std::vector<Setting>& all_settings();

/// Null if there is none.
const Setting* setting_named(const std::string& key);

/// The value in this type, so that 4 and 4.0 are one. Throws BadInput if it is of another.
Json typed(Setting::Type type, const Json& value);

}  // namespace detcert
