#include "detcert/io/runs/track_files.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "detcert/io/tables/table.hpp"

namespace detcert {

std::string tracks_csv(const Tracks& tracks) {
  std::string text = "wave,t,y,strength\n";
  for (std::size_t i = 0; i < tracks.waves.size(); ++i) {
    for (const TrackPoint& point : tracks.waves[i])
      text += fmt::format("{},{:.3f},{:.3f},{:.4g}\n", i + 1, point.time, point.y, point.strength);
  }
  return text;
}

std::vector<Track> read_tracks(const Path& path) {
  std::vector<Track> tracks;
  if (file_size(path) == tracks_csv({}).size()) return tracks;
  const Columns table = read_table(path, {"wave", "t", "y", "strength"});
  for (std::size_t i = 0; i < table[0].size(); ++i) {
    if (i == 0 || table[0][i] != table[0][i - 1]) tracks.emplace_back();
    tracks.back().push_back({table[1][i], table[2][i], table[3][i]});
  }
  return tracks;
}

std::string counts_csv(const Tracks& tracks) {
  std::string text = "t,count,smallest,largest\n";
  for (const WavesAt& waves : tracks.census) {
    const auto [smallest, largest] =
        std::ranges::minmax(waves.gaps.empty() ? std::vector{0.0} : waves.gaps);
    text += fmt::format("{:.3f},{},{:.3f},{:.3f}\n", waves.time, waves.cells(), smallest, largest);
  }
  return text;
}

}  // namespace detcert
