#include "verification/support/independent/wall_hits.hpp"

#include <algorithm>
#include <cmath>

#include "detcert/analysis/cells/cells.hpp"
#include "detcert/analysis/statistics.hpp"
#include "detcert/numerics/portable.hpp"
#include "verification/support/harness/claim.hpp"

namespace detcert {
namespace {

/// Differences are taken over one unit of time or of y, which holds a whole leap.
std::size_t one_unit(double spacing) { return std::max(1L, std::lround(1 / spacing)); }

/// How often, at both walls, u_s leaps by over this share of its highest leaps.
double count_hits(const std::vector<Front>& samples, std::size_t lag, double share) {
  double hits = 0;
  for (const std::size_t row : {std::size_t{0}, samples.front().u_s.size() - 1}) {
    std::vector<double> leaps;
    for (std::size_t i = lag; i < samples.size(); ++i)
      leaps.push_back(samples[i].u_s[row] - samples[i - lag].u_s[row]);
    const double least = share * quantile(leaps, 0.99);
    bool rising = true;
    for (const double leap : leaps) {
      if (!rising && leap > least) ++hits;
      rising = leap > least || (rising && leap > 0);
    }
  }
  return hits;
}

/// sqrt(mean u_t^2 / mean u_y^2), without the part of u_t that is the same in every row.
double wave_speed(const FrontHistory& window, std::size_t lag, double interval) {
  const std::size_t rows = window.samples.front().u_s.size();
  const double dy = window.width / static_cast<double>(rows);
  const std::size_t reach = std::min(one_unit(dy), rows);
  double in_t = 0;
  double in_y = 0;
  std::vector<double> changes(rows);
  for (std::size_t i = lag; i < window.samples.size(); ++i) {
    const std::vector<double>& u_s = window.samples[i].u_s;
    for (std::size_t j = 0; j < rows; ++j) changes[j] = u_s[j] - window.samples[i - lag].u_s[j];
    in_t += square(standard_deviation(changes) / (static_cast<double>(lag) * interval));
    for (std::size_t j = 0; j < rows; ++j)
      changes[j] = u_s[j] - u_s[j >= reach ? j - reach : reach - 1 - j];
    in_y += square(root_mean_square(changes) / (static_cast<double>(reach) * dy));
  }
  return std::sqrt(in_t / in_y);
}

}  // namespace

WallCount count_by_wall_hits(const FrontHistory& window) {
  const std::vector<Front>& samples = window.samples;
  const double interval = samples.at(1).time - samples[0].time;
  const std::size_t lag = one_unit(interval);
  const double cells_per_hit = window.width / wave_speed(window, lag, interval) /
                               (samples.back().time - samples.at(lag).time) / 2;
  const double hits = count_hits(samples, lag, 0.5);
  const double doubtful = count_hits(samples, lag, 0.4) - hits;
  return {cells_per_hit * hits, cells_per_hit * (2 + doubtful + 0.05 * hits)};
}

void claim_counts_agree(const std::string& name, const FrontHistory& window, const Cells& tracked) {
  const WallCount walls = count_by_wall_hits(window);
  claim(name, "The tracks in x_s and the leaps of u_s at the walls give the same mean count",
        "section 4.2")
      .measured(tracked.mean_count)
      .expected(walls.cells, "the hits at the walls")
      .slack("a window can happen to hold a whole number of round trips")
      .within(walls.error,
              "one hit at each wall, the leaps of 0.4 to 0.5 of the highest, and 5% for a speed "
              "taken from differences across a leap");
}

}  // namespace detcert
