#pragma once

#include <string>

#include "detcert/io/files/files.hpp"
#include "detcert/io/text/json.hpp"
#include "verification/support/harness/fixtures.hpp"

namespace detcert {

struct Finished {
  int exit_code;
  std::string out, err;

  [[nodiscard]] Json json() const { return Json::parse(out); }
  /// Whether it ended with this code, and printed these words on either stream.
  [[nodiscard]] testing::AssertionResult ended(int code, const std::string& words = "") const;
};

/// Runs the real command in an empty folder.
class Sandbox : public InFolder {
 protected:
  /// A line of bash, with `detcert` and `detcert_faulty` on the PATH and $SOURCE the checkout.
  [[nodiscard]] Finished shell(const std::string& line) const;
  [[nodiscard]] Finished detcert(const std::string& arguments) const {
    return shell("detcert " + arguments);
  }
  /// Sends the command this signal, so long after it has begun to heed them.
  [[nodiscard]] Finished stopped(const std::string& arguments, const std::string& signal,
                                 double seconds) const;
  [[nodiscard]] Json json_of(const std::string& name) const { return Json::parse(bytes_of(name)); }
  [[nodiscard]] bool holds(const std::string& name, const std::string& words) const {
    return bytes_of(name).find(words) != std::string::npos;
  }
  /// Copies the references to ./reference, where a test may change them.
  void copy_reference() const;
};

}  // namespace detcert
