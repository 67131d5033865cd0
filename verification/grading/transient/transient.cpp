#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "detcert/analysis/statistics.hpp"
#include "verification/grading/transient/error_map.hpp"
#include "verification/grading/transient/reference.hpp"
#include "verification/grading/transient/start.hpp"
#include "verification/grading/verdict/verdict.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

constexpr const char* paper = "eq. 3.4, 3.5, 3.6, 3.7";
constexpr const char* gentler_start =
    "start from a smoother or less bent front, or end sooner with --to";
/// A pass leaves room for this share of the smaller slip, so that an error bar which is too narrow
/// by a quarter of that slip still hides neither.
constexpr double share_of_slip = 0.75;
/// A bound under this would ask more than most solvers can give; the standard case has 1.3e-3.
constexpr double least_bound = 1e-4;
/// An error that stalls under this share of the bound is as small as a captured shock's ripples.
constexpr double harmless_share = 0.2;
/// Of the motion. What is rough from sample to sample cannot hide either slip, and our captured
/// scheme leaves a sixth of this.
constexpr double roughest = 3e-3;
/// Fewer times show too little of the motion. Past the latest end, what a far end at the usual
/// length of 20 sends back can arrive, and the reference takes minutes.
constexpr std::size_t fewest_times = 5;
constexpr double latest_end = 24;
/// Two files have the same start if its strongest mode agrees to this share.
constexpr double start_agreement = 0.1;
/// A grid whose start is misread is about that far off later too, so its reference may be off by
/// this share of that.
constexpr double share_of_misreading = 0.01;
/// x_s is taken in the lab frame, or in the one that moves at 1/2, if its drift is this near.
constexpr double frame_tolerance = 0.05;
/// The front's slope, its speed and the slopes of u_s stay under this.
constexpr double steepest = 1;

/// The latest of the last samples, which may differ by a step.
double common_end(const std::vector<HistoryFile>& histories, const Submission& submission) {
  const auto end_of = [&](const HistoryFile& history) {
    return std::min(history.end(), submission.to.value_or(HUGE_VAL));
  };
  const HistoryFile& shortest = *std::ranges::min_element(histories, {}, end_of);
  const double end = end_of(shortest);
  for (const HistoryFile& history : histories) {
    const std::string& file = history.reading.file;
    require_whole_front(history, "a transient");
    if (history.start() != 0) {
      throw BadInput(
          fmt::format("{}: its first sample is at t = {:.6g}; write the front at t = 0 too, since "
                      "the start is read from it",
                      file, history.start()));
    }
    const std::size_t times = history.window(0, end).samples.size();
    if (times < fewest_times) {
      throw BadInput(
          fmt::format("{}: it has {} times up to t = {:.6g}; write the front about every 0.25",
                      file, times, end));
    }
    if (end_of(history) - end > 2 * end / static_cast<double>(shortest.front.samples.size())) {
      throw BadInput(fmt::format(
          "{} ends at t = {:.6g}, but {} at {:.6g}; if it was not cut short, give --to {:.6g}",
          shortest.reading.file, end, file, history.end(), end));
    }
  }
  if (end <= latest_end) return end_of(*std::ranges::max_element(histories, {}, end_of));
  throw BadInput(
      fmt::format("the histories run to t = {:.6g}, but a transient must end by {}, before the far "
                  "end can reach the front; give --to 8",
                  end, latest_end));
}

void require_one_start(const std::vector<HistoryFile>& histories,
                       const std::vector<Start>& starts) {
  const Start& finest = starts.back();
  if (finest.modes.size() == 1) {
    throw BadInput(
        histories.back().reading.file +
        ": its first front has no smooth bend; start from one such as s = 0.3 cos(pi y / W)");
  }
  double slope = 0;
  for (std::size_t m = 1; m < finest.modes.size(); ++m)
    slope = std::hypot(slope, static_cast<double>(m) * pi / finest.width * finest.modes[m]);
  if (!(slope <= steepest)) {
    throw BadInput(fmt::format(
        "{}: its first front has slopes of {:.3g}, which soon break; keep them under {}",
        histories.back().reading.file, slope, steepest));
  }
  const std::size_t strongest =
      std::ranges::max_element(finest.modes, {}, [](double a) { return std::abs(a); }) -
      finest.modes.begin();
  for (std::size_t i = 0; i < starts.size(); ++i) {
    const double own = strongest < starts[i].modes.size() ? starts[i].modes[strongest] : 0;
    if (std::abs(own / finest.modes[strongest] - 1) > start_agreement) {
      throw BadInput(fmt::format(
          "{} starts with {:.4g} of mode {}, but {} with {:.4g}; give all grids the same start",
          histories[i].reading.file, own, strongest, histories.back().reading.file,
          finest.modes[strongest]));
    }
  }
}

/// Takes each x_s to the frame that moves at 1/2.
void change_frame(std::vector<ErrorMap>& maps, Judgement& judgement) {
  const double drift = maps.back().drift();
  const double frame = drift > 0.25 ? 0.5 : 0;
  const bool is_usual = std::abs(drift - frame) <= frame_tolerance;
  for (ErrorMap& map : maps) map.take_off_drift(is_usual ? frame : map.drift());
  if (is_usual) return;
  judgement.warnings.push_back(
      fmt::format("x_s is taken in a frame that moves at {:.3g}, so the front's mean speed is not "
                  "judged; to have it judged, write x_s in the lab frame",
                  0.5 - drift));
}

double rounding_of(const HistoryFile& history) {
  std::vector<double> times;
  for (const Front& front : history.front.samples) times.push_back(front.time);
  const double furthest = std::max(largest(history.front.samples.front().x_s),
                                   largest(history.front.samples.back().x_s));
  return history.x_s_rounding.of(furthest) + history.u_s_rounding.of(1) +
         steepest * (coordinate_rounding(history.y) + coordinate_rounding(times));
}

/// How far a pass may leave the solver from the reference, as a share of its size.
double claim_sensitive(const TransientReference& reference) {
  // A formula may do without alpha.
  const double slip = reference.alpha_shift == 0
                          ? reference.jump_shift
                          : std::min(reference.alpha_shift, reference.jump_shift);
  const double bound = share_of_slip * slip / reference.size;
  claim("sensitive", "This run would show alpha off by 0.2%, and s_y^2 off by 1%", paper)
      .measured(bound)
      .or_undecided(
          "bend the front more, or run for longer: the standard case has s = 0.3 cos(pi y / 5), to "
          "t = 8")
      .at_least(least_bound, "3/4 of the share by which the lesser of them moves the front");
  return bound;
}

void record_reference(const Transient& transient, const TransientReference& reference) {
  std::vector<std::string> terms;
  for (std::size_t m = 1; m < transient.start.size(); ++m) {
    if (transient.start[m] != 0)
      terms.push_back(fmt::format("{:.4g} cos({} pi y / W)", transient.start[m], m));
  }
  constexpr std::size_t most_shown = 3;
  if (terms.size() > most_shown) {
    terms.resize(most_shown);
    terms.emplace_back("...");
  }
  current_record().tables.push_back({"Reference",
                                     {"start", "width", "end", "size", "error"},
                                     {{fmt::format("{}", fmt::join(terms, " + ")), transient.width,
                                       transient.end, reference.size, reference.error}}});
  claim("reference", "The fitted scheme confirms the spectral scheme's reference", paper)
      .measured(reference.second_miss)
      .or_undecided(gentler_start)
      .at_most(reference.second_error + reference.error,
               "the fitted scheme's change from a grid half as fine, plus the reference's error");
}

}  // namespace

Judgement grade_transient(const Submission& submission) {
  Judgement judgement;
  const std::vector<HistoryFile> histories =
      read_histories(submission, judgement, RowPlaces::as_written);
  const double end = common_end(histories, submission);
  std::vector<Start> starts(histories.size());
  std::ranges::transform(histories, starts.begin(), read_start);
  require_one_start(histories, starts);

  // Each file is set beside the run from the start that it shows, so that the error of reading
  // that start falls with its grid.
  std::vector<ErrorMap> maps;
  Transient transient;
  TransientReference reference{};
  for (std::size_t i = 0; i < histories.size(); ++i) {
    const double gap = gap_between(starts[i], starts.back());
    const Start& start = gap > 0 ? starts[i] : starts.back();
    const Transient own{submission.model, start.width, start.modes, end};
    if (i == 0 || own != transient) {
      transient = own;
      reference = transient_reference(own, std::max(transient_accuracy, share_of_misreading * gap),
                                      submission.store);
    }
    maps.emplace_back(histories[i], reference.front, end, starts[i].mean);
  }
  change_frame(maps, judgement);
  std::array terms = maps.back().resolved_terms();
  for (std::size_t i = maps.size() - std::min(maps.size(), submission.judged_grids());
       i < maps.size(); ++i) {
    for (const int axis : {0, 1})
      terms[axis] = std::min(terms[axis], maps[i].resolved_terms()[axis]);
  }
  std::vector<GradedGrid> grids;
  for (std::size_t i = 0; i < maps.size(); ++i) {
    GradedGrid& grid = grids.emplace_back(maps[i].graded(terms, reference.size));
    grid.rounding = rounding_of(histories[i]);
    grid.scatter = std::hypot(grid.scatter, starts[i].noise);
  }

  record_reference(transient, reference);
  claim_no_blow_up(histories.back(), submission);
  const double bound = claim_sensitive(reference);
  const double error =
      reference.error +
      left_out(starts.back(), starts[starts.size() - std::min<std::size_t>(starts.size(), 2)]);
  claim("smooth", "The front stays smooth enough for a sharp reference", paper)
      .measured(error / reference.size)
      .or_undecided(gentler_start)
      .at_most(harmless_share * std::max(bound, least_bound), "a fifth of what a pass allows");
  const auto aspect = [&](const char* name, const char* label) {
    return Aspect{name,
                  {0, error / reference.size, "the rms of its error, as a share of the motion"},
                  1,
                  terms[0] * terms[1],
                  label};
  };
  judge_grids(
      grids,
      {.paper = paper,
       .aspects = {aspect("x_s", "front's place x_s"), aspect("u_s", "shock's strength u_s")},
       .size = reference.size,
       .largest_error = reference.size,
       .widest_error_bar = bound,
       .excluded = "alpha off by 0.2%, or s_y^2 off by 1%",
       .roughest = roughest,
       .rough_remedy = "find the ripples or noise that finer grids leave; a captured u_s has fewer "
                       "further behind the shock",
       .may_be_spectral = true,
       .resolution = error,
       .reference_bar = error,
       .harmless_stall = harmless_share * bound},
      submission, judgement);
  maps.back().draw();
  if (!current_record().passed())
    judgement.notes.push_back("the largest error is in " + grids.back().worst);
  return judgement;
}

}  // namespace detcert
