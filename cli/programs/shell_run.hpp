#pragma once

#include <string>

#include "detcert/io/files/files.hpp"

namespace detcert {

/// Runs a line of the shell until it ends, its time is up or a stop is requested. Nothing in its
/// session outlives that, or this process. Returns what went wrong, or nothing.
std::string run_in_shell(const std::string& line, const Path& output, const Path& log,
                         double seconds);

}  // namespace detcert
