#pragma once

#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

#include "detcert/io/files/files.hpp"

namespace detcert {

/// The netCDF library is not thread-safe, so whoever calls it holds this.
std::unique_lock<std::mutex> lock_netcdf();

/// A netCDF file of doubles. One is open at a time.
class NetcdfFile {
 public:
  enum class Access { read, update };
  enum class Format { netcdf4, classic };

  explicit NetcdfFile(Path path, Access access = Access::read);
  /// Creates, and reserves room for `values` doubles.
  NetcdfFile(Path path, std::size_t values, Format format = Format::netcdf4);
  NetcdfFile(const NetcdfFile&) = delete;
  NetcdfFile& operator=(const NetcdfFile&) = delete;
  ~NetcdfFile();

  /// Of the variable, or else of the file.
  void set_attribute(const std::string& name, const std::string& text, const std::string& of = "");
  [[nodiscard]] std::string attribute(const std::string& name) const;
  /// One of the size 0 grows with each record.
  void add_dimension(const std::string& name, std::size_t size);
  [[nodiscard]] std::size_t dimension(const std::string& name) const;
  void add_variable(const std::string& name, const std::vector<std::string>& dimensions,
                    const std::string& long_name);
  /// A classic file takes values only after this.
  void end_definitions();

  /// A whole variable of one dimension.
  void put(const std::string& name, const std::vector<double>& values);
  /// `count` values at one index of a variable's first dimension.
  void put(const std::string& name, std::size_t index, const double* values, std::size_t count);
  /// All the values at one index of a variable's first dimension.
  void put_record(const std::string& name, std::size_t index, const std::vector<double>& values);
  void get(const std::string& name, std::size_t index, double* values, std::size_t count) const;

  /// All the values at one index of a variable's first dimension.
  [[nodiscard]] std::vector<double> record(const std::string& name, std::size_t index) const;

  /// A whole variable.
  [[nodiscard]] std::vector<double> all(const std::string& name) const;

  /// Throws FileError unless all was written.
  void close();

 private:
  void close_quietly() noexcept;
  void check(int status) const;
  [[nodiscard]] int variable(const std::string& name) const;
  /// Of one record, or else of the whole variable.
  struct Extent {
    std::vector<std::size_t> start, count;
    std::size_t size = 1;
  };
  [[nodiscard]] Extent extent(const std::string& name, std::optional<std::size_t> index) const;
  [[nodiscard]] std::vector<double> read(const std::string& name,
                                         std::optional<std::size_t> index) const;

  std::unique_lock<std::mutex> lock_;
  Path path_;
  bool writing_ = false;
  int id_ = -1;
  std::int64_t hdf5_id_ = -1;
};

}  // namespace detcert
