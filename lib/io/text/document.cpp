#include "detcert/io/text/document.hpp"

#include <fmt/format.h>

namespace detcert {

void require_format(const Json& document, std::string_view format, int newest_version) {
  if (document["format"].text() != format) {
    throw BadInput(fmt::format("it holds a '{}', not a '{}'", document["format"].text(), format));
  }
  const std::int64_t version = document["version"].integer();
  if (version < 1 || version > newest_version) {
    throw BadInput(fmt::format(
        "its format has version {}, but this release reads 1 to {}; use a newer detcert", version,
        newest_version));
  }
}

Json document(std::string_view format, int version) {
  return Json::Object{{"format", std::string(format)}, {"version", version}};
}

}  // namespace detcert
