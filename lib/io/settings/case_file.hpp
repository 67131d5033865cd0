#pragma once

#include "detcert/dynamics/control/request.hpp"
#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// The names of the settings in files, and `tolerance`.
std::vector<std::string> request_keys();

/// Throws BadInput for an unknown key, or a value that is wrong whatever the other settings are.
void assign(RunSettings& settings, const std::string& key, const Json& value);
void assign(RunRequest& request, const std::string& key, const Json& value);

/// Throws BadInput if an object of settings has both a formula and a named forcing.
void require_one_forcing(const Json& given);

Json to_json(const Parameters& model);
/// Both leave out what is not named.
Json to_json(const RunSettings& settings);
Json to_json(const RunRequest& request);
RunSettings settings_from(const Json& object);
RunRequest request_from(const Json& object);

/// "alpha = 4.1, not 4.5" for each setting that differs.
std::string differences(const RunSettings& found, const RunSettings& wanted);

struct Case {
  std::string name;  ///< of the file, without its extension
  std::string description;
  RunSettings settings;
  bool irregular = false;           ///< its cells are then judged by their statistics
  std::vector<std::string> keys{};  ///< that the file names
};

Case read_case(const Path& path);
/// The file changes in the request only what it names.
Case read_case_over(const Path& path, RunRequest& request);

}  // namespace detcert
