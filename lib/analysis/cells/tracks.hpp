#pragma once

#include <vector>

#include "detcert/analysis/cells/crests.hpp"

namespace detcert {

struct TrackPoint {
  double time;
  double y;
  double strength;  ///< the rise of s_y across the wave
};

/// One transverse wave from its birth to its death, with a point at each bounce off a wall.
using Track = std::vector<TrackPoint>;

struct WavesAt {
  double time;
  /// From each wave to the next that runs the same way, or will after a bounce: the width of the
  /// cell between them. There are as many as waves, and they add up to twice the channel's width.
  std::vector<double> gaps{};

  [[nodiscard]] double cells() const { return static_cast<double>(gaps.size()) / 2; }
};

struct Tracks {
  std::vector<Track> waves;     ///< in order of birth
  std::vector<WavesAt> census;  ///< at the times of the crests
  double speed = 0;             ///< the mean along all tracks, or 0 without any
};

/// Joins each crest to the one at the next time that has moved as a wave does. A chain of crests
/// is a wave while its prominence stays above 0.38, if that reaches 0.48 and the chain lasts for
/// two memories, or throughout. Both bounds are multiplied by `strictness`.
Tracks link_crests(const std::vector<CrestsAt>& crests, double width, double strictness = 1);

Tracks track_waves(const FrontHistory& history, double strictness = 1);

/// Tracks the waves of a long run while it holds only 200 to 400 time units of the front.
class WaveTracker {
 public:
  explicit WaveTracker(double width) : held_{width, {}} {}

  void add(Front front);
  [[nodiscard]] Tracks tracks() const;

 private:
  /// Adds the crests of the samples that are held, from the last one known up to `end`.
  void find_up_to(double end, std::vector<CrestsAt>& crests) const;

  FrontHistory held_;
  std::vector<CrestsAt> crests_;
};

}  // namespace detcert
