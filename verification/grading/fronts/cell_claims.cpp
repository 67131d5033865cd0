#include "verification/grading/fronts/cell_claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/cells/crests.hpp"
#include "detcert/analysis/statistics.hpp"
#include "verification/grading/fronts/balances.hpp"
#include "verification/grading/verdict/grids.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

constexpr const char* paper = "section 4.2";
constexpr double shortest_window = 100;  ///< about ten passages of a wave across a cell
/// A time counts as reached at this share of it, since the last sample may fall just short.
constexpr double reached = 0.99;
/// Of the relief. Real cells change by about their whole relief in a tenth of the window.
constexpr double least_motion = 0.1;
/// Noise adds to an rms in squares, so this share of it moves the strength by 0.1%.
constexpr double most_noise = 0.05;
/// The grid's error in the strength may be this share, about that of the stored references.
constexpr double most_grid_error = 0.015;
/// A count fails only if it misses by so many times its band, since a right run can leave the band.
constexpr double failing_count = 1.5;
/// Of its first relief, a stable front may keep this much.
constexpr double most_left = 0.1;
/// The shares of a measure that the grid may explain beyond the error bars. One grid shows nothing
/// of its own error, so only a gross miss is its solver's fault. Two get Roache's factor of 3.
constexpr double one_grid_allowance = 0.15;
constexpr double two_grid_allowance = 0.01;
constexpr double grid_safety = 3;
/// A measure that moves by more than this share between windows has not settled. The doubled cell
/// at alpha 4.5 swings by 1.4% for ever, and the relief at 4.1 can drift by 4% for a while.
constexpr double widest_swing = 0.05;
/// A stored case is longer than the usual length only if that moves its cells, by up to this share.
constexpr double short_domain_share = 0.15;
/// A pass must fix the strength to this share. Solvers that lack a whole term can be within 12%.
constexpr double widest_error_bar = 0.06;

class CellJudge {
 public:
  CellJudge(const std::vector<Pattern>& patterns, const CellReference& reference,
            const Submission& submission)
      : fine_(patterns.back()),
        next_(patterns.size() > 1 ? &patterns[patterns.size() - 2] : nullptr),
        reference_(reference),
        submission_(submission),
        windows_((fine_.end() - fine_.start()) / shortest_window),
        settled_(fine_.end() >= reached * reference.t_end && windows_ >= reached) {}

  [[nodiscard]] std::optional<double> judge() const {
    claim("history", "The history is long enough for the cells to have settled", paper)
        .measured(std::min(2 * fine_.end() / reference_.t_end, windows_))
        .or_undecided(run_on())
        .at_least(reached,
                  "the smaller of its end over half the reference's, and its window over 100");
    claim_no_blow_up(*fine_.history, submission_);
    if (next_ != nullptr) claim_count(*next_, "next-finest");
    claim_count(fine_, "finest");
    if (reference_.count.value == 0) {
      claim_decay();
      return std::nullopt;
    }
    const double motion = fine_.least_motion();
    claim("motion", "The front moves throughout the window", paper)
        .measured(motion)
        .undecided_unless(settled_ || motion == 0, run_on())
        .at_least(least_motion, "its change in the stillest tenth of the window, over its relief");
    const bool is_rounded =
        fine_.history->u_s_rounding.of(1) > most_noise * fine_.cells.strength ||
        fine_.history->x_s_rounding.of(fine_.history->front.samples.back().x_s[0]) >
            most_noise * fine_.cells.relief;
    claim("smooth", "The front is smooth from row to row", paper)
        .measured(fine_.noise_share())
        .or_undecided(is_rounded ? "write more digits"
                                 : "find the source of the noise, or " + finer())
        .at_most(most_noise,
                 "its noise from row to row over its rms; more would add to the strength");
    const FinestWindows windows{fine_.window(), next_ != nullptr ? &next_->window() : nullptr,
                                is_decisive(), remedy()};
    claim_jump(windows);
    claim_settled();
    claim_balance(windows, Wave(submission_.model));
    const double sharpness = claim_measure(cell_measures[0], reference_.strength);
    claim_measure(cell_measures[1], reference_.relief);
    claim_measure(cell_measures[2], reference_.wave_speed);
    claim("sharp", "The grid's error in the strength is small", paper)
        .measured(grid_error(&Cells::strength).error / reference_.strength.value)
        .or_undecided(finer())
        .at_most(std::max(most_grid_error, reference_.strength.error / reference_.strength.value),
                 "1.5% or the reference's own error, so that the grid does not set the sharpness");
    claim_excludes(sharpness);
    return sharpness;
  }

 private:
  [[nodiscard]] std::string run_on() const {
    if (fine_.end() < reached * fine_.history->end()) return "leave out --to";
    if (fine_.end() < reached * reference_.t_end)
      return fmt::format("run to t = {:g}", reference_.t_end);
    if (!settled_) return fmt::format("give a window of {:g} or more", shortest_window);
    return fmt::format("run on to t = {:.0f}, since the pattern still changes with time",
                       2 * fine_.end());
  }
  [[nodiscard]] std::string finer() const {
    return finer_run(fine_.history->reading.file, fine_.history->spacing, 2, submission_);
  }
  [[nodiscard]] bool is_irregular() const { return reference_.count.error > 0; }
  [[nodiscard]] std::string another_case() const {
    const bool misses_chaos = is_irregular() && fine_.cells.regularity > least_regularity &&
                              fine_.swing(&Cells::relief) < widest_swing * fine_.cells.relief;
    return std::string(
               "grade `transient`, or cells in a regular case such as alpha 4.1 in a width of "
               "20: ") +
           (misses_chaos ? "this pattern is regular, but the reference's is not"
                         : "this one's reference is too blunt to exclude a gross bug");
  }
  [[nodiscard]] std::string remedy() const {
    if (is_irregular()) return another_case();  // no run of this one can pass
    return !settled_              ? run_on()
           : !fine_.is_resolved() ? "write the front at steps of 0.5 or less in t and y"
                                  : finer();
  }
  [[nodiscard]] bool is_decisive() const { return settled_ && fine_.is_resolved(); }

  void claim_count(const Pattern& pattern, const std::string& name) const {
    const Target& count = reference_.count;
    const auto counted = [&](const Pattern& p) {
      return count.error == 0 ? p.cells.count : p.cells.mean_count;
    };
    const double band = submission_.tolerance.value_or(count.error);
    // A count that still changes from grid to grid may change again.
    const bool stays =
        next_ == nullptr || std::abs(counted(*next_) - counted(fine_)) <= count.error;
    const bool decisive =
        is_decisive() && stays && std::abs(counted(fine_) - count.value) > failing_count * band;
    const std::string& file = pattern.history->reading.file;
    // The start may choose between regular patterns, and the reference then follows it.
    const bool lacks_start =
        fine_.history->start() > 0 && count.error == 0 && count.value > 0 && fine_.cells.count > 0;
    claim(name, file + " has the reference's number of cells", paper)
        .measured(counted(pattern))
        .expected(count.value, count.source)
        .undecided_unless(decisive && !lacks_start,
                          decisive
                              ? "write the front from t = 0, since the start can decide the count"
                              : remedy())
        .within(band, submission_.tolerance ? "--tolerance"
                      : count.error == 0    ? "a count"
                                            : "the band of an irregular case");
    if (count.value != 0) return;
    claim(name + "-flat", file + " is flat, and not just without travelling waves", paper)
        .measured(std::max(pattern.cells.relief, pattern.cells.strength))
        .undecided_unless(settled_ && &pattern == &fine_, remedy())
        .at_most(flat_relief, "the relief under which a front has no cells");
  }

  void claim_decay() const {
    const double first = standard_deviation(fine_.history->front.samples.front().x_s);
    claim("decay", "A disturbance was there, and has died away", paper)
        .measured(first == 0 ? 1 : fine_.cells.relief / first)
        .or_undecided(
            first > flat_relief && fine_.history->start() == 0
                ? run_on()
                : fmt::format("start from a front with a relief over {:g}, and write it from t = 0",
                              flat_relief))
        .at_most(most_left,
                 "the relief in the window over the first; a front that never moves shows nothing");
  }

  void claim_settled() const {
    if (is_irregular()) return;
    double most = 0;
    for (const CellMeasure& measure : cell_measures)
      most = std::max(most, fine_.swing(measure.value) / (fine_.cells.*measure.value + 1e-300));
    claim("settled", "The pattern is the same in earlier windows", paper)
        .measured(most)
        .or_undecided(run_on())
        .at_most(widest_swing, "the largest change of its strength, relief or wave speed");
  }

  void claim_excludes(double sharpness) const {
    const auto band = [](const Target& target) { return target.error / target.value; };
    const double own = grid_error(&Cells::strength).error + fine_.swing(&Cells::strength);
    claim("excludes", "The error bars are too narrow for a gross bug", paper)
        .measured(is_irregular()
                      ? std::max({sharpness, band(reference_.count), band(reference_.relief)})
                      : sharpness)
        .or_undecided(reference_.strength.error > own ? another_case()
                                                      : remedy_for(&Cells::strength))
        .at_most(widest_error_bar, "a solver that lacks a whole term can be within twice this");
  }

  [[nodiscard]] std::string remedy_for(double Cells::*member) const {
    return is_decisive() && fine_.swing(member) > grid_error(member).error && next_ != nullptr &&
                   !is_irregular()
               ? run_on()
               : remedy();
  }

  /// What is left of the grid's error at second order, with itself as its error bar.
  [[nodiscard]] Target grid_error(double Cells::*member) const {
    if (next_ == nullptr || is_irregular()) return {};
    const double growth = square(next_->history->spacing / fine_.history->spacing);
    const double left = (fine_.cells.*member - next_->cells.*member) / (growth - 1);
    return {left, std::abs(left)};
  }

  /// Returns the share to which it is right.
  double claim_measure(const CellMeasure& measure, const Target& target) const {
    const auto [name, member] = measure;
    const Target grid = grid_error(member);
    // An irregular reference has the swings in its own error bar.
    const double swing = is_irregular() ? 0 : fine_.swing(member);
    const double bar = grid.error + swing;
    const double value = fine_.cells.*member + grid.value;
    const double miss = std::abs(value - target.value);
    const double grid_allowance =
        next_ == nullptr ? one_grid_allowance * target.value
                         : grid_safety * grid.error + two_grid_allowance * target.value;
    const bool may_be_short =
        reference_.length > usual_cells_length && miss < short_domain_share * target.value;
    const std::string lengthen = fmt::format(
        "see that the length is {:g} or more, as this case needs; if it is, ", reference_.length);
    claim(name, fmt::format("The cells have the reference's {}", name), paper)
        .measured(value)
        .error_bar(bar)
        .expected(target.value, target.source)
        .undecided_unless(is_decisive() && !may_be_short &&
                              miss > 2 * target.error + grid_safety * swing + grid_allowance,
                          (may_be_short ? lengthen : "") + remedy_for(member))
        .within(target.error + bar,
                "the error bars of the reference, of the grids and between windows");
    return (miss + target.error + bar) / target.value;
  }

  const Pattern& fine_;
  const Pattern* next_;
  const CellReference& reference_;
  const Submission& submission_;
  double windows_;
  bool settled_;
};

}  // namespace

std::optional<double> judge_cells(const std::vector<Pattern>& patterns,
                                  const CellReference& reference, const Submission& submission) {
  return CellJudge(patterns, reference, submission).judge();
}

}  // namespace detcert
