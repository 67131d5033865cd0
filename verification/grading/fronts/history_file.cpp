#include "verification/grading/fronts/history_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/flow/scheme.hpp"
#include "verification/grading/formats/read.hpp"
#include "verification/grading/fronts/rows.hpp"
#include "verification/grading/verdict/grids.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

/// Jumps back in time are restarts if there are so many rows to each, and no more than so many.
/// Otherwise the rows are in no order.
constexpr std::size_t rows_to_a_restart = 10;
constexpr std::size_t most_restarts = 1000;

using Rows = std::vector<std::size_t>;

const ColumnRequest& history_request() {
  static const ColumnRequest request{
      {{"t", {"time"}},
       {"y", {}, true},
       {"x_s", {"x_shock", "shock_position", "x_front", "position", "s", "x"}, true},
       {"u_s", {"u_shock", "u_front", "u", "shock_speed", "speed", "D"}, true}},
      {{"t", "u_s"}, {"t", "x_s", "u_s"}, {"t", "y", "x_s", "u_s"}}};
  return request;
}

/// Puts the rows at one y in order of time. Where time jumps back a few times, a restart wrote it
/// again, and what came before for that span is dropped. Rows in no order are only sorted.
void order_in_time(Rows& rows, const std::vector<double>& t) {
  std::vector<Rows> passes(1);
  for (const std::size_t i : rows) {
    if (!passes.back().empty() && t[i] < t[passes.back().back()]) passes.emplace_back();
    passes.back().push_back(i);
  }
  if (passes.size() <= std::min<std::size_t>(rows.size() / rows_to_a_restart, most_restarts)) {
    rows.clear();
    for (const Rows& pass : passes) {
      std::erase_if(
          rows, [&](std::size_t i) { return t[i] >= t[pass.front()] && t[i] <= t[pass.back()]; });
      rows.insert(rows.end(), pass.begin(), pass.end());
    }
  }
  std::ranges::reverse(rows);
  std::ranges::stable_sort(rows, {}, [&](std::size_t i) { return t[i]; });
  rows.erase(std::unique(rows.begin(), rows.end(), [&](auto a, auto b) { return t[a] == t[b]; }),
             rows.end());
}

void require_same_times(const std::vector<Rows>& series, const std::vector<double>& lines,
                        const std::vector<double>& t) {
  const Rows& longest = *std::ranges::max_element(series, {}, &Rows::size);
  const auto time = [&](std::size_t i) { return t[i]; };
  for (std::size_t j = 0; j < series.size(); ++j) {
    const auto lacking = std::ranges::mismatch(longest, series[j], {}, time, time).in1;
    if (lacking == longest.end()) continue;
    throw BadInput(
        fmt::format("t = {} has no row at y = {}; is the file cut short?", t[*lacking], lines[j]));
  }
}

void arrange(const Columns& table, RowPlaces places, HistoryFile& history) {
  const std::vector<double>& t = table[0];
  const std::vector<double> lines = table[1].empty() ? std::vector{0.0} : distinct(table[1]);
  std::vector<Rows> series(lines.size());
  for (std::size_t i = 0; i < t.size(); ++i)
    series[table[1].empty() ? 0 : line_of(lines, table[1][i])].push_back(i);
  for (Rows& rows : series) order_in_time(rows, t);
  require_same_times(series, lines, t);
  Reading& reading = history.reading;
  if (const std::size_t repeats = t.size() - lines.size() * series.front().size()) {
    reading.warnings.push_back(fmt::format(
        "some times were written again, as by a restart; the later rows count, in place of {}",
        repeats));
  }
  const ChannelRows channel(lines);
  if (channel.ghosts() > 0) {
    reading.warnings.push_back(
        fmt::format("{} rows outside the walls are left out as ghosts", channel.ghosts()));
  }
  history.front.width = channel.width();
  history.y = channel.inside(lines);
  for (std::size_t k = 0; k < series.front().size(); ++k) {
    const auto across = [&](const std::vector<double>& column) {
      std::vector<double> values(lines.size());
      for (std::size_t j = 0; j < lines.size() && !column.empty(); ++j)
        values[j] = column[series[j][k]];
      return places == RowPlaces::as_written ? channel.inside(values) : channel.at_centres(values);
    };
    history.front.samples.push_back({t[series.front()[k]], across(table[2]), across(table[3])});
  }
  if (history.rows() > 1) history.spacing = channel.mean_spacing();
  reading.grid = fmt::format("{} times from {:.6g} to {:.6g}, {}", series.front().size(),
                             history.start(), history.end(), channel.description());
}

/// `source` is as in "column 3 'D'".
bool names_a_speed(const std::string& source) {
  const std::size_t quote = source.find('\'');
  if (quote == std::string::npos) return false;
  const std::string name = plain_name(source.substr(quote + 1, source.rfind('\'') - quote - 1));
  return name == "d" || name.ends_with("speed");
}

HistoryFile read_history(const Path& path, RowPlaces places) {
  const TableReading table = read_columns(path, history_request());
  const Columns& columns = table.columns;
  HistoryFile history{.reading = {path, table, history_request()},
                      .front = {},
                      .x_s_rounding = Rounding(columns[2]),
                      .u_s_rounding = Rounding(columns[3]),
                      .has_x_s = !columns[2].empty(),
                      .has_u_s = !columns[3].empty(),
                      .u_s_is_speed = names_a_speed(table.sources[3])};
  in_place(path.string(), [&] {
    if (!history.has_x_s && !history.has_u_s) throw BadInput("it has neither x_s nor u_s");
    for (const double time : columns[0]) require_range("t", time, -1e9, 1e9);
    for (const double y : columns[1]) require_range("y", y, -1e6, 1e6);
    arrange(columns, places, history);
  });
  return history;
}

}  // namespace

std::vector<double> HistoryFile::shares() const {
  std::vector<double> shares = y;
  for (double& share : shares) share /= front.width;
  return shares;
}

bool HistoryFile::blows_up(double until, double allowed) const {
  for (std::size_t k = 1; k < front.samples.size() && front.samples[k].time <= until; ++k) {
    const Front& before = front.samples[k - 1];
    const Front& now = front.samples[k];
    for (std::size_t j = 0; j < now.x_s.size(); ++j) {
      const double jump = std::max(std::abs(now.u_s[j] - before.u_s[j]),
                                   std::abs(now.x_s[j] - before.x_s[j]) - (now.time - before.time));
      if (jump > strongest_shock + allowed) return true;
    }
  }
  return false;
}

void claim_no_blow_up(const HistoryFile& history, const Submission& submission) {
  claim("goes-on", "The finest run does not blow up, in its window or outside it", "section 4.2")
      .measured(history.blows_up(submission.to.value_or(HUGE_VAL)) ? 1 : 0)
      .at_most(0, "1 if its front jumps by more than the strongest shock; --to leaves out the end");
}

std::vector<HistoryFile> read_histories(const Submission& submission, Judgement& judgement,
                                        RowPlaces places) {
  std::vector<HistoryFile> given;
  std::vector<double> spacings;
  for (const Path& path : submission.files) {
    given.push_back(read_history(path, places));
    spacings.push_back(given.back().spacing);
    const HistoryFile& history = given.back();
    if (submission.from.value_or(-HUGE_VAL) >= history.end() ||
        submission.to.value_or(HUGE_VAL) <= history.start()) {
      throw BadInput(fmt::format(
          "{}: it runs from t = {:.6g} to {:.6g}, which is outside the window of --from and --to",
          path.string(), history.start(), history.end()));
    }
    const double width = history.front.width;
    const double first = given.front().front.width;
    if (std::abs(width - first) > width_tolerance * first) {
      throw BadInput(
          fmt::format("{}: its channel is {:.5g} wide, but that of the first file {:.5g}",
                      path.string(), width, first));
    }
  }
  std::vector<HistoryFile> histories;
  std::vector<Reading> readings;
  for (const std::size_t i : coarse_to_fine(spacings, submission)) {
    readings.push_back(given[i].reading);
    histories.push_back(std::move(given[i]));
    histories.back().spacing = spacings[i];
  }
  judgement.warnings = record_readings(readings);
  return histories;
}

void require_whole_front(const HistoryFile& history, const std::string& problem) {
  if (history.rows() > 1 && history.has_x_s && history.has_u_s) return;
  throw BadInput(fmt::format("{}: {} needs t, y, x_s and u_s, in several rows across the channel",
                             history.reading.file, problem));
}

}  // namespace detcert
