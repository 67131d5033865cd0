#pragma once

#include <cstdlib>
#include <filesystem>
#include <string>

#include "detcert/numerics/error.hpp"

namespace detcert {

/// A folder of its own under the system's temporary one, removed at the end.
class ScratchFolder {
 public:
  ScratchFolder() {
    std::string name = (std::filesystem::temp_directory_path() / "detcert-XXXXXX").string();
    if (::mkdtemp(name.data()) == nullptr)
      throw ComputationError(name + ": the folder cannot be made");
    folder = name;
  }
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder() {
    std::error_code ignored;
    remove_all(folder, ignored);
  }

  std::filesystem::path folder;
};

}  // namespace detcert
