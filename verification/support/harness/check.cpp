#include "verification/support/harness/check.hpp"

namespace detcert {

std::vector<Check>& registered_checks() {
  static std::vector<Check> checks;
  return checks;
}

Path& reference_folder() {
  static Path folder;
  return folder;
}

CheckRegistration::CheckRegistration(const char* id, Level level, const char* title,
                                     void (*body)()) {
  registered_checks().push_back({id, level, title, body});
}

}  // namespace detcert
