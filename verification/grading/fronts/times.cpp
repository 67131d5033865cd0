#include "verification/grading/fronts/times.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"

namespace detcert {
namespace {

/// Times are one if they are closer than this share of the usual step, and of a unit of time. One
/// of their rows is kept as it is, so nothing is moved.
constexpr double same_time_share = 0.01;
/// The usual step is this quantile, so that slivers do not count even if every row has some.
constexpr double usual_step_share = 0.9;
/// Restarts come less often than this. Shuffled rows go back at every second one, and chance
/// seldom makes that every third.
constexpr std::size_t rows_to_a_restart = 10;
constexpr std::size_t rows_to_a_shuffle = 3;
/// Two rows agree if they differ by their last printed digit, and by what the front can do between
/// their times.
constexpr double last_digit = 1e-6;
constexpr double fastest_change = 10;
/// A gap is so many times the median of the steps on either side, so two rows in a row are lost.
/// One under a unit of time, a tenth of a period, is no worse than sparse samples.
constexpr double gap_ratio = 2.5;
constexpr double shortest_gap = 1;
constexpr std::size_t gap_neighbours = 8;

double time_tolerance(const std::vector<double>& t, const Rows& rows) {
  std::vector<double> times(rows.size());
  std::ranges::transform(rows, times.begin(), [&](std::size_t i) { return t[i]; });
  std::ranges::sort(times);
  std::vector<double> steps;
  for (std::size_t i = 1; i < times.size(); ++i) {
    if (times[i] > times[i - 1]) steps.push_back(times[i] - times[i - 1]);
  }
  return steps.empty() ? 0 : same_time_share * std::min(quantile(steps, usual_step_share), 1.0);
}

/// The rows at one y.
class TimeSeries {
 public:
  TimeSeries(const Columns& table, Rows written, double tolerance)
      : table_(table), t_(table[0]), tolerance_(tolerance) {
    std::size_t jumps = 0;
    for (std::size_t i = 1; i < written.size(); ++i)
      jumps += goes_back(written[i - 1], written[i]) ? 1 : 0;
    const bool in_order = jumps * rows_to_a_restart <= written.size();
    if (!in_order && jumps * rows_to_a_shuffle < written.size() - 1) {
      throw BadInput(fmt::format(
          "time goes back at {} of {} rows: either steps were taken again, or the rows are in no "
          "order; take out the older ones, or sort them all",
          jumps, written.size()));
    }
    if (!in_order) std::ranges::stable_sort(written, {}, [&](std::size_t i) { return t_[i]; });
    for (const std::size_t row : written) add(row);
    require_overlap();
    if (conflicts_ == 0 || (in_order && conflicts_ * rows_to_a_restart <= written.size())) return;
    throw BadInput(fmt::format(
        "t = {} has two rows that differ, and {}; keep one run, write t with more digits, or name "
        "what tells them apart with --column y=NAME",
        conflict_time_, in_order ? "so have many times" : "the rows are in no order"));
  }

  Rows rows;
  std::size_t restarts = 0;
  std::size_t replaced = 0;      ///< rows
  double older_end = -HUGE_VAL;  ///< the latest time that a restart dropped

 private:
  [[nodiscard]] bool goes_back(std::size_t before, std::size_t row) const {
    return t_[row] < t_[before] - tolerance_;
  }

  [[nodiscard]] bool agree(std::size_t a, std::size_t b) const {
    const double allowed = last_digit + fastest_change * std::abs(t_[a] - t_[b]);
    const auto in = [&](const std::vector<double>& column) {
      return column.empty() || std::abs(column[a] - column[b]) <= allowed;
    };
    return in(table_[2]) && in(table_[3]);
  }

  void add(std::size_t row) {
    if (!rows.empty() && goes_back(rows.back(), row)) restart_at(row);
    if (rows.empty() || goes_back(row, rows.back())) return rows.push_back(row);
    const bool agrees = agree(rows.back(), row);
    if (!agrees && conflicts_++ == 0) conflict_time_ = t_[row];
    if (agrees && t_[row] != t_[rows.back()]) return;
    rows.back() = row;
    ++replaced;
  }

  void restart_at(std::size_t row) {
    require_overlap();
    ++restarts;
    older_end = std::max(older_end, t_[rows.back()]);
    first_new_ = row;
    for (; !rows.empty() && !goes_back(row, rows.back()); rows.pop_back()) {
      first_dropped_ = rows.back();
      ++replaced;
    }
  }

  /// A restart writes some time again. Rows that end where the dropped ones begin may be an earlier
  /// piece of the same run.
  void require_overlap() const {
    if (restarts == 0 || !goes_back(first_dropped_, first_new_) ||
        goes_back(rows.back(), first_dropped_))
      return;
    throw BadInput(fmt::format(
        "the rows from t = {} to {} follow those from {} on: either a new run was appended, or the "
        "pieces of one are out of order; take out the old rows, or sort them all",
        t_[first_new_], t_[rows.back()], t_[first_dropped_]));
  }

  const Columns& table_;
  const std::vector<double>& t_;
  double tolerance_;
  std::size_t first_new_ = 0, first_dropped_ = 0;  ///< at the last restart
  std::size_t conflicts_ = 0;
  double conflict_time_ = 0;
};

void require_same_times(const std::vector<Rows>& series, const std::vector<double>& lines,
                        const std::vector<double>& t, double tolerance) {
  const Rows& longest = *std::ranges::max_element(series, {}, &Rows::size);
  const auto same = [&](std::size_t a, std::size_t b) {
    return std::abs(t[a] - t[b]) <= tolerance;
  };
  for (std::size_t j = 0; j < series.size(); ++j) {
    const auto lacking = std::ranges::mismatch(longest, series[j], same).in1;
    if (lacking == longest.end()) continue;
    throw BadInput(
        fmt::format("t = {} has no row at y = {}; is the file cut short?", t[*lacking], lines[j]));
  }
}

}  // namespace

std::vector<Rows> series_in_time(const Columns& table, const std::vector<double>& lines,
                                 std::vector<std::string>& warnings) {
  const std::vector<double>& t = table[0];
  std::vector<Rows> all(lines.size());
  for (std::size_t i = 0; i < t.size(); ++i)
    all[table[1].empty() ? 0 : line_of(lines, table[1][i])].push_back(i);
  const double tolerance = time_tolerance(t, all.front());
  std::size_t replaced = 0;
  double older_end = -HUGE_VAL;
  bool restarted = false;
  for (std::size_t j = 0; j < lines.size(); ++j) {
    TimeSeries series(table, std::move(all[j]), tolerance);
    if (j > 0 && restarted != (series.restarts > 0)) {
      throw BadInput(
          fmt::format("time jumps back at y = {}, but not at y = {}; take out the older run's rows",
                      lines[restarted ? 0 : j], lines[restarted ? j : 0]));
    }
    restarted = series.restarts > 0;
    replaced += series.replaced;
    older_end = std::max(older_end, series.older_end);
    all[j] = std::move(series.rows);
  }
  require_same_times(all, lines, t, tolerance);
  if (replaced > 0) {
    warnings.push_back(fmt::format(
        "some times were written again, as by a restart; the later rows count, in place of {}",
        replaced));
  }
  if (const double end = t[all.front().back()]; older_end > end + tolerance) {
    warnings.push_back(fmt::format(
        "the newest run ends at t = {:.6g}; an older one's rows to t = {:.6g} are left out", end,
        older_end));
  }
  return all;
}

std::vector<Interval> gaps_in(const FrontHistory& history) {
  const std::vector<Front>& samples = history.samples;
  std::vector<double> steps;
  for (std::size_t i = 1; i < samples.size(); ++i)
    steps.push_back(samples[i].time - samples[i - 1].time);
  std::vector<Interval> gaps;
  for (std::size_t i = 0; i < steps.size() && steps.size() > 2; ++i) {
    if (steps[i] <= shortest_gap) continue;
    const double* const here = &steps[i];
    const std::size_t before = std::min(i, gap_neighbours);
    const std::size_t after = std::min(steps.size() - 1 - i, gap_neighbours);
    const double usual = std::max(before == 0 ? 0 : quantile({here - before, here}, 0.5),
                                  after == 0 ? 0 : quantile({here + 1, here + 1 + after}, 0.5));
    if (steps[i] > gap_ratio * usual) gaps.push_back({samples[i].time, samples[i + 1].time});
  }
  return gaps;
}

}  // namespace detcert
