#pragma once

#include <functional>
#include <string>
#include <vector>

#include "detcert/io/files.hpp"
#include "verification/harness/claim.hpp"

namespace detcert {

/// The full level runs the quick checks too.
enum class Level { quick, full };

struct Check {
  std::string id;  ///< layer.name
  Level level;
  std::string title;  ///< one sentence for the whole check
  std::function<void()> body;
};

/// Every check written with DETCERT_CHECK.
std::vector<Check>& registered_checks();

/// The reference folder of this run.
Path& reference_folder();

struct CheckRegistration {
  CheckRegistration(const char* id, Level level, const char* title, void (*body)());
};

}  // namespace detcert

#define DETCERT_CHECK_NAMED(name, level, id, title)                                          \
  void name();                                                                               \
  const ::detcert::CheckRegistration name##_registration(id, ::detcert::Level::level, title, \
                                                         name);                              \
  void name()
#define DETCERT_CHECK_AT(line, level, id, title) \
  DETCERT_CHECK_NAMED(check_at_line_##line, level, id, title)
#define DETCERT_CHECK_EXPANDED(line, level, id, title) DETCERT_CHECK_AT(line, level, id, title)

/// Defines a check, inside an unnamed namespace: DETCERT_CHECK(quick, "znd.jump", "A sentence") {
/// claim(...)... }
#define DETCERT_CHECK(level, id, title) DETCERT_CHECK_EXPANDED(__LINE__, level, id, title)
