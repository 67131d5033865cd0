#pragma once

#include "detcert/io/table.hpp"
#include "reports/flow_drawings.hpp"

namespace detcert {

/// The kinks of the front over a part of the run, laid out as a foil is, above the number of cells
/// against time. With `view.track_wave`, every track is drawn over them, and its strength below.
Drawing tracks_drawing(const std::string& name, const StoredRun& run, const FoilView& view);

/// x in the lab frame and y of the wave that is followed longest between two such x.
Columns longest_track(const StoredRun& run, double from, double to);

}  // namespace detcert
