#pragma once

#include "detcert/io/text/json.hpp"

namespace detcert {

struct BuildStamp {
  std::string version;
  std::string commit;
  std::string source_sha256;  ///< of the code that computes results; it keys caches
  std::string compiler;
  std::string flags;
};

/// Defined in a file that the build writes.
BuildStamp build_stamp();

/// The stamp and the versions of the libraries. It holds no time and nothing of the host.
Json provenance();

/// A short name for all in a provenance that can change a bit of a result, so not for its commit.
std::string build_key(const Json& of = provenance());

}  // namespace detcert
