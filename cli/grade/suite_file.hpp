#pragma once

#include <exception>

#include "cli/grade/problems.hpp"
#include "detcert/io/text/toml_entries.hpp"

namespace detcert {

/// The flags that a call has once, however many problems it grades.
const std::vector<Option>& call_options();

/// It reports no slip before it is asked for its assignments, so that an earlier verdict in its
/// folder can be withdrawn first.
class SuiteFile {
 public:
  explicit SuiteFile(Path path);

  /// Those flags, with what the file gives for the call's options that they lack.
  [[nodiscard]] Arguments call_flags(Arguments flags) const;
  /// A table's keys override those above the tables, and `flags` override both. Throws BadInput
  /// with the line and the cure.
  [[nodiscard]] std::vector<Assignment> assignments(const Arguments& flags) const;

 private:
  Path path_;
  std::vector<TomlEntry> entries_;
  Arguments call_;
  std::exception_ptr slip_;
};

/// A suite file with the recommended cases.
extern const char* const starting_suite;

}  // namespace detcert
