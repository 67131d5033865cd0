#include "detcert/io/runs/frames_file.hpp"

#include <arpa/inet.h>
#include <fcntl.h>
#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "detcert/flow/run/snapshot.hpp"
#include "detcert/io/files/descriptor.hpp"
#include "detcert/io/files/netcdf.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/text/document.hpp"

namespace detcert {
namespace {

// netCDF cannot take records back. That needs the place of their number, which has four bytes.
constexpr std::uintmax_t count_offset = 4;

/// Without t_end, so that an extended run has the header of an unbroken one.
std::string description(const Simulation& simulation, double interval) {
  Json::Object inputs = to_json(simulation.settings()).object();
  std::erase_if(inputs, [](const auto& member) { return member.first == "t_end"; });
  Json header = document("detcert-frames");
  header.add("inputs", inputs).add("interval", interval).add("provenance", provenance());
  add_revisions(header, simulation.state);
  return header.dump();
}

void write_header(const Path& path, Simulation& simulation, double interval) {
  const Field& field = simulation.cartesian();
  NetcdfFile file(path, field.columns + field.rows, NetcdfFile::Format::classic);
  file.set_attribute("detcert", description(simulation, interval));
  file.add_dimension("t", 0);
  file.add_dimension("x", field.columns);
  file.add_dimension("y", field.rows);
  file.add_variable("x", {"x"}, "x from the right end of the window");
  file.add_variable("y", {"y"}, "y");
  file.add_variable("t", {"t"}, "time");
  file.set_attribute("axis", "T", "t");  // by which ParaView knows it
  file.add_variable("x_right", {"t"},
                    "the right end of the window, in the frame that moves at 1/2");
  file.add_variable("x_s", {"t", "y"},
                    "position of the lead shock, in the frame that moves at 1/2");
  file.add_variable("u_s", {"t", "y"}, "u just behind the lead shock");
  file.add_variable("u", {"t", "x", "y"}, "u, averaged over the cell");
  file.add_variable("v", {"t", "x", "y"}, "transverse velocity");
  file.add_variable("f", {"t", "x", "y"}, "heat release");
  file.end_definitions();
  std::vector<double> places(field.columns);
  for (int i = 0; i < field.columns; ++i) places[i] = (i + 0.5 - field.columns) * field.dx;
  file.put("x", places);
  places.resize(field.rows);
  for (int j = 0; j < field.rows; ++j) places[j] = field.y(j);
  file.put("y", places);
  file.close();
}

void write_frame(const Path& path, std::size_t index, Simulation& simulation) {
  const Front front = simulation.front();
  const Field& field = simulation.cartesian();
  std::ptrdiff_t place = static_cast<std::ptrdiff_t>(field.rows) * field.columns;
  std::vector<double> u(place);
  std::vector<double> v(place);
  std::vector<double> f(place);
  visit_snapshot(simulation, [&](const SnapshotColumn& column) {
    place -= field.rows;
    std::ranges::copy(column.u, u.begin() + place);
    std::ranges::copy(column.v, v.begin() + place);
    std::ranges::copy(column.f, f.begin() + place);
  });
  NetcdfFile file(path, NetcdfFile::Access::update);
  file.put_record("t", index, {front.time});
  file.put_record("x_right", index, {field.right});
  file.put_record("x_s", index, front.x_s);
  file.put_record("u_s", index, front.u_s);
  file.put_record("u", index, u);
  file.put_record("v", index, v);
  file.put_record("f", index, f);
  file.close();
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

std::uintmax_t frame_bytes(const Simulation& simulation) {
  const RunSettings& settings = simulation.settings();
  const std::uintmax_t columns =
      is_spectral(settings) ? settings.columns() : simulation.state.field.columns;
  return 8 * (2 + settings.rows() * (2 + 3 * columns));
}

FramesFile::FramesFile(Path path, FramesMark mark)
    : path_(std::move(path)), mark_(std::move(mark)) {
  if (mark_.bytes > 0 && (!exists(path_) || hash() != mark_.sha256)) {
    throw BadInput(path_.string() +
                   " is missing, cut or changed since the checkpoint; restore it, or start again "
                   "with --overwrite");
  }
}

void FramesFile::open(Simulation& simulation) {
  if (mark_.bytes == 0) {
    replace_file(path_,
                 [&](const Path& draft) { write_header(draft, simulation, mark_.interval); });
    mark_.bytes = file_size(path_);
  }
  cut_back();
}

void FramesFile::offer(Simulation& simulation) {
  const double interval = simulation.settings().sample_interval;
  const double due = static_cast<double>(mark_.count) * std::round(mark_.interval / interval);
  if (simulation.state.time / interval + 1e-6 < due) return;
  try {
    write_frame(path_, mark_.count, simulation);
  } catch (const FileError&) {
    cut_back();  // netCDF counts a record that it could not finish
    throw;
  }
  mark_.bytes += frame_bytes(simulation);
  ++mark_.count;
}

FramesMark FramesFile::mark() {
  file_->sync();
  mark_.sha256 = hash();
  return mark_;
}

void FramesFile::cut_back() {
  const std::uint32_t count = htonl(mark_.count);
  Descriptor file(::open(path_.c_str(), O_WRONLY | O_CLOEXEC));
  if (file.number < 0 || ::pwrite(file.number, &count, 4, count_offset) != 4 ||
      ::close(std::exchange(file.number, -1)) != 0)
    throw FileError(file_message(path_, "cannot be written", errno));
  file_.emplace(path_, mark_.bytes);
}

std::string FramesFile::hash() {
  const Descriptor file(::open(path_.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.number < 0 || ::lseek(file.number, static_cast<off_t>(hashed_), SEEK_SET) < 0)
    throw_file_error(path_, "cannot be read", errno);
  read_pieces(file, path_, [&](std::string_view piece) {
    std::string part(piece.substr(0, mark_.bytes - hashed_));
    if (hashed_ == 0 && part.size() > count_offset) part.replace(count_offset, 4, 4, 0);
    sum_.add(part);
    return (hashed_ += part.size()) < mark_.bytes;
  });
  return sum_.hex();
}

}  // namespace detcert
