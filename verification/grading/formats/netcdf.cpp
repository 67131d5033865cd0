#include <fmt/format.h>
#include <netcdf.h>
#include <netcdf_mem.h>

#include <array>
#include <cerrno>

#include "verification/grading/formats/arrays.hpp"
#include "verification/grading/formats/read.hpp"

namespace detcert {
namespace {

void check(int status) {
  if (status == NC_NOERR) return;
  throw BadInput(fmt::format("it is no whole netCDF file: {}",
                             status == EPERM ? "it is cut short" : nc_strerror(status)));
}

double product(const std::vector<std::size_t>& sizes) {
  double count = 1;
  for (const std::size_t size : sizes) count *= static_cast<double>(size);
  return count;
}

/// Another program's file, whose variables may have any type and shape.
class ForeignFile {
 public:
  /// From memory, a classic file that is cut short is an error. From a disk it would give zeros.
  explicit ForeignFile(std::string& bytes) {
    check(nc_open_mem("input", NC_NOWRITE, bytes.size(), bytes.data(), &id_));
  }
  ForeignFile(const ForeignFile&) = delete;
  ForeignFile& operator=(const ForeignFile&) = delete;
  ~ForeignFile() { nc_close(id_); }

  [[nodiscard]] std::vector<std::string> names() const {
    int count = 0;
    check(nc_inq_nvars(id_, &count));
    std::vector<std::string> names;
    for (int variable = 0; variable < count; ++variable) {
      Name name{};
      check(nc_inq_varname(id_, variable, name.data()));
      names.emplace_back(name.data());
    }
    return names;
  }

  [[nodiscard]] Array load(int variable) const {
    Array array = outline(variable);
    require_room(product(array.shape));
    std::vector<std::size_t> chunk(array.shape.size());
    int storage = 0;
    check(nc_inq_var_chunking(id_, variable, &storage, chunk.data()));
    if (storage == NC_CHUNKED) require_room(product(chunk));
    array.values.resize(static_cast<std::size_t>(product(array.shape)));
    if (!array.values.empty()) check(nc_get_var_double(id_, variable, array.values.data()));
    nc_type type = NC_NAT;
    check(nc_inq_vartype(id_, variable, &type));
    const double fill =
        attribute(variable, "_FillValue", type == NC_FLOAT ? NC_FILL_FLOAT : NC_FILL_DOUBLE);
    const double missing = attribute(variable, "missing_value", fill);
    const double scale = attribute(variable, "scale_factor", 1);
    const double offset = attribute(variable, "add_offset", 0);
    for (double& value : array.values) {
      if (value == fill || value == missing)
        throw BadInput(names().at(variable) + " has values that are missing or were never written");
      value = value * scale + offset;
    }
    return array;
  }

 private:
  using Name = std::array<char, NC_MAX_NAME + 1>;

  [[nodiscard]] Array outline(int variable) const {
    int rank = 0;
    check(nc_inq_varndims(id_, variable, &rank));
    std::vector<int> dimensions(rank);
    check(nc_inq_vardimid(id_, variable, dimensions.data()));
    Array array;
    for (const int dimension : dimensions) {
      Name name{};
      check(nc_inq_dim(id_, dimension, name.data(), &array.shape.emplace_back()));
      array.dimensions.emplace_back(name.data());
    }
    return array;
  }

  [[nodiscard]] double attribute(int variable, const char* name, double usual) const {
    std::size_t length = 0;
    if (nc_inq_attlen(id_, variable, name, &length) == NC_NOERR && length == 1)
      check(nc_get_att_double(id_, variable, name, &usual));
    return usual;
  }

  int id_ = -1;
};

}  // namespace

TableReading parse_netcdf(std::string& bytes, const ColumnRequest& request) {
  const ForeignFile file(bytes);
  return tabulate_arrays(
      "netCDF", file.names(), [&](std::size_t i) { return file.load(static_cast<int>(i)); },
      request);
}

}  // namespace detcert
