#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "verification/grading/fronts/cell_claims.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

/// The relief of a start that is more than rounding, and less than developed cells have.
constexpr double least_start = 1e-9;
constexpr double largest_start = 0.1;
/// The stored cases settle between these times.
constexpr double earliest_end = 600;
constexpr double latest_end = 1000;

/// The front at t = 0, if the file has it and it is a small disturbance.
std::vector<double> start_of(const HistoryFile& history) {
  const Front& first = history.front.samples.front();
  const double relief = standard_deviation(first.x_s);
  return first.time == 0 && relief > least_start && relief < largest_start ? first.x_s
                                                                           : std::vector<double>{};
}

void record_cells(const std::vector<Pattern>& patterns) {
  Table table{"Cells",
              {"file", "spacing", "count", "mean_count", "regularity", "strength", "relief",
               "wave_speed", "from", "to"}};
  for (const Pattern& pattern : patterns) {
    const Cells& cells = pattern.cells;
    table.rows.push_back({pattern.history->reading.file, pattern.history->spacing, cells.count,
                          cells.mean_count, cells.regularity, cells.strength, cells.relief,
                          cells.wave_speed, pattern.start(), pattern.end()});
  }
  current_record().tables.push_back(table);
}

}  // namespace

Judgement grade_cells(const Submission& submission,
                      const std::function<std::optional<StoredCells>(double)>& stored_for) {
  Judgement judgement;
  const std::vector<HistoryFile> histories = read_histories(submission, judgement);
  const double width = histories.back().front.width;
  const std::optional<StoredCells> stored = stored_for(width);
  std::vector<Pattern> patterns;
  patterns.reserve(histories.size());
  for (const HistoryFile& history : histories) patterns.emplace_back(history, submission);
  record_cells(patterns);

  // A channel may hold more than one regular pattern, and the start decides between them.
  const std::vector<double> start = start_of(histories.back());
  const double count = patterns.back().cells.count;
  const bool computed = !stored || (stored->count.error == 0 && stored->count.value > 0 &&
                                    count > 0 && count != stored->count.value && !start.empty());
  const double t_end =
      stored ? stored->settings.t_end : std::clamp(patterns.back().end(), earliest_end, latest_end);
  const CellReference reference =
      std::ranges::min(computed ? compute_cells(submission, width, t_end, start)
                                : stored_cells(*stored, submission.store),
                       {}, [&](const CellReference& one) {
                         return std::abs(one.relief.value - patterns.back().cells.relief);
                       });
  if (computed) {
    judgement.warnings.push_back(
        fmt::format("no reference is stored for this {}, so the fitted scheme computed one from {}",
                    stored ? "start" : "model and width",
                    start.empty() ? "its usual start" : "the file's own front at t = 0"));
  }
  if (reference.count.value == 0)
    judgement.warnings.emplace_back(
        "a stable wave shows only that a disturbance dies; `grade growth` measures how fast");
  judgement.sharpness = judge_cells(patterns, reference, submission);
  if (current_record().passed())
    judgement.notes.emplace_back("cells can hide a wrong nonlinear term, which `transient` finds");
  return judgement;
}

}  // namespace detcert
