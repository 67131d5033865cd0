// A classic netCDF file is a header, the fixed variables, and then one record after another, each
// with the record variables in their order, as big-endian numbers. The library writes the first
// two parts, and the records are appended here, where each failure of the disk has its cause.
#include "detcert/io/runs/frames_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <netcdf.h>
#include <netcdf_mem.h>

#include <array>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <utility>

#include "detcert/flow/run/snapshot.hpp"
#include "detcert/io/files/descriptor.hpp"
#include "detcert/io/files/netcdf.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/settings/case_file.hpp"

namespace detcert {
namespace {

constexpr std::size_t count_offset = 4;  // of the number of records, which has four bytes

void put_big_endian(char* place, std::uint64_t bits, int bytes = 8) {
  for (int i = 0; i < bytes; ++i) place[i] = static_cast<char>(bits >> (8 * (bytes - 1 - i)));
}

void check(int status) {
  if (status != NC_NOERR)
    throw ComputationError(fmt::format("{}: {}", frames_file, nc_strerror(status)));
}

/// Without t_end, so that an extended run has the header of an unbroken one.
std::string description(const Simulation& simulation, double interval) {
  Json::Object inputs = to_json(simulation.settings()).object();
  std::erase_if(inputs, [](const auto& member) { return member.first == "t_end"; });
  Json header = document("detcert-frames");
  header.add("inputs", inputs).add("interval", interval).add("provenance", provenance());
  add_revisions(header, simulation.state);
  return header.dump();
}

std::string header_of(Simulation& simulation, double interval) {
  const Field& field = simulation.cartesian();
  const auto lock = lock_netcdf();
  int file = 0;
  check(nc_create_mem(frames_file, NC_64BIT_OFFSET, 0, &file));
  const auto set = [&](int variable, const char* name, const std::string& text) {
    check(nc_put_att_text(file, variable, name, text.size(), text.data()));
  };
  const auto dimension = [&](const char* name, std::size_t size) {
    int id = 0;
    check(nc_def_dim(file, name, size, &id));
    return id;
  };
  const auto variable = [&](const char* name, const std::vector<int>& over, const char* meaning) {
    int id = 0;
    check(nc_def_var(file, name, NC_DOUBLE, static_cast<int>(over.size()), over.data(), &id));
    set(id, "long_name", meaning);
    return id;
  };
  set(NC_GLOBAL, "detcert", description(simulation, interval));
  const int t = dimension("t", NC_UNLIMITED);
  const int x = dimension("x", field.columns);
  const int y = dimension("y", field.rows);
  const int x_values = variable("x", {x}, "x from the right end of the window");
  const int y_values = variable("y", {y}, "y");
  set(variable("t", {t}, "time"), "axis", "T");  // by which ParaView knows it
  variable("x_right", {t}, "the right end of the window, in the frame that moves at 1/2");
  variable("x_s", {t, y}, "position of the lead shock, in the frame that moves at 1/2");
  variable("u_s", {t, y}, "u just behind the lead shock");
  variable("u", {t, x, y}, "u, averaged over the cell");
  variable("v", {t, x, y}, "transverse velocity");
  variable("f", {t, x, y}, "heat release");
  check(nc_enddef(file));
  std::vector<double> places(field.columns);
  for (int i = 0; i < field.columns; ++i) places[i] = (i + 0.5 - field.columns) * field.dx;
  check(nc_put_var_double(file, x_values, places.data()));
  places.resize(field.rows);
  for (int j = 0; j < field.rows; ++j) places[j] = field.y(j);
  check(nc_put_var_double(file, y_values, places.data()));
  NC_memio image{};
  check(nc_close_memio(file, &image));
  const std::unique_ptr<void, decltype(&std::free)> owner(image.memory, std::free);
  return {static_cast<const char*>(image.memory), image.size};
}

std::string record_of(Simulation& simulation) {
  const Front front = simulation.front();
  const Field& field = simulation.cartesian();
  const std::size_t rows = field.rows;
  const std::size_t cells = rows * field.columns;
  std::string record(frame_bytes(field), 0);
  const auto put = [&](std::size_t index, const std::vector<double>& values) {
    for (const double value : values)
      put_big_endian(&record[8 * index++], std::bit_cast<std::uint64_t>(value));
  };
  put(0, {front.time, field.right});
  put(2, front.x_s);
  put(2 + rows, front.u_s);
  std::size_t place = 2 + 2 * rows + cells;
  visit_snapshot(simulation, [&](const SnapshotColumn& column) {
    put(place -= rows, column.u);
    put(place + cells, column.v);
    put(place + 2 * cells, column.f);
  });
  return record;
}

}  // namespace

std::int64_t frame_count(const RunSettings& settings, double interval) {
  const double samples = std::round(interval / settings.sample_interval);
  if (!(samples >= 1 && std::abs(interval / settings.sample_interval - samples) < 1e-9 * samples)) {
    throw BadInput(fmt::format(
        "frames every {} do not fall on the samples, which come every {}; use a positive multiple "
        "of that, or another --sample-interval",
        interval, settings.sample_interval));
  }
  return 1 +
         static_cast<std::int64_t>((settings.t_end / settings.sample_interval + 1e-6) / samples);
}

std::uintmax_t frame_bytes(const Field& field) {
  return 8 * (2 + field.rows * (2 + 3 * static_cast<std::uintmax_t>(field.columns)));
}

FramesFile::FramesFile(Path path, FramesMark mark)
    : path_(std::move(path)), mark_(std::move(mark)) {
  if (mark_.bytes == 0) return;
  std::uintmax_t done = 0;
  if (exists(path_)) {
    read_pieces(path_, [&](std::string_view piece) {
      std::string part(piece.substr(0, mark_.bytes - done));
      for (std::uintmax_t i = std::max<std::uintmax_t>(done, count_offset);
           i < count_offset + 4 && i < done + part.size(); ++i)
        part[i - done] = 0;
      sum_.add(part);
      return (done += part.size()) < mark_.bytes;
    });
  }
  if (sum_.hex() != mark_.sha256) {
    throw BadInput(path_.string() +
                   " is missing, cut or changed since the checkpoint; restore it, or start again "
                   "with --overwrite");
  }
}

void FramesFile::open(Simulation& simulation) {
  if (mark_.bytes > 0) {
    publish_count();
  } else {
    const std::string header = header_of(simulation, mark_.interval);
    write_file(path_, header);
    sum_.add(header);
    mark_.bytes = header.size();
  }
  file_.emplace(path_, mark_.bytes);
}

void FramesFile::offer(Simulation& simulation) {
  const double interval = simulation.settings().sample_interval;
  const double due = static_cast<double>(mark_.count) * std::round(mark_.interval / interval);
  if (simulation.state.time / interval + 1e-6 < due) return;
  const std::string record = record_of(simulation);
  file_->write(record);
  sum_.add(record);
  mark_.bytes += record.size();
  ++mark_.count;
  publish_count();
}

FramesMark FramesFile::mark() {
  file_->sync();
  mark_.sha256 = sum_.hex();
  return mark_;
}

void FramesFile::publish_count() const {
  std::array<char, 4> count{};
  put_big_endian(count.data(), mark_.count, count.size());
  Descriptor file(::open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.number < 0 || ::pwrite(file.number, count.data(), 4, count_offset) != 4 ||
      ::close(std::exchange(file.number, -1)) != 0)
    throw FileError(file_message(path_, "cannot be written", errno));
}

}  // namespace detcert
