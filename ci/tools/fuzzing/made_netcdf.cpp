#include "ci/tools/fuzzing/made_netcdf.hpp"

#include <fuzzer/FuzzedDataProvider.h>
#include <netcdf.h>
#include <netcdf_mem.h>

#include <cmath>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace detcert {
namespace {

// The library refuses much of what is asked here, and the file then goes without it.
class NetcdfMaker {
 public:
  NetcdfMaker(const std::uint8_t* bytes, std::size_t size) : choice_(bytes, size) {}

  std::string make() {
    int file = 0;
    nc_create_mem("made", choice_.PickValueInArray({0, NC_64BIT_DATA, NC_NETCDF4}), 0, &file);
    int group = file;
    while (choice_.remaining_bytes() > 0 && variables_.size() < 8) {
      if (up_to(7) == 0) nc_def_grp(group, choice_.PickValueInArray({"flow", "exact"}), &group);
      if (int id = 0; nc_def_dim(group, name(), 1 + up_to(3), &id) == NC_NOERR)
        dimensions_.push_back(id);
      add_variable(group);
    }
    nc_enddef(file);
    for (const auto& [own_group, id] : variables_) {
      std::vector<double> values(64, id);
      for (std::size_t i = 0; i < values.size(); ++i) values[i] -= static_cast<double>(i % 3);
      if (id != 3) nc_put_var_double(own_group, id, values.data());
    }
    NC_memio made{};
    nc_close_memio(file, &made);
    std::string bytes(static_cast<const char*>(made.memory), made.size);
    std::free(made.memory);
    return bytes;
  }

 private:
  int up_to(int most) { return choice_.ConsumeIntegralInRange(0, most); }
  const char* name() { return choice_.PickValueInArray({"x", "u", "t", "time", "xu", "U", "y"}); }
  nc_type type() { return NC_BYTE + up_to(NC_STRING - NC_BYTE); }

  void add_variable(int group) {
    std::vector<int> own(dimensions_.empty() ? 0 : up_to(3));
    for (int& dimension : own)
      dimension = dimensions_[up_to(static_cast<int>(dimensions_.size()) - 1)];
    int id = 0;
    const char* const own_name = name();
    if (nc_def_var(group, own_name, type(), static_cast<int>(own.size()), own.data(), &id) !=
        NC_NOERR)
      return;
    variables_.emplace_back(group, id);
    for (int count = up_to(3); count > 0; --count) add_attribute(group, id);
  }

  void add_attribute(int group, int id) {
    const char* const key = choice_.PickValueInArray(
        {"missing_value", "scale_factor", "add_offset", "_Unsigned", "valid_range", "valid_min",
         "valid_max", "least_significant_digit", "axis", "coordinates", "_FillValue"});
    const nc_type own = type();
    if (own == NC_CHAR || own == NC_STRING) {
      const char* text = choice_.PickValueInArray({"true", "false", "-1", "X", "xu y", ""});
      if (own == NC_CHAR) nc_put_att_text(group, id, key, std::strlen(text), text);
      if (own == NC_STRING) nc_put_att_string(group, id, key, 1, &text);
      return;
    }
    std::vector<double> numbers(std::strcmp(key, "_FillValue") == 0 ? 1 : up_to(2));
    for (double& number : numbers)
      number = choice_.PickValueInArray({0.0, 1.0, -1.0, 0.1, 100.0, 1e308, std::nan("")});
    nc_put_att_double(group, id, key, own, numbers.size(), numbers.data());
  }

  FuzzedDataProvider choice_;
  std::vector<int> dimensions_;
  std::vector<std::pair<int, int>> variables_;
};

}  // namespace

std::string made_netcdf(const std::uint8_t* bytes, std::size_t size) {
  return NetcdfMaker(bytes, size).make();
}

}  // namespace detcert
