#include "detcert/compat/io/track_front_file.hpp"

#include <utility>

#include "detcert/io/runs/front_file.hpp"

namespace detcert {

Tracks track_front_file(const Path& path, double width) {
  WaveTracker tracker(width);
  visit_fronts(path, 0, [&](Front front) { tracker.add(std::move(front)); });
  return tracker.tracks();
}

}  // namespace detcert
