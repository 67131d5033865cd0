#include "regression/ledger/observation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "detcert/analysis/cells/tracks.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/portable.hpp"

namespace detcert {
namespace {

/// The field is read at every eleventh sample. That is often enough for a mean, and cheap.
constexpr std::size_t field_stride = 11;
/// The flow is compared in two strips of this length, which end at these depths behind the front:
/// in the reaction zone, and just ahead of the sponge.
constexpr double strip_length = 3;
constexpr double near_depth = 3;
constexpr double far_depth = 11;
/// Cells have appeared when u_s has this deviation, which is about half that of the weakest
/// pattern. Their first size is taken over the next few periods.
constexpr double visible_strength = 0.03;
constexpr double first_window = 40;
/// A repeat is sought from half the usual period up to what a reader sees in one panel of a foil.
constexpr double shortest_lag = 5;
constexpr double longest_lag = 50;
/// The steepness of u_s is its change over this distance in y: a transverse wave's thickness.
constexpr double jump_distance = 0.5;

const std::map<std::string, double Stage::*> members{
    {"size", &Stage::size},
    {"strength", &Stage::strength},
    {"departure", &Stage::departure},
    {"aperiodicity", &Stage::aperiodicity},
    {"shortest_induction", &Stage::shortest_induction},
    {"steepest", &Stage::steepest},
    {"decay", &Stage::decay},
    {"strength_range", &Stage::strength_range}};

bool covers(TimeSpan span, double time) { return time >= span.from && time <= span.to; }

std::vector<double> all_u_s(const FrontHistory& window) {
  std::vector<double> u_s;
  for (const Front& front : window.samples)
    u_s.insert(u_s.end(), front.u_s.begin(), front.u_s.end());
  return u_s;
}

double mean_size(const Tracks& tracks, TimeSpan span, double width) {
  std::vector<double> counts;
  for (const WavesAt& waves : tracks.census) {
    if (covers(span, waves.time)) counts.push_back(waves.cells());
  }
  return mean(counts) > 0 ? width / mean(counts) : 0;
}

/// Cells start in patches, so the width over their number would overstate their size.
double median_size(const Tracks& tracks, TimeSpan span) {
  std::vector<double> sizes;
  for (const WavesAt& waves : tracks.census) {
    if (covers(span, waves.time)) sizes.insert(sizes.end(), waves.gaps.begin(), waves.gaps.end());
  }
  return sizes.empty() ? 0 : quantile(sizes, 0.5);
}

double strength_range(const Tracks& tracks, TimeSpan span) {
  double sum = 0;
  double points = 0;
  for (Track track : tracks.waves) {
    std::erase_if(track, [&](const TrackPoint& point) { return !covers(span, point.time); });
    if (track.empty()) continue;
    const auto [least, most] = std::ranges::minmax(track, {}, &TrackPoint::strength);
    sum += static_cast<double>(track.size()) * most.strength / least.strength;
    points += static_cast<double>(track.size());
  }
  return points > 0 ? sum / points : 0;
}

/// The sum of the squares of u_y dy over the strip that ends at this depth behind the front.
double transverse_variation(const Field& field, const Front& front, double depth) {
  const double right = std::ranges::min(front.x_s) - depth + strip_length;
  double sum = 0;
  for (int i = 0; i < field.columns; ++i) {
    if (field.x(i) < right - strip_length || field.x(i) > right) continue;
    for (int j = 1; j < field.rows; ++j) sum += square(field.column(i)[j] - field.column(i)[j - 1]);
  }
  return sum;
}

Stage measure_front(const FrontHistory& window, double alpha) {
  const std::vector<double> u_s = all_u_s(window);
  const auto [lowest, highest] = std::ranges::minmax(u_s);
  const std::size_t rows = window.samples.front().u_s.size();
  const std::size_t reach =
      std::max(1L, std::lround(jump_distance * static_cast<double>(rows) / window.width));
  std::vector<double> strengths;
  double jump = 0;
  for (const Front& front : window.samples) {
    strengths.push_back(standard_deviation(front.u_s));
    for (std::size_t j = reach; j < rows; ++j)
      jump = std::max(jump, std::abs(front.u_s[j] - front.u_s[j - reach]));
  }
  return {.strength = root_mean_square(strengths),
          .departure = standard_deviation(u_s),
          .aperiodicity = aperiodicity(window),
          .shortest_induction = portable::pow(highest, -alpha),
          .steepest = jump / (highest - lowest)};
}

}  // namespace

double aperiodicity(const FrontHistory& window) {
  const std::vector<double> u_s = all_u_s(window);
  const double variance = square(standard_deviation(u_s));
  const double interval = window.samples.at(1).time - window.samples[0].time;
  std::vector<double> mismatches;
  for (auto lag = static_cast<std::size_t>(shortest_lag / interval);
       lag <= static_cast<std::size_t>(longest_lag / interval); ++lag) {
    const std::size_t shift = lag * window.samples[0].u_s.size();
    double sum = 0;
    for (std::size_t i = shift; i < u_s.size(); ++i) sum += square(u_s[i] - u_s[i - shift]);
    mismatches.push_back(sum / static_cast<double>(u_s.size() - shift) / (2 * variance));
  }
  // A period is rarely a whole number of samples, so each dip is followed down on a parabola.
  double least = std::ranges::min(mismatches);
  for (std::size_t i = 1; i + 1 < mismatches.size(); ++i) {
    const double before = mismatches[i - 1] - mismatches[i];
    const double after = mismatches[i + 1] - mismatches[i];
    if (before > 0 && after >= 0)
      least = std::min(least, mismatches[i] - square(after - before) / (8 * (before + after)));
  }
  return std::clamp(least, 0.0, 1.0);
}

Observation observe(const Flow& flow, double width, double alpha) {
  FrontHistory history{width, {}};
  WaveTracker tracker(width);
  std::array<double, period_times.size()> near{};
  std::array<double, period_times.size()> far{};
  do {
    const Front& front = history.samples.emplace_back(flow.next());
    tracker.add(front);
    for (std::size_t i = 0; i < period_times.size(); ++i) {
      if (history.samples.size() % field_stride != 0 || !covers(period_times[i], front.time))
        continue;
      const Field& field = flow.field();
      near[i] += transverse_variation(field, front, near_depth);
      far[i] += transverse_variation(field, front, far_depth);
    }
  } while (history.samples.back().time < period_times.back().to);

  const Tracks tracks = tracker.tracks();
  const auto first = std::find_if(
      history.samples.begin(), history.samples.end() - 1,
      [](const Front& front) { return standard_deviation(front.u_s) > visible_strength; });
  Observation observation{first->time,
                          median_size(tracks, {first->time, first->time + first_window})};
  for (std::size_t i = 0; i < period_times.size(); ++i) {
    const TimeSpan span = period_times[i];
    Stage& stage = observation.stages[i];
    stage = measure_front(history.between(span.from, span.to), alpha);
    stage.size = mean_size(tracks, span, width);
    stage.strength_range = strength_range(tracks, span);
    stage.decay = std::sqrt(far[i] / near[i]);
  }
  return observation;
}

Observation observe(const RunSettings& settings) {
  Simulation simulation(settings);
  return observe({[&] { return simulation.advance(); },
                  [&]() -> const Field& { return simulation.cartesian(); }},
                 settings.width, settings.model.alpha);
}

Json to_json(const Observation& observation) {
  Json::Array stages;
  for (const Stage& stage : observation.stages) {
    Json object = Json::Object{};
    for (const auto& [name, member] : members) object.add(name, stage.*member);
    stages.push_back(object);
  }
  return Json::Object{
      {"onset", observation.onset}, {"first_size", observation.first_size}, {"stages", stages}};
}

Observation observation_from(const Json& object) {
  Observation observation{object["onset"].number(), object["first_size"].number()};
  const Json::Array stages = object["stages"].array();
  if (stages.size() != observation.stages.size()) throw BadInput("it has other periods");
  for (std::size_t i = 0; i < stages.size(); ++i) {
    for (const auto& [name, member] : members)
      observation.stages[i].*member = stages[i][name].number();
  }
  return observation;
}

}  // namespace detcert
