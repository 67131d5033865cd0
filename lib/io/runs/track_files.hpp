#pragma once

#include "detcert/analysis/cells/tracks.hpp"
#include "detcert/io/files/files.hpp"

namespace detcert {

constexpr const char* tracks_file = "wave-tracks.csv";
constexpr const char* counts_file = "cell-count.csv";

/// `wave,t,y,strength`, with the waves numbered from 1.
std::string tracks_csv(const Tracks& tracks);

/// The tracks in such a file.
std::vector<Track> read_tracks(const Path& path);

/// `t,count,smallest,largest`: the number of cells, and the range of their widths or 0.
std::string counts_csv(const Tracks& tracks);

}  // namespace detcert
