#include "detcert/analysis/cells/tracks.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace detcert {
namespace {

// Waves fade by degrees, so a count needs a convention. These bounds lie between the smooth swell
// that is left of a wave when a cell has doubled (0.15 to 0.3 at alpha 4.5 in a width of 10) and
// the weaker waves of a regular pattern (0.55 at alpha 4.1). Two bounds keep the count from
// flickering.
constexpr double prominence_to_stay = 0.38;
constexpr double prominence_to_count = 0.48;
/// A crest continues a chain if it is within this share of a wavelength of where the wave should
/// be. The next wave is a whole wavelength away in a regular pattern.
constexpr double matching_distance = 1.0 / 8;
/// In memories. The mean along a path spreads even a single instant over about so long.
constexpr double shortest_life = 2;

// A long run is taken in stretches. They overlap, so that the mean along a path is two-sided where
// they join.
constexpr double stretch = 200;
constexpr double margin = 20;

/// Crests at successive times. Their places grow without wrapping round the circle.
struct Chain {
  std::size_t first;  ///< the index of its first time
  std::vector<Crest> crests;
};

std::vector<Chain> chain_crests(const std::vector<CrestsAt>& all, double circle, double least) {
  std::vector<Chain> chains;
  std::vector<std::size_t> open;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const WaveScales& scales = all[i].scales;
    const double travel = i == 0 ? 0 : scales.speed * (all[i].time - all[i - 1].time);
    std::vector<Crest> crests = all[i].crests;
    // The most prominent choose first, so that it is the weaker wave that ends when two merge.
    std::ranges::stable_sort(crests, std::greater{}, &Crest::prominence);
    std::vector<std::size_t> extended;
    for (Crest crest : crests) {
      if (crest.prominence < least) break;
      const auto miss = [&](std::size_t chain) {
        return std::remainder(crest.place - chains[chain].crests.back().place - travel, circle);
      };
      const auto nearest = std::ranges::min_element(
          open, {}, [&](std::size_t chain) { return std::abs(miss(chain)); });
      if (nearest == open.end() ||
          std::abs(miss(*nearest)) > matching_distance * scales.wavelength) {
        extended.push_back(chains.size());
        chains.push_back({i, {crest}});
        continue;
      }
      crest.place = chains[*nearest].crests.back().place + travel + miss(*nearest);
      chains[*nearest].crests.push_back(crest);
      extended.push_back(*nearest);
      open.erase(nearest);
    }
    open = std::move(extended);
  }
  return chains;
}

Track fold(const Chain& chain, const std::vector<CrestsAt>& all, double width) {
  Track track;
  for (std::size_t i = 0; i < chain.crests.size(); ++i) {
    const Crest& crest = chain.crests[i];
    const TrackPoint point{all[chain.first + i].time,
                           std::abs(std::remainder(crest.place, 2 * width)), crest.strength};
    if (i > 0) {
      const double from = chain.crests[i - 1].place;
      const TrackPoint before = track.back();
      for (auto wall = static_cast<long>(std::floor(from / width)) + 1;
           static_cast<double>(wall) * width < crest.place; ++wall) {
        const double share = (static_cast<double>(wall) * width - from) / (crest.place - from);
        track.push_back({before.time + share * (point.time - before.time),
                         wall % 2 == 0 ? 0 : width,
                         before.strength + share * (point.strength - before.strength)});
      }
    }
    track.push_back(point);
  }
  return track;
}

std::vector<double> gaps_between(std::vector<double> places, double circle) {
  if (places.empty()) return places;
  std::ranges::sort(places);
  const double first = places.front();
  for (std::size_t i = 0; i + 1 < places.size(); ++i) places[i] = places[i + 1] - places[i];
  places.back() = first + circle - places.back();
  return places;
}

}  // namespace

Tracks link_crests(const std::vector<CrestsAt>& crests, double width, double strictness) {
  Tracks tracks;
  std::vector<std::vector<double>> places(crests.size());
  double distance = 0;
  double duration = 0;
  for (const Chain& chain : chain_crests(crests, 2 * width, strictness * prominence_to_stay)) {
    const CrestsAt& birth = crests[chain.first];
    const double life = crests[chain.first + chain.crests.size() - 1].time - birth.time;
    if (life < shortest_life * birth.scales.memory() && chain.crests.size() < crests.size())
      continue;
    if (std::ranges::max(chain.crests, {}, &Crest::prominence).prominence <
        strictness * prominence_to_count)
      continue;
    tracks.waves.push_back(fold(chain, crests, width));
    for (std::size_t i = 0; i < chain.crests.size(); ++i)
      places[chain.first + i].push_back(std::remainder(chain.crests[i].place, 2 * width));
    distance += chain.crests.back().place - chain.crests.front().place;
    duration += life;
  }
  for (std::size_t i = 0; i < crests.size(); ++i)
    tracks.census.push_back({crests[i].time, gaps_between(std::move(places[i]), 2 * width)});
  if (duration > 0) tracks.speed = distance / duration;
  return tracks;
}

Tracks track_waves(const FrontHistory& history, double strictness) {
  return link_crests(find_crests(history), history.width, strictness);
}

void WaveTracker::add(Front front) {
  const double end = held_.samples.empty() ? HUGE_VAL : held_.samples.front().time + stretch;
  if (front.time > end + stretch) {
    find_up_to(end + margin, crests_);
    std::erase_if(held_.samples, [&](const Front& old) { return old.time < end; });
  }
  held_.samples.push_back(std::move(front));
}

Tracks WaveTracker::tracks() const {
  std::vector<CrestsAt> crests = crests_;
  find_up_to(HUGE_VAL, crests);
  return link_crests(crests, held_.width);
}

void WaveTracker::find_up_to(double end, std::vector<CrestsAt>& crests) const {
  for (CrestsAt& at : find_crests(held_.between(-HUGE_VAL, end + margin))) {
    if (at.time <= end && (crests.empty() || at.time > crests.back().time))
      crests.push_back(std::move(at));
  }
}

}  // namespace detcert
