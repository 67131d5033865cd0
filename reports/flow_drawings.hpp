#pragma once

#include <string>
#include <vector>

#include "detcert/flow/settings.hpp"
#include "reports/drawing.hpp"

namespace detcert {

/// A run that run_in_folder has completed.
struct StoredRun {
  RunSettings settings;
  Path folder;
};

std::string model_title(const Parameters& model);

/// u and f over the 15 units behind the front, one row of panels for each run, from at most `rows`
/// rows of cells.
Drawing snapshot_drawing(const std::string& name, const std::vector<StoredRun>& runs,
                         int rows = 1000);

/// Which part of a foil to show, with x counted so that the shock starts at `origin`.
struct FoilView {
  double from, to;
  int panels;
  double origin = 0;
  bool track_wave = false;  ///< on a foil, follow one transverse wave through the last panel
};

Drawing foil_drawing(const std::string& name, const StoredRun& run, const FoilView& view);

/// u_s at the lower wall against time, and the last profile of u there.
Drawing history_drawing(const std::string& name, const StoredRun& run);

/// The pictures that go with a run of `detcert simulate`.
std::vector<Drawing> run_drawings(const StoredRun& run, int threads);

/// Every file that drawing those as PNG can leave in a folder.
std::vector<Path> run_drawing_files(bool with_film);

}  // namespace detcert
