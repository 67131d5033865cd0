#pragma once

#include <array>
#include <vector>

#include "detcert/flow/front.hpp"

namespace detcert {

/// The cellular pattern of a front over a window of time. Two transverse waves make a cell.
struct Cells {
  double count = 0;       ///< the commonest number across the channel; wall mode m is m / 2 cells
  double mean_count = 0;  ///< half the mean number of waves
  double size = 0;        ///< width / count, or 0 without cells
  double regularity = 1;  ///< the share of the window that shows the commonest count
  double strength = 0;    ///< the rms of u_s about its mean across the channel
  double relief = 0;      ///< the rms of x_s about its mean across the channel
  double wave_speed = 0;  ///< across the channel
  double length = 0;      ///< of a cell of the mean size, in the lab frame
  /// The widths that each of `size_shares` of the single cells lie under; none without cells.
  std::vector<double> size_quantiles{};
};

inline constexpr std::array size_shares{0.05, 0.25, 0.5, 0.75, 0.95};

/// From the tracks of the transverse waves (tracks.hpp). A relief under 1e-4 has no cells.
Cells count_cells(const FrontHistory& window);
/// The same with the tracks' `strictness`, which shows whether a wave only just counts.
Cells count_cells_at(const FrontHistory& window, double strictness);

/// Where the window of a run starts: it covers the last 200 time units, or the second half.
double cell_window_start(double t_end);

}  // namespace detcert
