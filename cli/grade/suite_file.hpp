#pragma once

#include "cli/grade/problems.hpp"

namespace detcert {

/// The flags that a call has once, however many problems it grades.
const std::vector<Option>& call_options();

/// Those flags, and what the file gives for the ones that they lack. It passes over any slip, so
/// that the folder of an earlier verdict is known before the file is refused.
Arguments call_flags(const Path& suite, Arguments flags);

/// A table's keys override those above the tables, and `flags` override both. Throws BadInput with
/// the line and the cure.
std::vector<Assignment> read_suite(const Path& path, const Arguments& flags);

/// A suite file with the recommended cases.
extern const char* const starting_suite;

}  // namespace detcert
