#include "detcert/io/files/hdf5.hpp"

#include <dlfcn.h>
#include <sys/types.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <vector>

namespace detcert::hdf5 {
namespace {

using Id = std::int64_t;

/// By name, since a system may have several builds of HDF5, and it must be the one that netCDF
/// uses.
template <class Result = int, class... Arguments>
Result call(const char* name, Arguments... arguments) {
  void* const symbol = dlsym(RTLD_DEFAULT, name);
  return symbol == nullptr ? -1 : reinterpret_cast<Result (*)(Arguments...)>(symbol)(arguments...);
}

std::atomic<bool> damaged = false;

void close_library() {
  if (!damaged) call("H5close");
}

// Before main, since HDF5 reads both settings when it starts and setenv is not safe among threads.
[[maybe_unused]] const bool configured = [] {
  // Many cluster file systems refuse its locks, and FolderLock makes them needless.
  ::setenv("HDF5_USE_FILE_LOCKING", "FALSE", /*replace=*/0);
  return call("H5dont_atexit") >= 0 && std::atexit(close_library) == 0;
}();

}  // namespace

void silence() { call<int, Id, void*, void*>("H5Eset_auto2", 0, nullptr, nullptr); }

Id hold_newest_file() {
  constexpr Id everywhere = 0x1f;  // H5F_OBJ_ALL
  constexpr unsigned files = 1;    // H5F_OBJ_FILE
  std::vector<Id> ids(std::max<ssize_t>(call<ssize_t>("H5Fget_obj_count", everywhere, files), 1),
                      -1);
  call<ssize_t>("H5Fget_obj_ids", everywhere, files, ids.size(), ids.data());
  const Id newest = std::ranges::max(ids);
  return newest >= 0 && call("H5Iinc_ref", newest) >= 0 ? newest : -1;
}

bool close_file(Id id) { return id < 0 || call("H5Fclose", id) >= 0; }

void mark_damaged() { damaged = true; }

}  // namespace detcert::hdf5
