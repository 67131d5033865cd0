#include "detcert/io/runs/run_stream.hpp"

#include <fmt/format.h>

#include <chrono>
#include <optional>

#include "detcert/io/files/ownership.hpp"
#include "detcert/io/files/replacement.hpp"
#include "detcert/io/runs/checkpoint.hpp"
#include "detcert/io/runs/front_file.hpp"

namespace detcert {
namespace {

class RunStream {
 public:
  RunStream(Simulation& simulation, const Path& folder, const FolderOptions& options)
      : simulation_(simulation), folder_(folder), options_(options) {
    if (exists(checkpoint_path(folder))) {
      resume();
    } else {
      open({.sha256 = "", .frames = {options.frame_interval}});
      append(front_header);
      record(simulation.front());
      save(checkpoint_path(folder));
    }
  }

  std::string run() {
    while (!simulation_.done()) {
      if (simulation_.next_is_off_the_samples()) save(folder_ / sample_checkpoint);
      record(simulation_.advance());
      const bool stop = (options_.keep_going && !options_.keep_going()) || stop_requested();
      const std::chrono::duration<double> unsaved = Clock::now() - saved_;
      if (stop || simulation_.done() || unsaved.count() >= options_.checkpoint_seconds)
        save(checkpoint_path(folder_));
      if (stop) {
        throw Interrupted(
            fmt::format("interrupted at t = {}; go on with --resume", simulation_.state.time));
      }
    }
    history_->close();
    if (frames_) frames_->close();
    return sum_.hex();
  }

 private:
  using Clock = std::chrono::steady_clock;

  /// Nothing is changed until all has been checked.
  void resume() {
    const Path checkpoint = checkpoint_path(folder_);
    const CheckpointReader stored(checkpoint);
    const bool extending =
        options_.extend && simulation_.settings().t_end != stored.settings().t_end;
    HistoryMark mark = stored.restore(simulation_, extending);
    const Path sample = folder_ / sample_checkpoint;
    const bool steps_back = extending && !simulation_.on_a_sample() && exists(sample);
    if (steps_back) mark = CheckpointReader(sample).restore(simulation_, true);
    require_same_frames(mark.frames.interval, options_.frame_interval);
    const Path history = history_path(folder_);
    if (sum_.add_file(history, mark.bytes).hex() != mark.sha256) {
      throw BadInput(
          history.string() +
          " is missing, cut or changed since the checkpoint; start again with --overwrite");
    }
    if (mark.frames.interval > 0) {
      // Frames that the options name were provided for before the folder was touched.
      if (options_.frame_interval == 0) require_room(simulation_, folder_, mark.frames.interval);
      frames_.emplace(folder_ / frames_file, mark.frames);
    }
    if (extending && !simulation_.on_a_sample() && options_.warn) {
      options_.warn(
          "the run had ended between two samples, so it will not have the bytes of an "
          "unbroken one");
    }
    remove(folder_ / "summary.json");
    rename(history, folder_ / growing_front);
    if (steps_back) rename(sample, checkpoint);
    open(mark);
    if (!extending) return;
    remove(sample);
    remove(folder_ / "fields.nc");
    remove_ours(folder_, options_.own_files);
    save(checkpoint);
  }

  void open(const HistoryMark& mark) {
    bytes_ = mark.bytes;
    history_.emplace(folder_ / growing_front, bytes_);
    if (mark.frames.interval == 0) return;
    if (!frames_) frames_.emplace(folder_ / frames_file, mark.frames);
    frames_->open(simulation_);
  }

  void append(std::string_view text) {
    history_->write(text);
    sum_.add(text);
    bytes_ += text.size();
  }

  void record(const Front& front) {
    append(front_lines(front, simulation_.state.field.dy));
    if (frames_) frames_->offer(simulation_);
  }

  void save(const Path& path) {
    const Uninterrupted whole;
    history_->sync();
    write_checkpoint(path, simulation_,
                     {bytes_, sum_.hex(), frames_ ? frames_->mark() : FramesMark{}});
    saved_ = Clock::now();
  }

  Simulation& simulation_;
  const Path& folder_;
  const FolderOptions& options_;
  std::optional<OutputFile> history_;
  std::optional<FramesFile> frames_;
  Sha256 sum_;
  std::uintmax_t bytes_ = 0;
  Clock::time_point saved_ = Clock::now();
};

}  // namespace

Path history_path(const Path& folder) {
  return folder / (exists(folder / growing_front) ? growing_front : "front.csv");
}

void require_same_frames(double stored, double wanted) {
  if (wanted == 0 || wanted == stored) return;
  throw BadInput(fmt::format(
      "the run was begun with {}, so it cannot have frames every {} from t = 0; start again with "
      "--overwrite, or go on in another folder with --start-from",
      stored == 0 ? "no frames" : fmt::format("frames every {}", stored), wanted));
}

void require_room(const Simulation& simulation, const Path& folder, double frame_interval) {
  const RunSettings& settings = simulation.settings();
  const auto frame = static_cast<double>(frame_bytes(simulation));
  const std::int64_t count = frame_count(settings, frame_interval);
  const double frames = frame * static_cast<double>(count);
  // For each row of a sample, a line of the history and three copies of the foil. The fields and
  // the checkpoints take under three frames.
  const double others =
      3 * frame + 100 * settings.rows() * settings.t_end / settings.sample_interval;
  require_writable(folder);
  auto room = static_cast<double>(space(folder).available);
  // A finished run gives up its room only afterwards.
  const Path work = exists(folder / "summary.json") ? folder / next_folder : folder;
  for (const char* name : {frames_file, "front.csv", growing_front}) {
    if (is_regular_file(work / name)) room += static_cast<double>(file_size(work / name));
  }
  // A file system without a size reports none.
  if (frames + others <= room || space(folder).capacity == 0) return;
  throw BadInput(fmt::format(
      "{} frames need {:.3g} GB and the rest of the run {:.3g} GB, but {} has {:.3g} GB free; use "
      "fewer frames, or another disk",
      count, frames / 1e9, others / 1e9, folder.string(), room / 1e9));
}

std::string stream_run(Simulation& simulation, const Path& folder, const FolderOptions& options) {
  return RunStream(simulation, folder, options).run();
}

}  // namespace detcert
