#include "verification/grading/fronts/history_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/flow/scheme.hpp"
#include "verification/grading/columns.hpp"
#include "verification/grading/formats/read.hpp"
#include "verification/grading/fronts/rows.hpp"
#include "verification/grading/fronts/times.hpp"
#include "verification/grading/verdict/grids.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

void arrange(const Columns& table, RowPlaces places, HistoryFile& history) {
  const std::vector<double>& t = table[0];
  const std::vector<double> lines = table[1].empty() ? std::vector{0.0} : distinct(table[1]);
  Reading& reading = history.reading;
  const std::vector<Rows> series = series_in_time(table, lines, reading.warnings);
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
  history.gaps = gaps_in(history.front);
  if (!history.gaps.empty()) {
    reading.warnings.push_back(fmt::format("it has a gap from t = {:.6g} to {:.6g}{}",
                                           history.gaps.front().low, history.gaps.front().high,
                                           history.gaps.size() > 1 ? ", and more after it" : ""));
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

/// Time may jump back from one zone to the next only within a strand, or at another y.
void require_one_history(const TableReading& table) {
  const std::vector<double>& t = table.columns[0];
  const std::vector<double>& y = table.columns[1];
  const TablePart* before = nullptr;
  for (const TablePart& part : table.parts) {
    if (part.timeless)
      throw BadInput(
          fmt::format("zone {:.60} has no time; give it one, or take it out", part.name));
    const std::size_t row = part.first_row;
    if (before != nullptr && before->strand != part.strand &&
        (t[row] < t[row - 1] || t[row] == t[before->first_row]) &&
        (y.empty() || y[row] == y[before->first_row]))
      throw two_zones(*before, part, "u_s");
    before = &part;
  }
}

HistoryFile read_history(const Path& path, RowPlaces places, const FileChoices& choices) {
  const FileRequest request(history_columns(), {"x_s", "u_s"}, choices);
  const TableReading table = read_columns(path, request);
  const Columns& columns = table.columns;
  HistoryFile history{.reading = {path, table, request.wanted},
                      .front = {},
                      .x_s_rounding = Rounding(columns[2], table.quanta[2]),
                      .u_s_rounding = Rounding(columns[3], table.quanta[3]),
                      .has_x_s = !columns[2].empty(),
                      .has_u_s = !columns[3].empty(),
                      .u_s_is_speed = names_a_speed(table.sources[3])};
  in_place(path.string(), [&] {
    if (!history.has_x_s && !history.has_u_s)
      throw BadInput("it has neither x_s nor u_s; name one with --column u_s=NAME");
    require_one_history(table);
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

FrontHistory HistoryFile::window(double from, double to) const {
  for (const Interval gap : gaps) {
    // One across an end only shortens the window.
    const double lost = std::min(gap.high, to) - std::max(gap.low, from);
    if (lost < gap.size() && lost < (to - from) / 2) continue;
    throw BadInput(fmt::format(
        "{}: it has a gap from t = {:.6g} to {:.6g}, in the window that is graded; write those "
        "times, or choose another window with --from or --to",
        reading.file, gap.low, gap.high));
  }
  return front.between(from, to);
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
    given.push_back(read_history(path, places, submission.choices));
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
