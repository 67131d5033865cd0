#include "detcert/io/text/document.hpp"

#include <fmt/format.h>

namespace detcert {

Json document(std::string_view format) {
  return Json::Object{{"format", std::string(format)}, {"version", 1}};
}

void require_format(const Json& document, std::string_view format) {
  if (document["format"].text() != format) {
    throw BadInput(fmt::format("it holds a '{}', not a '{}'", document["format"].text(), format));
  }
  if (const std::int64_t version = document["version"].integer(); version != 1) {
    throw BadInput(fmt::format(
        "its format has version {}, but this release reads only 1; use a newer detcert", version));
  }
}

}  // namespace detcert
