// The cell counter on made-up fronts, whose waves are known.

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "detcert/analysis/cells/cells.hpp"
#include "detcert/analysis/cells/crests.hpp"
#include "detcert/analysis/cells/tracks.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/random.hpp"
#include "verification/support/harness/check.hpp"
#include "verification/support/independent/wall_hits.hpp"
#include "verification/support/known/made_up_fronts.hpp"
#include "verification/support/runs/pictures.hpp"

namespace detcert {
namespace {

constexpr const char* paper = "section 4.2";
constexpr const char* made = "how the front was made";

/// The mean shows a wave that is lost or added even for a moment.
void claim_count(const std::string& name, const std::string& statement, const FrontHistory& front,
                 double count) {
  claim(name, statement, paper)
      .measured(count_cells(front).mean_count)
      .expected(count, made)
      .exactly("a count, at every time");
}

FrontHistory with_noise(FrontHistory history, double size) {
  Random random(3);
  for (Front& front : history.samples) {
    for (double& x_s : front.x_s) x_s += random.uniform(-size, size);
  }
  return history;
}

DETCERT_CHECK(quick, "cells.counter",
              "The counter gives made-up fronts their known numbers of cells") {
  for (const int mode : {1, 2, 5, 16}) {
    claim_count(fmt::format("mode-{}", mode), "The smooth wall mode m has m / 2 cells",
                standing_front(mode, 0.1), mode / 2.0);
  }
  for (const int waves : {1, 2, 3, 7}) {
    claim_count(fmt::format("kinks-{}", waves), "Two travelling kinks make a cell",
                kinked_front(even_kinks(std::vector(waves, 0.1))), waves / 2.0);
  }
  claim_count("flat", "A faint ripple on a flat front has no cells", standing_front(4, 1e-4), 0);
  claim_count("faint", "But a weak pattern has", standing_front(4, 1e-3), 2);
  claim("faint-speed", "Its modes give the speed of its waves", paper)
      .measured(measure_wave_scales(standing_front(4, 1e-3)).value().speed)
      .expected(made_up_speed, made)
      .within({0, 1.4e-3},
              "a second difference in t errs by (omega dt)^2 / 24, with omega dt = 0.181");
  claim_count("frozen", "A front that does not move has no waves", standing_front(4, 0.1, {}, 0),
              0);
  for (const double speed : {0.4, 3.0}) {
    claim_count(fmt::format("speed-{}", speed), "The count does not depend on the waves' speed",
                standing_front(4, 0.1, {}, speed), 2);
  }
  const std::vector<MadeUpKink> unequal = even_kinks({0.1, 0.03, 0.08, 0.05});
  claim_count("unequal", "Kinks of unequal strength are all counted, down to 0.3 of the strongest",
              kinked_front(unequal), 2);
  claim_count("doubled", "Doubled cells count as half as many, though a tenth of the small lingers",
              kinked_front(even_kinks({0.1, 0.01, 0.1, 0.01})), 1);
  claim_count("coarse", "The count stays on a quarter of the rows and half the samples",
              kinked_front(unequal, {.rows = 25, .interval = 0.5}), 2);
  claim_count("noisy", "Noise of a tenth of the amplitude changes no count",
              with_noise(standing_front(6, 0.1), 0.01), 3);
  claim_count("noisy-kinks", "Nor does it for unequal kinks",
              with_noise(kinked_front(unequal), 0.01), 2);
  FrontHistory rippled = standing_front(2, 0.1);
  const FrontHistory ripples = standing_front(95, 0.01, {}, 0.3);
  for (std::size_t i = 0; i < rippled.samples.size(); ++i) {
    std::vector<double>& x_s = rippled.samples[i].x_s;
    std::ranges::transform(x_s, ripples.samples[i].x_s, x_s.begin(), std::plus{});
  }
  claim_count("ripples", "Nor do ripples from row to row, though they hold more of the slope",
              rippled, 1);
  claim_count("noise", "Noise alone has no cells", with_noise(standing_front(1, 0), 0.01), 0);

  const Cells plain = count_cells(standing_front(4, 0.1, {.t_end = 199.9}, 1));
  claim("relief", "A pure mode has half its amplitude as its relief", paper)
      .measured(plain.relief)
      .expected(0.05, made)
      .within(1e-14, "rounding, over whole periods");
  claim("strength", "The same holds for u_s", paper)
      .measured(plain.strength)
      .expected(0.1 * pi / 5, made)
      .within(1e-14, "rounding, over whole periods");
}

DETCERT_CHECK(quick, "cells.tracks",
              "Each made-up wave is followed as one track, with its place and strength") {
  // Three kinks with gaps of 8, 12 and 20, the second of which swells and fades.
  std::vector<MadeUpKink> kinks = even_kinks({0.1, 0.1, 0.1});
  kinks[1] = {[](double t) { return 9.3 + made_up_speed * t; },
              [](double t) { return 0.1 + 0.04 * std::sin(t / 20); }};
  kinks[2].place = [](double t) { return 21.3 + made_up_speed * t; };
  const FrontHistory front = kinked_front(kinks, {.t_end = 700});
  WaveTracker tracker(front.width);
  for (const Front& sample : front.samples) tracker.add(sample);
  const Tracks tracks = tracker.tracks();
  claim("unbroken", "Each wave is one track, through all its collisions and bounces", paper)
      .measured(tracks.waves.size())
      .expected(3, made)
      .exactly("a count");
  const auto miss = [](const MadeUpKink& kink, const TrackPoint& point) {
    return std::abs(point.y - std::abs(std::remainder(kink.place(point.time), 40)));
  };
  const auto kink_of = [&](const Track& track) {
    return std::ranges::min(kinks, {},
                            [&](const MadeUpKink& kink) { return miss(kink, track.front()); });
  };
  std::vector<double> misses;
  for (const Track& track : tracks.waves) {
    for (const TrackPoint& point : track) misses.push_back(miss(kink_of(track), point));
  }
  claim("path", "Each track follows its kink", paper)
      .measured(largest(misses))
      .at_most(0.1, "half a row");

  // A blurred kink is a bell of s_yy on the arcs' constant curvature, and convex over +-z blurs.
  const double blur = measure_wave_scales(front).value().blur;
  std::vector<double> strength_errors;
  for (const Track& track : track_waves(front).waves) {
    for (const TrackPoint& point : track) {
      if (point.time < 15 || point.time > 685) continue;
      const double jump = kink_of(track).jump(point.time);
      const double arcs = (0.2 + kinks[1].jump(point.time)) / 40 * blur;
      const double z = std::sqrt(2 * std::log(jump / (std::sqrt(2 * pi) * arcs)));
      strength_errors.push_back(point.strength -
                                (jump * std::erf(z / std::sqrt(2)) - 2 * z * arcs));
    }
  }
  claim("strength", "Its strength is the rise of s_y across the kink, as that changes", paper)
      .measured(largest(strength_errors))
      .at_most(0.012,
               "with such uneven gaps half of the longest mode of the images gets through, "
               "which is 0.006 in s_yy across a crest 2 wide");
  const Cells cells = count_cells(front);
  for (const auto& [index, gap] : {std::pair{0, 8.0}, {2, 12.0}, {4, 20.0}}) {
    claim(fmt::format("size-{}", gap), "The sizes of single cells are the gaps between the waves",
          paper)
        .measured(cells.size_quantiles.at(index))
        .expected(gap, made)
        .within(0.02, "a parabola through three rows places each crest to a twentieth of a row");
  }
  claim("length", "A cell is as long as the front moves while its waves cross it", paper)
      .measured(cells.length)
      .expected(40.0 / 3 / made_up_speed / 2, made)
      .within({0, 2.5e-4}, "half a row at each end of a path of 800");
  const FrontHistory three_waves = kinked_front(even_kinks({0.1, 0.07, 0.1}));
  claim_counts_agree("walls", three_waves, count_cells(three_waves));
}

DETCERT_CHECK(quick, "cells.births-and-deaths",
              "The tracks and the count follow waves that are born and die") {
  // Of four waves two die at t = 100, and one is born at t = 320.
  std::vector<MadeUpKink> kinks = even_kinks({0.1, 0.1, 0.1, 0.1});
  kinks[1].jump = [](double t) { return 0.1 * std::clamp(std::abs(t - 210) / 4 - 27.2, 0.0, 1.0); };
  kinks[3].jump = [](double t) { return 0.1 * std::clamp(25.3 - t / 4, 0.0, 1.0); };
  const FrontHistory front = kinked_front(kinks, {.t_end = 400});
  const Cells cells = count_cells(front);
  const char* const reason = "each birth or death is timed to a memory of 3, in a window of 400";
  claim("waves", "A wave that dies ends its track, and one that is born begins another", paper)
      .measured(track_waves(front).waves.size())
      .expected(5, made)
      .exactly("a count");
  claim("count", "The count is the commonest", paper)
      .measured(cells.count)
      .expected(1, made)
      .exactly("a count");
  claim("mean", "The mean count follows the waves", paper)
      .measured(cells.mean_count)
      .expected((2 * 100 + 220 + 1.5 * 80) / 400, made)
      .within(0.012, reason);
  claim("regularity", "The regularity is the share of the time with the commonest count", paper)
      .measured(cells.regularity)
      .expected(0.55, made)
      .within(0.015, reason);
  current_record().pictures.push_back(tracks_picture("Made-up births and deaths", front));
}

DETCERT_CHECK(quick, "cells.other-readings",
              "The counter and the picture of the curvature read a shifted front rightly") {
  FrontHistory front = standing_front(3, 0.1);
  for (Front& sample : front.samples) {
    for (double& x_s : sample.x_s) x_s += 7;
  }
  claim("swings", "The wall mode 3 has half as many cells as swings, wherever the front stands",
        paper)
      .measured(count_cells(front).mean_count)
      .expected(1.5, made)
      .slack("few roundings add up")
      .within(1e-13, "rounding in a weighted mean of 800 samples");
  const Front& first = front.samples.front();
  const std::vector<double> curvature = front_curvature(first, front.width);
  const double factor = -(2 - 2 * std::cos(0.4 * 3 * pi / front.width)) / square(0.4);
  std::vector<double> errors;
  for (std::size_t j = 0; j < curvature.size(); ++j)
    errors.push_back(curvature[j] - factor * (first.x_s[j] - 7));
  claim("curvature", "The picture shows its second difference over 0.4 either side", paper)
      .measured(largest(errors))
      .at_most(3e-14, "four roundings of x_s = 7, over 0.4^2");
}

}  // namespace
}  // namespace detcert
