#include "detcert/io/files/netcdf.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <netcdf.h>

#include <array>
#include <utility>

#include "detcert/io/files/descriptor.hpp"
#include "detcert/io/files/hdf5.hpp"

namespace detcert {
namespace {

/// netCDF takes a path for a URL or one of Windows, and rewrites it. It leaves this one alone.
std::string plain_path(const Descriptor& file, const Path& path) {
  const std::string by_number = fmt::format("/proc/self/fd/{}", file.number);
  return ::access("/proc/self/fd", X_OK) == 0 ? by_number : canonical(path).string();
}

using Slab = std::array<std::size_t, 2>;

}  // namespace

std::unique_lock<std::mutex> lock_netcdf() {
  static std::mutex in_use;
  std::unique_lock lock(in_use);
  hdf5::prepare();
  return lock;
}

NetcdfFile::NetcdfFile(Path path, Access access)
    : lock_(lock_netcdf()), path_(std::move(path)), writing_(access == Access::update) {
  const Descriptor file(::open(path_.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.number < 0) throw FileError(file_message(path_, "cannot be read", errno));
  const std::string name = plain_path(file, path_);
  errno = 0;
  const int mode = writing_ ? NC_WRITE : NC_NOWRITE;
  int status = nc_open(name.c_str(), mode, &id_);
  if (status != NC_NOERR && errno == ENOENT) {
    // HDF5 1.14 gave up the file and looked for plugins, which lost the cause. A disk that still
    // fails says why here. After any other failure HDF5 keeps what it half read, so no retry is
    // safe.
    read_pieces(file, path_, [](std::string_view) { return true; });
    errno = 0;
    status = nc_open(name.c_str(), mode, &id_);
  }
  check(status);
  int format = 0;
  check(nc_inq_format(id_, &format));
  if (format == NC_FORMAT_NETCDF4 || format == NC_FORMAT_NETCDF4_CLASSIC)
    hdf5_id_ = hdf5::hold_newest_file();
  if (writing_) check(nc_set_fill(id_, NC_NOFILL, nullptr));
}

NetcdfFile::NetcdfFile(Path path, std::size_t values, Format format)
    : lock_(lock_netcdf()), path_(std::move(path)), writing_(true) {
  const Descriptor file(::open(path_.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (file.number < 0) throw FileError(file_message(path_, "cannot be written", errno));
  const std::string name = plain_path(file, path_);
  errno = 0;
  check(nc_create(name.c_str(), format == Format::classic ? NC_64BIT_OFFSET : NC_NETCDF4, &id_));
  if (format == Format::netcdf4) hdf5_id_ = hdf5::hold_newest_file();
  try {
    // Only now, since creating the file gives up what was reserved for it.
    OutputFile created(path_, file_size(path_));
    created.reserve(values * sizeof(double) + 65536);
    created.close();
    check(nc_set_fill(id_, NC_NOFILL, nullptr));
  } catch (...) {
    close_quietly();
    throw;
  }
}

NetcdfFile::~NetcdfFile() { close_quietly(); }

void NetcdfFile::close_quietly() noexcept {
  try {
    if (id_ >= 0) close();
  } catch (const std::exception&) {
    return;  // Whoever needs the file whole calls close().
  }
}

void NetcdfFile::close() {
  const int id = std::exchange(id_, -1);
  errno = 0;
  // If this fails the file is left open for good, since closing it would crash.
  if (writing_) check(nc_sync(id));
  check(nc_close(id));
  check(hdf5::close_file(hdf5_id_) ? NC_NOERR : NC_EHDFERR);
}

// netCDF reports a failure of the disk as "HDF error" or "Permission denied". errno has the cause.
void NetcdfFile::check(int status) const {
  const int error = std::exchange(errno, 0);
  if (status == NC_NOERR) return;
  if (error != 0 && error != ENOENT)
    throw FileError(file_message(path_, writing_ ? "cannot be written" : "cannot be read", error));
  throw ComputationError(fmt::format("{}: {}", path_.string(), nc_strerror(status)));
}

int NetcdfFile::variable(const std::string& name) const {
  int id = 0;
  check(nc_inq_varid(id_, name.c_str(), &id));
  return id;
}

void NetcdfFile::set_attribute(const std::string& name, const std::string& text,
                               const std::string& of) {
  check(nc_put_att_text(id_, of.empty() ? NC_GLOBAL : variable(of), name.c_str(), text.size(),
                        text.data()));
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
  set_attribute("long_name", long_name, name);
}

void NetcdfFile::end_definitions() { check(nc_enddef(id_)); }

void NetcdfFile::put(const std::string& name, const std::vector<double>& values) {
  check(nc_put_vara_double(id_, variable(name), Slab{}.data(), Slab{values.size()}.data(),
                           values.data()));
}

void NetcdfFile::put(const std::string& name, std::size_t index, const double* values,
                     std::size_t count) {
  check(nc_put_vara_double(id_, variable(name), Slab{index, 0}.data(), Slab{1, count}.data(),
                           values));
}

void NetcdfFile::put_record(const std::string& name, std::size_t index,
                            const std::vector<double>& values) {
  const Extent record = extent(name, index);
  if (record.size != values.size()) check(NC_EEDGE);
  check(nc_put_vara_double(id_, variable(name), record.start.data(), record.count.data(),
                           values.data()));
}

void NetcdfFile::get(const std::string& name, std::size_t index, double* values,
                     std::size_t count) const {
  check(nc_get_vara_double(id_, variable(name), Slab{index, 0}.data(), Slab{1, count}.data(),
                           values));
}

std::vector<double> NetcdfFile::record(const std::string& name, std::size_t index) const {
  return read(name, index);
}

std::vector<double> NetcdfFile::all(const std::string& name) const {
  return read(name, std::nullopt);
}

NetcdfFile::Extent NetcdfFile::extent(const std::string& name,
                                      std::optional<std::size_t> index) const {
  int rank = 0;
  check(nc_inq_varndims(id_, variable(name), &rank));
  std::vector<int> dimensions(rank);
  check(nc_inq_vardimid(id_, variable(name), dimensions.data()));
  Extent found{std::vector<std::size_t>(rank), std::vector<std::size_t>(rank, 1)};
  found.start.at(0) = index.value_or(0);
  for (int i = index ? 1 : 0; i < rank; ++i) {
    check(nc_inq_dimlen(id_, dimensions[i], &found.count[i]));
    found.size *= found.count[i];
  }
  return found;
}

std::vector<double> NetcdfFile::read(const std::string& name,
                                     std::optional<std::size_t> index) const {
  const auto [start, count, size] = extent(name, index);
  std::vector<double> values(size);
  check(nc_get_vara_double(id_, variable(name), start.data(), count.data(), values.data()));
  return values;
}

}  // namespace detcert
