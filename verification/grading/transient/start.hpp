#pragma once

#include <map>

#include "verification/grading/fronts/history_file.hpp"

namespace detcert {

/// The front s(y) from which a history starts, as cosines of m pi y / W. A solver that captures its
/// shock reads even that with noise, which is no part of the start.
struct Start {
  double width;
  std::vector<double> modes;  ///< with 0 for the mean, which only moves the wave
  double mean;
  double noise;                                 ///< one deviation of a mode
  double uncertainty = 0;                       ///< of a mode, by the noise and the file's digits
  std::map<std::size_t, double> short_modes{};  ///< above the noise, but too short to follow
};

/// From the first sample of a history that has its rows as they were written.
Start read_start(const HistoryFile& history);

/// The largest difference of two starts' modes. It is 0 if nothing tells them apart.
double gap_between(const Start& one, const Start& other);

/// What the finest start's short modes can do to u_s. Those that the next start lacks are noise.
double left_out(const Start& finest, const Start& next);

}  // namespace detcert
