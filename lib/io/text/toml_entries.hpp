#pragma once

#include <string>
#include <vector>

#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// A key of a TOML file, with its own line.
struct TomlEntry {
  std::string key;
  Json value;
  std::string place;               ///< FILE:LINE
  std::vector<TomlEntry> members;  ///< of a top-level table, in their order
};

/// The top-level keys in their order, but for `version`, which must be 1.
std::vector<TomlEntry> read_toml_entries(const Path& path);

}  // namespace detcert
