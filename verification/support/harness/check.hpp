#pragma once

#include <functional>
#include <string>
#include <vector>

#include "detcert/io/files/files.hpp"
#include "verification/support/harness/claim.hpp"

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
#define DETCERT_CHECK_AT(number, level, id, title) \
  DETCERT_CHECK_NAMED(check_##number, level, id, title)
#define DETCERT_CHECK_EXPANDED(number, level, id, title) DETCERT_CHECK_AT(number, level, id, title)

/// Defines a check, inside an unnamed namespace: DETCERT_CHECK(quick, "znd.jump", "A sentence") {
/// claim(...)... }
#define DETCERT_CHECK(level, id, title) DETCERT_CHECK_EXPANDED(__COUNTER__, level, id, title)
