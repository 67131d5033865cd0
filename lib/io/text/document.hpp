#pragma once

#include <string>
#include <string_view>

#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"

namespace detcert {

/// The start of a stored document.
Json document(std::string_view format);

/// Throws BadInput unless the document has this `format` and a `version` that this release reads.
void require_format(const Json& document, std::string_view format);

/// Reads a stored JSON document of this format, and returns what `use` makes of it. Any BadInput,
/// from `use` too, names the file.
template <class Use>
auto read_document(const Path& path, std::string_view format, const Use& use) {
  const std::string text = read_text(path);
  return in_place(path.string(), [&] {
    const Json stored = Json::parse(text);
    require_format(stored, format);
    return use(stored);
  });
}

}  // namespace detcert
