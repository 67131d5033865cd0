#include "detcert/flow/parallel/wavefront.hpp"

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <deque>
#include <limits>
#include <thread>

namespace detcert {
namespace {

/// A pass, which the tiles hold in turn. Each has a cache line to itself.
struct alignas(64) Slot {
  std::unique_ptr<Pass> pass;      ///< null once it has finished
  std::int64_t number;             ///< of the pass
  std::atomic<std::int64_t> turn;  ///< the last tile that may enter
  Slot* next = nullptr;
};

class Wavefront {
 public:
  Wavefront(const Tiling& tiling, const std::function<std::unique_ptr<Pass>()>& next_pass)
      : tiling_(tiling), next_pass_(next_pass), oldest_(append(0, 0)), over_(oldest_ == nullptr) {}

  void work() {
    Values scratch;
    try {
      while (!over_) run_tile(tiles_++, scratch);
    } catch (...) {
      over_ = true;
      throw;
    }
  }

 private:
  Slot* append(std::int64_t number, std::int64_t tile) {
    std::unique_ptr<Pass> pass = next_pass_();
    if (!pass) return nullptr;
    Slot& slot = slots_.emplace_back();
    slot.pass = std::move(pass);
    slot.number = number;
    slot.turn = tile;
    return &slot;
  }

  void run_tile(std::int64_t tile, Values& scratch) {
    int complete = tiling_.columns;  // by the pass before
    for (Slot* slot = oldest_; slot != nullptr && complete > 0;) {
      while (slot->turn < tile) {
        if (over_) return;
        std::this_thread::yield();
      }
      if (!slot->pass) {
        slot = slot->next;
        continue;
      }
      const std::int64_t edge = (tile + 1) * tiling_.width - slot->number * tiling_.lag;
      complete = slot->pass->advance(static_cast<int>(std::clamp<std::int64_t>(edge, 0, complete)),
                                     scratch);
      if (complete > 0 && slot->next == nullptr && !all_made_) {
        slot->next = append(slot->number + 1, tile);
        all_made_ = slot->next == nullptr;
      }
      slot = release(*slot, tile, complete == tiling_.columns);
    }
  }

  /// Hands a slot on to the next tile, and returns the one after it.
  Slot* release(Slot& slot, std::int64_t tile, bool finished) {
    Slot* const next = slot.next;
    if (finished) {
      slot.pass.reset();
      oldest_ = &slot;
      if (next == nullptr) over_ = true;
    }
    slot.turn = finished ? std::numeric_limits<std::int64_t>::max() : tile + 1;
    return next;
  }

  const Tiling& tiling_;
  const std::function<std::unique_ptr<Pass>()>& next_pass_;
  std::deque<Slot> slots_;  ///< with all_made_, only for the tile that holds the last slot
  bool all_made_ = false;
  std::atomic<Slot*> oldest_;  ///< all before it have finished
  std::atomic<bool> over_;
  std::atomic<std::int64_t> tiles_ = 0;
};

}  // namespace

void run_wavefront(const Tiling& tiling, const std::function<std::unique_ptr<Pass>()>& next_pass,
                   const Execution& execution) {
  Wavefront wavefront(tiling, next_pass);
  const int useful = std::min(execution.threads, (tiling.columns - 1) / tiling.width + 1);
  parallel_ranges(
      useful, [&](int, int) { wavefront.work(); }, execution);
}

}  // namespace detcert
