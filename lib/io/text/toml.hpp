#pragma once

#include <functional>

#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// Visits the top-level keys of a TOML file in their order, but for `version`, which must be 1.
/// A BadInput from the visitor gains the file, line and key.
void read_toml(const Path& path,
               const std::function<void(const std::string& key, const Json& value)>& visit);

/// The items of a list, or the points of a range { from, to, count }. There is at least one.
Json::Array listed_values(const Json& given);

}  // namespace detcert
