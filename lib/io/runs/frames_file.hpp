#pragma once

#include <cstdint>
#include <optional>

#include "detcert/flow/run/simulation.hpp"
#include "detcert/io/files/files.hpp"
#include "detcert/io/provenance/sha256.hpp"

namespace detcert {

constexpr const char* frames_file = "frames.nc";

/// The part of frames.nc that belongs to a checkpoint.
struct FramesMark {
  double interval = 0;  ///< in time; 0 for a run without frames
  std::int64_t count = 0;
  std::uintmax_t bytes = 0;
  std::string sha256{};  ///< of those bytes, with the count in the header taken as 0
};

/// How many frames the whole run has. Throws BadInput unless they fall on its samples.
std::int64_t frame_count(const RunSettings& settings, double interval);

/// The size of one frame in the file.
std::uintmax_t frame_bytes(const Simulation& simulation);

/// Appends u, v and f to a netCDF file in the classic format. Unlike HDF5's it only grows at its
/// end, so it can be read during the run, and a kill cannot damage what it has.
class FramesFile {
 public:
  /// Only reads. Throws BadInput unless the file begins with what the mark describes.
  FramesFile(Path path, FramesMark mark);
  /// Cuts the file back to the mark, or makes it if the mark has no bytes.
  void open(Simulation& simulation);

  /// Adds the simulation's state, if it is at the time of the next frame.
  void offer(Simulation& simulation);
  /// Syncs the file.
  FramesMark mark();
  void close() { file_->close(); }

 private:
  void cut_back();
  /// Of the mark's bytes. Each is read once.
  std::string hash();

  Path path_;
  FramesMark mark_;
  Sha256 sum_;
  std::uintmax_t hashed_ = 0;
  /// Held open, so that its syncing hears of every write that failed.
  std::optional<OutputFile> file_;
};

}  // namespace detcert
