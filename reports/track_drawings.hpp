#pragma once

#include "detcert/io/tables/table.hpp"
#include "reports/flow_drawings.hpp"

namespace detcert {

/// Which part of a run to show, in x = t / 2.
struct TracksView {
  double from, to;
  int panels;
  bool with_tracks = false;  ///< draw every track over the curvature, and its strength below
};

/// The hollows of the front, laid out as a foil is, above the number of cells against time.
Drawing tracks_drawing(const std::string& name, const StoredRun& run, const TracksView& view);

/// x in the lab frame and y of the wave that is followed longest between two such x.
Columns longest_track(const StoredRun& run, double from, double to);

}  // namespace detcert
