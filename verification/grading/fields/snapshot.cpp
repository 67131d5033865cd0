#include "verification/grading/fields/snapshot.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

#include "verification/grading/formats/request.hpp"

namespace detcert {
namespace {

/// Times this close, as a share of 1 + t, are one: single precision leaves that much.
constexpr double same_instant = 1e-6;
/// The last step of a coarse grid may overshoot the end by a quarter. A run that stops well short
/// of it would be too easy to pass, since it starts from the exact solution.
constexpr double earliest_end = 0.9;
constexpr double latest_end = 1.25;
/// A grid has this many points or more, so a time that changes more often does not mark blocks.
constexpr std::size_t fewest_rows_at_a_time = 3;
/// Pieces of one mesh share under half of their extent. The centres of three rows span 2/3 of
/// theirs.
constexpr double shared_extent = 0.5;
constexpr double whole_extent = 0.65;
/// With more sweeps than this, the rows are in some other order.
constexpr std::size_t most_sweeps = 3;

bool is_same_instant(double a, double b) {
  return std::abs(a - b) <= same_instant * (1 + std::abs(a));
}

struct Box {
  Interval x{HUGE_VAL, -HUGE_VAL};
  Interval y{HUGE_VAL, -HUGE_VAL};

  void add(const Box& other) {
    x = {std::min(x.low, other.x.low), std::max(x.high, other.x.high)};
    y = {std::min(y.low, other.y.low), std::max(y.high, other.y.high)};
  }
  [[nodiscard]] bool is_flat() const { return x.size() == 0 || y.size() == 0; }
  [[nodiscard]] bool overlaps(const Box& other) const {
    const auto along = [](Interval a, Interval b) {
      return std::min(a.high, b.high) - std::max(a.low, b.low) >
             shared_extent * std::min(a.size(), b.size());
    };
    return along(x, other.x) && along(y, other.y);
  }
  [[nodiscard]] bool fills(const Box& all) const {
    return x.size() > whole_extent * all.x.size() && y.size() > whole_extent * all.y.size();
  }
};

Box box_of(const FieldRows& file, std::size_t row) {
  return {{file.x[row], file.x[row]},
          file.y.empty() ? Interval{0, 1} : Interval{file.y[row], file.y[row]}};
}

/// Rows that were written in one go, at one time.
struct Piece {
  Rows rows;
  Box box{};
  const TablePart* part = nullptr;  ///< null in a file without parts
};

struct Frame {
  double time;
  Box box{};
  std::vector<Piece> pieces{};

  [[nodiscard]] bool ends(const Frame& older) const {
    if (older.time < time && !is_same_instant(older.time, time)) return false;
    if (!box.is_flat() && !older.box.is_flat() && !box.overlaps(older.box)) return false;
    const TablePart* const own = pieces.front().part;
    const TablePart* const other = older.pieces.front().part;
    if (own != nullptr && own->strand != other->strand) throw two_zones(*other, *own, "u");
    return true;
  }
};

class Frames {
 public:
  explicit Frames(const FieldRows& file) : file_(file) {
    const Rows rows = in_blocks();
    // Rows that had to be put in order have lost their parts.
    const bool has_parts = std::ranges::is_sorted(rows);
    auto next_part = file.parts.begin();
    Piece piece;
    for (const std::size_t row : rows) {
      const bool starts_part =
          has_parts && next_part != file.parts.end() && next_part->first_row == row;
      if (!piece.rows.empty() && (starts_part || time_at(row) != time_at(piece.rows.back())))
        add(std::exchange(piece, {.rows = {}, .part = piece.part}));
      if (starts_part) piece.part = &*next_part++;
      piece.rows.push_back(row);
      piece.box.add(box_of(file, row));
    }
    add(std::move(piece));
  }

  /// Each frame that is earlier than the one before ends what was written of its place for that
  /// time and later. Frames of other places are another rank's or block's.
  [[nodiscard]] std::vector<const Frame*> newest() const {
    std::vector<const Frame*> kept;
    for (const Frame& frame : frames_) {
      if (!kept.empty() && frame.time < kept.back()->time) {
        std::erase_if(kept, [&](const Frame* older) { return frame.ends(*older); });
      }
      kept.push_back(&frame);
    }
    return kept;
  }

  /// Whether the last frame may be the first in time, and no restart.
  [[nodiscard]] bool may_run_backwards() const {
    const bool falls = std::ranges::is_sorted(frames_, std::greater{}, &Frame::time);
    return frames_.size() > 1 && (frames_.back().time == 0 || (falls && frames_.size() > 2));
  }
  [[nodiscard]] std::size_t size() const { return frames_.size(); }
  [[nodiscard]] std::size_t rows_written_again() const { return written_again_; }
  [[nodiscard]] const std::vector<Piece>& timeless() const { return timeless_; }

 private:
  [[nodiscard]] double time_at(std::size_t row) const { return file_.t.empty() ? 0 : file_.t[row]; }

  [[nodiscard]] bool is_same_point(std::size_t a, std::size_t b) const {
    return file_.x[a] == file_.x[b] && (file_.y.empty() || file_.y[a] == file_.y[b]);
  }

  /// The rows with each time's together: as written, as a point's list of times has them, or
  /// sorted.
  [[nodiscard]] Rows in_blocks() const {
    Rows rows(file_.x.size());
    std::iota(rows.begin(), rows.end(), 0);
    const auto is_in_blocks = [&] {
      std::size_t changes = 0;
      for (std::size_t i = 1; i < rows.size(); ++i)
        changes += is_same_instant(time_at(rows[i - 1]), time_at(rows[i])) ? 0 : 1;
      return changes * fewest_rows_at_a_time < rows.size();
    };
    if (is_in_blocks()) return rows;
    std::size_t period = 1;
    while (period < rows.size() && is_same_point(period, 0)) ++period;
    const bool repeats =
        period > 1 && std::equal(file_.t.begin() + static_cast<std::ptrdiff_t>(period),
                                 file_.t.end(), file_.t.begin());
    std::ranges::stable_sort(rows, {}, [&](std::size_t i) {
      return repeats ? static_cast<double>(i % period) : file_.t[i];
    });
    if (is_in_blocks()) return rows;
    throw BadInput(
        "its time changes from point to point; name the right column with --column t=NAME, or say "
        "--column t=none");
  }

  void add(Piece piece) {
    if (piece.part != nullptr && piece.part->timeless) return timeless_.push_back(std::move(piece));
    const double time = time_at(piece.rows.front());
    if (frames_.empty() || !is_same_instant(frames_.back().time, time)) frames_.push_back({time});
    Frame& frame = frames_.back();
    if (!frame.pieces.empty() && starts_over(frame.pieces.front(), piece)) {
      for (const Piece& older : frame.pieces) written_again_ += older.rows.size();
      frame = {time};
    }
    frame.box.add(piece.box);
    frame.pieces.push_back(std::move(piece));
  }

  [[nodiscard]] bool starts_over(const Piece& first, const Piece& piece) const {
    return (piece.part == nullptr || piece.part->may_restart) &&
           (is_same_point(first.rows.front(), piece.rows.front()) || piece.box.overlaps(first.box));
  }

  const FieldRows& file_;
  std::vector<Frame> frames_;
  std::vector<Piece> timeless_;
  std::size_t written_again_ = 0;
};

void require_one_solution(const std::vector<const Piece*>& pieces) {
  Box all;
  for (const Piece* piece : pieces) all.add(piece->box);
  const TablePart* first = nullptr;
  for (const Piece* piece : pieces) {
    if (!piece->box.fills(all) || piece->part == nullptr || piece->part->name.empty()) continue;
    if (first != nullptr) throw two_zones(*first, *piece->part, "u");
    first = piece->part;
  }
}

bool is_central(double value, Interval all) {
  return std::abs(value - (all.low + all.high) / 2) < all.size() / 4;
}

/// Two grids may also follow each other without a mark: the rows then sweep the domain twice.
/// Sweeps of one size are left alone, since finite elements are often written node by node.
void require_one_grid(const FieldRows& file, const Rows& rows) {
  for (const std::vector<double>* slowest : {&file.x, &file.y}) {
    if (slowest->empty()) continue;
    std::vector<Piece> sweeps(1);
    Box all;
    for (std::size_t i = 0; i < rows.size() && sweeps.size() <= most_sweeps; ++i) {
      if (i > 0 && (*slowest)[rows[i]] < (*slowest)[rows[i - 1]]) sweeps.emplace_back();
      sweeps.back().rows.push_back(rows[i]);
      sweeps.back().box.add(box_of(file, rows[i]));
      all.add(sweeps.back().box);
    }
    if (sweeps.size() > most_sweeps) continue;
    // Ghosts and boundary nodes reach as far, but leave out the middle.
    std::erase_if(sweeps, [&](const Piece& sweep) {
      return !sweep.box.fills(all) || std::ranges::none_of(sweep.rows, [&](std::size_t row) {
        return is_central(file.x[row], all.x) && (file.y.empty() || is_central(file.y[row], all.y));
      });
    });
    for (std::size_t i = 1; i < sweeps.size(); ++i) {
      if (std::abs(std::ssize(sweeps[i].rows) - std::ssize(sweeps[0].rows)) <= 1) continue;
      throw BadInput(fmt::format(
          "its rows sweep the domain with {} points, and again with {}; keep one grid or, if they "
          "are one, sort them by x",
          sweeps[0].rows.size(), sweeps[i].rows.size()));
    }
  }
}

}  // namespace

bool is_near_time(double time, double goal) {
  return is_same_instant(time, goal) || (time / goal >= earliest_end && time / goal <= latest_end);
}

Snapshot choose_snapshot(const FieldRows& file, std::optional<double> goal,
                         std::vector<std::string>& warnings) {
  const Frames frames(file);
  const std::vector<const Frame*> newest = frames.newest();
  const bool restarted = newest.size() < frames.size();
  double time = newest.back()->time;
  if (goal && !file.t.empty()) {
    time = std::ranges::min(newest, {}, [&](const Frame* f) {
             return std::abs(f->time - *goal);
           })->time;
    if (!is_near_time(time, *goal)) {
      throw BadInput(fmt::format("{}its time is {}, but the solution is graded at {}; use --t {}",
                                 restarted ? "time jumps back, which ends the older run, so " : "",
                                 time, *goal, time));
    }
  } else if (restarted && frames.may_run_backwards()) {
    throw BadInput(fmt::format(
        "its last time, {}, is its earliest: either a new run has only begun, or the times run "
        "backwards; keep only the time that is to be graded",
        time));
  }
  std::vector<const Piece*> pieces;
  for (const Piece& piece : frames.timeless()) pieces.push_back(&piece);
  bool has_others = restarted;
  for (const Frame* frame : newest) {
    const bool is_graded = is_same_instant(time, frame->time);
    has_others = has_others || !is_graded;
    for (std::size_t i = 0; is_graded && i < frame->pieces.size(); ++i)
      pieces.push_back(&frame->pieces[i]);
  }
  require_one_solution(pieces);
  Snapshot snapshot{{}, file.t.empty() ? std::nullopt : std::optional(time)};
  for (const Piece* piece : pieces)
    snapshot.rows.insert(snapshot.rows.end(), piece->rows.begin(), piece->rows.end());
  require_one_grid(file, snapshot.rows);
  if (restarted)
    warnings.emplace_back("time jumps back, so the older run's later rows are left out");
  if (has_others) warnings.push_back(fmt::format("it holds several times; t = {} is graded", time));
  if (!has_others && snapshot.time && goal && !is_same_instant(time, *goal))
    warnings.push_back(fmt::format("it is graded at its own time, t = {}", time));
  if (frames.rows_written_again() > 0) {
    warnings.push_back(
        fmt::format("{} rows were written again, as after a restart; the later ones count",
                    frames.rows_written_again()));
  }
  return snapshot;
}

}  // namespace detcert
