#pragma once

// Private to the library: what must be asked of the HDF5 beneath netCDF. Neither survives a failed
// write: netCDF crashes if HDF5 cannot close a file, and HDF5 crashes when it tries again at exit.

#include <cstdint>

namespace detcert::hdf5 {

/// Stops its reports of harmless probes. netCDF does so only on the thread that used it first.
void silence();

/// Takes a second hold on the file that was opened last, so that netCDF's closing cannot fail.
/// Returns its id, or -1 if there is no HDF5 to be found.
std::int64_t hold_newest_file();

/// Lets go of that hold, which closes the file. False if that failed.
bool close_file(std::int64_t id);

/// Says that the disk failed, so that HDF5 is not asked to close its files at exit.
void mark_damaged();

}  // namespace detcert::hdf5
