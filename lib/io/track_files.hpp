#pragma once

#include "detcert/analysis/tracks.hpp"
#include "detcert/io/files.hpp"

namespace detcert {

constexpr const char* tracks_file = "wave-tracks.csv";
constexpr const char* counts_file = "cell-count.csv";

/// `wave,t,y,strength`, with the waves numbered from 1.
std::string tracks_csv(const Tracks& tracks);

/// The tracks in such a file.
std::vector<Track> read_tracks(const Path& path);

/// `t,count,smallest,largest`: the number of cells, and the range of their widths or 0.
std::string counts_csv(const Tracks& tracks);

/// The tracks of a front.csv of our own.
Tracks track_front_file(const Path& path, double width);

}  // namespace detcert
