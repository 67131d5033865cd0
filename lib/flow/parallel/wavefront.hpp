#pragma once

#include <functional>
#include <memory>

#include "detcert/flow/field.hpp"
#include "detcert/flow/parallel/execution.hpp"

namespace detcert {

/// Work that crosses the grid once, from right to left. A step needs nothing from the columns far
/// to its left, so it can follow close behind the step before.
class Pass {
 public:
  virtual ~Pass() = default;

  /// Goes on as far as it can while it touches only the first `ready` columns, and returns how many
  /// it has completed. With all columns ready it finishes. `scratch` belongs to the calling thread.
  virtual int advance(int ready, Values& scratch) = 0;
};

/// A tile is `width` columns of the first pass, and of each later one the same moved back by `lag`.
struct Tiling {
  int columns;
  int width;
  int lag;
};

/// Runs passes until `next_pass` returns null. It is called in turn, each time after the last pass
/// has completed a column. One thread takes a tile through all passes, so the tile stays in its
/// cache, while the next thread follows with the next tile.
void run_wavefront(const Tiling& tiling, const std::function<std::unique_ptr<Pass>()>& next_pass,
                   const Execution& execution);

}  // namespace detcert
