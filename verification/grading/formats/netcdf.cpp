#include <netcdf.h>
#include <netcdf_mem.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <set>

#include "detcert/io/text/text.hpp"
#include "verification/grading/formats/netcdf_values.hpp"
#include "verification/grading/formats/read.hpp"

namespace detcert {
namespace {

/// The library reads a classic header in pieces of 4096 bytes, or of its largest attribute's size.
constexpr std::size_t header_piece = 4096;
/// A link can make a group its own member.
constexpr int deepest_group = 32;

using NetcdfName = std::array<char, NC_MAX_NAME + 1>;

/// Another program's file, whose variables may have any type, shape and group.
class ForeignFile {
 public:
  /// From memory, a classic file that is cut short is an error. From a disk it would give zeros.
  explicit ForeignFile(std::string& bytes)
      : status_(nc_open_mem("input", NC_NOWRITE, bytes.size(), bytes.data(), &id_)) {}
  ForeignFile(const ForeignFile&) = delete;
  ForeignFile& operator=(const ForeignFile&) = delete;
  ~ForeignFile() {
    if (status_ == NC_NOERR) nc_close(id_);
  }

  [[nodiscard]] bool was_read_past_its_end() const { return status_ == EPERM; }

  TableReading tabulate(const FileRequest& request) {
    check_netcdf(status_);
    add_group(id_, "", 0);
    const auto values = [&](std::size_t i) {
      return in_place(names_[i].path(), [&] { return variables_[i].values(shapes_[i]); });
    };
    return tabulate_arrays({"netCDF", names_, [&](std::size_t i) { return shapes_[i]; }, values},
                           request);
  }

 private:
  template <class Inquire>
  static std::vector<int> ids(const Inquire& inquire) {
    int count = 0;
    check_netcdf(inquire(&count, nullptr));
    std::vector<int> found(count);
    if (count > 0) check_netcdf(inquire(&count, found.data()));
    return found;
  }

  void add_group(int group, const std::string& path, int depth) {
    if (depth > deepest_group) throw BadInput("its groups are nested too deeply");
    NetcdfName name{};
    for (const int id : ids([&](int*n, int*all) { return nc_inq_dimids(group, n, all, 0); })) {
      check_netcdf(nc_inq_dimname(group, id, name.data()));
      dimensions_[id] = ArrayName{name.data(), path}.path();
    }
    const std::size_t first = names_.size();
    std::set<std::string> auxiliary;
    for (const int id : ids([&](int*n, int*all) { return nc_inq_varids(group, n, all); })) {
      check_netcdf(nc_inq_varname(group, id, name.data()));
      names_.push_back({name.data(), path});
      variables_.push_back({group, id});
      shapes_.push_back(shape_of(variables_.back()));
      const std::string listed = variables_.back().text("coordinates");
      for (const std::string_view word : split(listed, ' ')) auxiliary.emplace(word);
    }
    for (std::size_t i = first; i < names_.size(); ++i)
      names_[i].axis = axis_of(i, auxiliary.contains(names_[i].name));
    for (const int member : ids([&](int*n, int*all) { return nc_inq_grps(group, n, all); })) {
      check_netcdf(nc_inq_grpname(member, name.data()));
      add_group(member, ArrayName{name.data(), path}.path(), depth + 1);
    }
  }

  [[nodiscard]] Shape shape_of(NetcdfVariable variable) {
    int rank = 0;
    check_netcdf(nc_inq_varndims(variable.group, variable.id, &rank));
    std::vector<int> own(rank);
    check_netcdf(nc_inq_vardimid(variable.group, variable.id, own.data()));
    Shape shape;
    for (const int id : own) {
      check_netcdf(nc_inq_dimlen(variable.group, id, &shape.sizes.emplace_back()));
      shape.dimensions.push_back(dimensions_[id]);
    }
    // The library makes up dimensions for plain HDF5, by size alone.
    const auto is_made_up = [](const std::string& name) {
      return name.find("phony_dim_") != std::string::npos;
    };
    if (std::ranges::any_of(shape.dimensions, is_made_up)) shape.dimensions.clear();
    return shape;
  }

  /// By its attribute `axis`, or else by a coordinate's name, as xu on a staggered grid.
  [[nodiscard]] std::string axis_of(std::size_t i, bool is_auxiliary) const {
    std::string axis = plain_name(variables_[i].text("axis"));
    const std::vector<std::string>& own = shapes_[i].dimensions;
    const std::string& name = names_[i].name;
    const bool names_its_dimension =
        own.size() == 1 && (own[0] == name || own[0].ends_with('/' + name));
    if (!axis.empty() || !(is_auxiliary || names_its_dimension)) return axis;
    const std::string plain = plain_name(name);
    if (plain.starts_with("time")) return "t";
    return plain.starts_with('x') || plain.starts_with('y') ? plain.substr(0, 1) : "";
  }

  int id_ = -1;
  int status_;
  std::map<int, std::string> dimensions_;
  std::vector<ArrayName> names_;
  std::vector<NetcdfVariable> variables_;
  std::vector<Shape> shapes_;
};

}  // namespace

TableReading parse_netcdf(std::string& bytes, const FileRequest& request) {
  if (ForeignFile file(bytes); !file.was_read_past_its_end()) return file.tabulate(request);
  // The last piece of the header may reach past a small file. That file is whole if it reads the
  // same, whatever follows it.
  const auto followed_by = [&](char filler) {
    std::string padded = bytes + std::string(bytes.size() + 2 * header_piece, filler);
    return ForeignFile(padded).tabulate(request);
  };
  std::optional<TableReading> reading;
  try {
    reading = followed_by(0);
  } catch (const BadInput& error) {
    throw BadInput(std::string(error.what()) + "; or is the file cut short?");
  }
  if (followed_by(1).columns != reading->columns) check_netcdf(EPERM);
  return *reading;
}

}  // namespace detcert
