#pragma once

#include <algorithm>
#include <initializer_list>

#include "detcert/io/files/files.hpp"

namespace detcert {

/// How many of these files have other bytes in one folder than in the other. A run's files name the
/// commit, so a claim on their hash would move with every change.
inline int differing_files(const Path& one, const Path& other,
                           std::initializer_list<const char*> names) {
  constexpr int megabytes = 64;
  return static_cast<int>(std::ranges::count_if(names, [&](const char* name) {
    return read_bytes(one / name, megabytes) != read_bytes(other / name, megabytes);
  }));
}

}  // namespace detcert
