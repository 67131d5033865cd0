#include "detcert/io/files/hdf5.hpp"

#include <hdf5.h>

#include <algorithm>
#include <cstdlib>
#include <vector>

namespace detcert::hdf5 {

void do_without_locks() { ::setenv("HDF5_USE_FILE_LOCKING", "FALSE", /*replace=*/0); }

void prepare() {
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

std::int64_t hold_newest_file() {
  std::vector<hid_t> ids(std::max<ssize_t>(H5Fget_obj_count(H5F_OBJ_ALL, H5F_OBJ_FILE), 1), -1);
  H5Fget_obj_ids(H5F_OBJ_ALL, H5F_OBJ_FILE, ids.size(), ids.data());
  const hid_t newest = std::ranges::max(ids);
  return newest >= 0 && H5Iinc_ref(newest) >= 0 ? newest : -1;
}

bool close_file(std::int64_t id) { return id < 0 || H5Fclose(id) >= 0; }

}  // namespace detcert::hdf5
