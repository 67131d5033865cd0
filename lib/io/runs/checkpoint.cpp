#include "detcert/io/runs/checkpoint.hpp"

#include <algorithm>
#include <utility>

#include "detcert/io/files/descriptor.hpp"
#include "detcert/io/files/netcdf.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/provenance/upgrade.hpp"
#include "detcert/io/runs/resolution.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/text/document.hpp"

namespace detcert {
namespace {

constexpr std::string_view checkpoint_format = "detcert-checkpoint";
constexpr std::size_t digest_size = 64;

const Path& verified(const Path& path) {
  Sha256 sum;
  std::string stored;  // the last bytes so far, which the sum leaves out
  read_pieces(path, [&](std::string_view piece) {
    stored += piece;
    const std::size_t before = stored.size() - std::min(stored.size(), digest_size);
    sum.add({stored.data(), before});
    stored.erase(0, before);
    return true;
  });
  if (stored != sum.hex()) {
    throw BadInput(
        "the checkpoint is cut or damaged; restore a copy, or start again with --overwrite");
  }
  return path;
}

Json read_header(const NetcdfFile& file) {
  const Json header = Json::parse(file.attribute("detcert"));
  require_format(header, checkpoint_format);
  const Json inputs = header["inputs"];
  return with_two_revisions(header, inputs["scheme"].text(), inputs["forcing"].text());
}

FramesMark frames_in(const Json& header) {
  if (!header.has("frames")) return {};
  const Json frames = header["frames"];
  return {frames["interval"].number(), frames["count"].integer(),
          static_cast<std::uintmax_t>(frames["bytes"].integer()), frames["sha256"].text()};
}

}  // namespace

CheckpointReader::CheckpointReader(Path path) : path_(std::move(path)) {
  in_place(path_.string(), [&] {
    const Json header = read_header(NetcdfFile(verified(path_)));
    settings_ = settings_from(header["inputs"]);
    frame_interval_ = frames_in(header).interval;
    time_ = header["time"].number();
    length_is_chosen_ = header.has("length_is_chosen");
  });
}

bool CheckpointReader::can_end_at(double t_end) const {
  return t_end == settings_.t_end || t_end > time_ + 1e-6 * settings_.sample_interval;
}

HistoryMark CheckpointReader::restore(Simulation& simulation, bool may_move_end) const {
  return in_place(path_.string(), [&] {
    // A run that is still going may have replaced the file, so the header is that of this opening.
    const NetcdfFile file(path_);
    const Json header = read_header(file);
    RunSettings stored = settings_from(header["inputs"]);
    if (may_move_end && can_end_at(simulation.settings().t_end))
      stored.t_end = simulation.settings().t_end;
    const std::string changed = differences(stored, simulation.settings());
    if (!changed.empty())
      throw BadInput("the checkpoint is from other parameters: it has " + changed);
    FlowState& state = simulation.state;
    const std::string origin = header.has("started_from") ? header["started_from"].text() : "";
    if (!state.origin.empty() && state.origin != origin)
      throw BadInput("the checkpoint is of a run that did not start from this state");
    state.origin = origin;
    simulation.length_is_chosen = header.has("length_is_chosen");
    Field& field = state.field;
    if (file.dimension("column") != static_cast<std::size_t>(field.columns)) {
      throw BadInput("the checkpoint's grid does not fit its parameters");
    }
    state.time = header["time"].number();
    state.steps = header["steps"].integer();
    state.speed = header["speed"].number();
    state.revision = stored_revision(header);
    state.first_revision = stored_first_revision(header);
    if (state.tails) state.tails = stored_tails(header);
    field.right = header["right"].number();
    for (std::size_t j = 0; j < state.x_s.size(); ++j) state.x_s[j] = header["x_s"].at(j).number();
    for (int i = 0; i < field.columns; ++i) file.get("c", i, field.column(i), field.rows);
    Foil& foil = simulation.foil;
    foil.values.assign(header["foil_pixels"].integer() * padded(foil.rows), 0);
    for (int i = 0; i < foil.pixels(); ++i) file.get("foil", i, foil.column(i), foil.rows);
    return HistoryMark{static_cast<std::uintmax_t>(header["front_bytes"].integer()),
                       header["front_sha256"].text(), frames_in(header)};
  });
}

void CheckpointReader::start(Simulation& simulation) const {
  Simulation other(settings_);
  restore(other, false);
  in_place(path_.string(), [&] { simulation.start_from(other); });
  simulation.state.origin = state_sha256(other.state);
}

void write_checkpoint(const Path& path, const Simulation& simulation, const HistoryMark& mark) {
  const FlowState& state = simulation.state;
  const Field& field = state.field;
  const Foil& foil = simulation.foil;
  Json header = document(checkpoint_format);
  header.add("inputs", to_json(simulation.settings()))
      .add("time", state.time)
      .add("steps", state.steps);
  header.add("speed", state.speed)
      .add("right", field.right)
      .add("x_s", state.x_s)
      .add("foil_pixels", foil.pixels());
  header.add("front_bytes", mark.bytes)
      .add("front_sha256", mark.sha256)
      .add("provenance", provenance());
  if (simulation.length_is_chosen) header.add("length_is_chosen", true);
  add_revisions(header, state);
  add_tails(header, state);
  if (const FramesMark& frames = mark.frames; frames.interval > 0) {
    header.add("frames", Json::Object{{"interval", frames.interval},
                                      {"count", frames.count},
                                      {"bytes", frames.bytes},
                                      {"sha256", frames.sha256}});
  }
  replace_file(path, [&](const Path& temporary) {
    NetcdfFile file(temporary, field.values.size() + foil.values.size() + 8 * state.x_s.size());
    file.set_attribute("detcert", header.dump());
    file.add_dimension("column", field.columns);
    file.add_dimension("row", field.rows);
    file.add_variable("c", {"column", "row"},
                      state.tails
                          ? "Legendre coefficients of u - 1/2, element by element from the shock"
                          : "u - 1/2, from right to left");
    if (foil.pixels() > 0) {
      file.add_dimension("pixel", foil.pixels());
      file.add_variable("foil", {"pixel", "row"}, "trace of |grad v| so far");
    }
    for (int i = 0; i < field.columns; ++i) file.put("c", i, field.column(i), field.rows);
    for (int i = 0; i < foil.pixels(); ++i) file.put("foil", i, foil.column(i), foil.rows);
    file.close();
    OutputFile with_digest(temporary, file_size(temporary));
    with_digest.write(Sha256().add_file(temporary).hex());
    with_digest.close();
  });
}

}  // namespace detcert
