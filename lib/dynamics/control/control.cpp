#include "detcert/dynamics/control/control.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "detcert/dynamics/control/ladder.hpp"

namespace detcert {
namespace {

/// A run that breaks down may only be too coarse. After so many the scheme is at fault.
constexpr int most_failures = 2;
/// A bar that has not shrunk over so many rungs will not.
constexpr int most_stalls = 2;
/// In the units of `work`, about a minute of one core. A large problem may go on past that, until a
/// run takes so many times as long as the first that reached the end.
constexpr double free_work = 1e11;
constexpr double most_work_over_first = 40;

/// In steps of one cell of the captured scheme, roughly.
double work(const RunSettings& run) {
  const std::array per_cell{1.0, 4.0, 30.0};  // in the order of SchemeKind
  const double rows = is_spectral(run) ? static_cast<double>(padded(run.rows())) / run.rows() : 1;
  return per_cell.at(static_cast<std::size_t>(scheme_kind(run.scheme))) * rows * run.cells() *
         run.t_end / run.dx;
}

class Controller {
 public:
  Controller(const RunRequest& request, const Wave& wave, const ChannelModes& modes,
             const Runner& runner)
      : request_(request),
        wave_(wave),
        modes_(modes),
        runner_(runner),
        ladder_(request, wave, modes) {
    if (request.tolerance != 0) result_.tolerance = request.tolerance;
  }

  Controlled run() {
    while (result_.shortfall.empty() && !is_done()) {
      try {
        climb();
      } catch (const ReactionOutside& error) {
        if (!ladder_.make_room_for_reaction()) recover(error);
      } catch (const Breakdown& error) {
        recover(error);
      }
    }
    if (request_.settings.length != 0) run_in_named_length();
    return result_;
  }

 private:
  [[nodiscard]] bool is_done() const {
    return result_.errors &&
           (result_.errors->statistical || result_.errors->worst_share <= result_.tolerance);
  }

  TrialRun attempt(const RunSettings& settings, bool length_is_chosen) {
    Simulation run = runner_.start(settings);
    run.length_is_chosen = length_is_chosen;
    result_.attempts.push_back({settings});
    const std::size_t number = result_.attempts.size() - 1;
    try {
      TrialRun trial(run, runner_.finish(run, number, late_start(settings.t_end, settings.rows())),
                     modes_.growth);
      result_.attempts.back().pattern = trial.pattern;
      result_.best = number;
      return trial;
    } catch (const Breakdown& error) {
      result_.attempts.back().failure = error.what();
      throw;
    }
  }

  void climb() {
    RunSettings rung = ladder_.rung();
    if (!last_) {
      rung.foil = false;  // it serves only for the error bars
      first_work_ = work(rung);
    } else if (const std::optional<std::string> reason = out_of_reach(rung)) {
      result_.shortfall = *reason;
      return;
    }
    TrialRun trial = attempt(rung, true);
    if (last_) judge(trial);
    last_ = std::move(trial);
    ladder_.refine();
  }

  [[nodiscard]] std::optional<std::string> out_of_reach(const RunSettings& rung) const {
    if (result_.errors && work(rung) > std::max(free_work, most_work_over_first * first_work_))
      return "a finer grid would take too long; to go on, name this scheme and grid as the start";
    try {
      validate(rung, wave_.forcing());
    } catch (const BadInput& error) {
      return fmt::format("on a finer grid {}", error.what());
    }
    return std::nullopt;
  }

  void judge(const TrialRun& trial) {
    result_.errors = error_bars(*last_, trial, modes_.growth, result_.tolerance);
    const ErrorBars& bars = *result_.errors;
    if (bars.far_end_share > result_.tolerance / 3) ladder_.reach_further();
    stalls_ = bars.worst_share < least_share_ ? 0 : stalls_ + 1;
    least_share_ = std::min(least_share_, bars.worst_share);
    if (stalls_ == most_stalls && !is_done()) result_.shortfall = "finer grids no longer shrink it";
  }

  /// Call it while the error is being handled.
  void recover(const Breakdown& error) {
    if (++failures_ < most_failures) return ladder_.refine();
    failures_ = 0;
    if (ladder_.change_scheme()) return;
    if (!last_) throw;
    result_.shortfall = fmt::format("on a finer grid {}", error.what());
  }

  /// The bars say how far that run is from the channel without a far end, too.
  void run_in_named_length() {
    RunSettings named = last_->settings;
    named.length = request_.settings.length;
    named.far_dx = request_.settings.far_dx == 0 ? 0 : named.far_dx;
    named.foil = request_.settings.foil;
    const TrialRun trial = attempt(named, false);
    if (!result_.errors) return;
    result_.errors->move(last_->pattern, trial.pattern);
    if (result_.shortfall.empty() && !is_done())
      result_.shortfall =
          fmt::format("length = {} leaves the far end in it; name none", named.length);
  }

  const RunRequest& request_;
  const Wave& wave_;
  const ChannelModes& modes_;
  const Runner& runner_;
  GridLadder ladder_;
  Controlled result_;
  std::optional<TrialRun> last_;
  double first_work_ = 0;
  double least_share_ = HUGE_VAL;
  int stalls_ = 0;
  int failures_ = 0;
};

}  // namespace

Controlled control(const RunRequest& request, const Wave& wave, const ChannelModes& modes,
                   const Runner& runner) {
  return Controller(request, wave, modes, runner).run();
}

}  // namespace detcert
