#pragma once

// What must be asked of the HDF5 beneath netCDF. Neither survives a failed write: netCDF crashes if
// HDF5 cannot close a file, and HDF5 crashes when it tries again at exit.

#include <cstdint>

namespace detcert::hdf5 {

/// Many cluster file systems refuse its locks, and FolderLock makes them needless. netCDF leaves no
/// way but the environment, so call this before any thread starts.
void do_without_locks();

/// Before each use: keeps it from closing files at exit, and from reporting harmless probes, which
/// netCDF prevents only on the thread that used it first.
void prepare();

/// Takes a second hold on the file that was opened last, so that netCDF's closing cannot fail.
/// Returns its id, or -1 if that failed.
std::int64_t hold_newest_file();

/// Lets go of that hold, which closes the file. False if that failed.
bool close_file(std::int64_t id);

}  // namespace detcert::hdf5
