#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <fstream>
#include <functional>
#include <sstream>
#include <string>

#include "detcert/flow/settings.hpp"
#include "detcert/numerics/error.hpp"
#include "verification/support/harness/scratch_folder.hpp"

namespace detcert {

/// Whether the action throws this kind of error, with these words in its message.
template <class Error>
testing::AssertionResult fails(const std::function<void()>& action, const std::string& words) {
  try {
    action();
  } catch (const Error& error) {
    if (std::string(error.what()).find(words) != std::string::npos)
      return testing::AssertionSuccess();
    return testing::AssertionFailure() << "the message is: " << error.what();
  }
  return testing::AssertionFailure() << "nothing was thrown";
}

/// A test with an empty folder of its own.
class InFolder : public testing::Test, protected ScratchFolder {
 protected:
  /// Writes the bytes as they are.
  [[nodiscard]] std::filesystem::path file(const std::string& name,
                                           const std::string& bytes) const {
    std::ofstream(folder / name, std::ios::binary) << bytes;
    return folder / name;
  }

  [[nodiscard]] std::string bytes_of(const std::string& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(folder / name, std::ios::binary).rdbuf();
    return bytes.str();
  }
};

/// A run of a few thousand cell-steps.
inline RunSettings small_run(const std::string& scheme = "captured") {
  return {.scheme = scheme,
          .width = 5,
          .length = 6,
          .dx = 0.1,
          .dy = 0.5,
          .t_end = 3,
          .mode = 1,
          .amplitude = 0.05};
}

}  // namespace detcert
