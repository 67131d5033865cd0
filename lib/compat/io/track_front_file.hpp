#pragma once

#include "detcert/io/runs/track_files.hpp"

namespace detcert {

/// The tracks of a front.csv of our own.
Tracks track_front_file(const Path& path, double width);

}  // namespace detcert
