#include "detcert/io/netcdf.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <netcdf.h>

#include <algorithm>
#include <array>
#include <utility>

namespace detcert {
namespace {

std::unique_lock<std::mutex> enter_library() {
  static std::mutex in_use;
  std::unique_lock lock(in_use);
  // netCDF silences HDF5's reports of harmless probes only on the thread that used it first.
  using SetReporter = int (*)(std::int64_t stack, void* reporter, void* data);
  if (void* const symbol = dlsym(RTLD_DEFAULT, "H5Eset_auto2"))
    reinterpret_cast<SetReporter>(symbol)(0, nullptr, nullptr);
  return lock;
}

using Slab = std::array<std::size_t, 2>;

}  // namespace

NetcdfFile::NetcdfFile(Path path) : lock_(enter_library()), path_(std::move(path)) {
  // An absolute path cannot be taken for a URL.
  check(nc_open(absolute(path_).lexically_normal().c_str(), NC_NOWRITE, &id_));
}

NetcdfFile::NetcdfFile(Path path, std::size_t values)
    : lock_(enter_library()), path_(std::move(path)) {
  OutputFile(path_).reserve(values * sizeof(double) + 65536);
  check(nc_create(absolute(path_).lexically_normal().c_str(), NC_NETCDF4 | NC_CLOBBER, &id_));
  check(nc_set_fill(id_, NC_NOFILL, nullptr));
}

NetcdfFile::~NetcdfFile() {
  if (id_ >= 0) nc_close(id_);
}

void NetcdfFile::close() { check(nc_close(std::exchange(id_, -1))); }

void NetcdfFile::check(int status) const {
  if (status != NC_NOERR)
    throw ComputationError(fmt::format("{}: {}", path_.string(), nc_strerror(status)));
}

int NetcdfFile::variable(const std::string& name) const {
  int id = 0;
  check(nc_inq_varid(id_, name.c_str(), &id));
  return id;
}

void NetcdfFile::set_attribute(const std::string& name, const std::string& text) {
  check(nc_put_att_text(id_, NC_GLOBAL, name.c_str(), text.size(), text.data()));
}

std::string NetcdfFile::attribute(const std::string& name) const {
  std::size_t size = 0;
  check(nc_inq_attlen(id_, NC_GLOBAL, name.c_str(), &size));
  std::string text(size, 0);
  check(nc_get_att_text(id_, NC_GLOBAL, name.c_str(), text.data()));
  return text;
}

void NetcdfFile::add_dimension(const std::string& name, std::size_t size) {
  int id = 0;
  check(nc_def_dim(id_, name.c_str(), size, &id));
}

std::size_t NetcdfFile::dimension(const std::string& name) const {
  int id = 0;
  std::size_t size = 0;
  check(nc_inq_dimid(id_, name.c_str(), &id));
  check(nc_inq_dimlen(id_, id, &size));
  return size;
}

void NetcdfFile::add_variable(const std::string& name, const std::vector<std::string>& dimensions,
                              const std::string& long_name) {
  std::vector<int> ids(dimensions.size());
  for (std::size_t i = 0; i < ids.size(); ++i)
    check(nc_inq_dimid(id_, dimensions[i].c_str(), &ids[i]));
  int id = 0;
  check(nc_def_var(id_, name.c_str(), NC_DOUBLE, static_cast<int>(ids.size()), ids.data(), &id));
  check(nc_put_att_text(id_, id, "long_name", long_name.size(), long_name.data()));
}

void NetcdfFile::put(const std::string& name, const std::vector<double>& values) {
  check(nc_put_vara_double(id_, variable(name), Slab{}.data(), Slab{values.size()}.data(),
                           values.data()));
}

void NetcdfFile::put(const std::string& name, std::size_t index, const double* values,
                     std::size_t count) {
  check(nc_put_vara_double(id_, variable(name), Slab{index, 0}.data(), Slab{1, count}.data(),
                           values));
}

void NetcdfFile::get(const std::string& name, std::size_t index, double* values,
                     std::size_t count) const {
  check(nc_get_vara_double(id_, variable(name), Slab{index, 0}.data(), Slab{1, count}.data(),
                           values));
}

}  // namespace detcert
