#include "detcert/io/runs/run_folder.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "detcert/flow/far_end.hpp"
#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/runs/checkpoint.hpp"
#include "detcert/io/runs/fields_file.hpp"
#include "detcert/io/runs/folder_steps.hpp"
#include "detcert/io/runs/front_file.hpp"
#include "detcert/io/runs/run_stream.hpp"
#include "detcert/io/runs/track_files.hpp"
#include "detcert/numerics/parallel.hpp"

namespace detcert {
namespace {

void require_free(const Path& folder, bool with_frames) {
  if (exists(folder / "summary.json")) {
    throw BadInput(folder.string() +
                   " holds a finished run; use another folder, or --overwrite, or extend it with "
                   "--resume --t-end");
  }
  if (exists(checkpoint_path(folder)) || exists(folder / "front.csv") ||
      exists(folder / "fields.nc") || exists(folder / request_file)) {
    throw BadInput(folder.string() +
                   " holds an unfinished run; use --resume, another folder, or --overwrite");
  }
  std::vector names{tracks_file, counts_file, origin_file, trials_folder};
  // Frames beside a history are those of a run that was killed before its first checkpoint.
  if (with_frames && !exists(folder / growing_front)) names.push_back(frames_file);
  for (const char* name : names) {
    if (exists(folder / name))
      throw BadInput((folder / name).string() +
                     " is in the way; use another folder, or --overwrite");
  }
}

std::string in_words(const RunSettings& settings) {
  const Parameters& model = settings.model;
  return fmt::format("alpha = {}, beta = {}, zeta = {}, width = {} and t_end = {}", model.alpha,
                     model.beta, model.zeta, settings.width, settings.t_end);
}

/// The pattern at the run's end, and the whole run's tracks, from one reading of its front.
std::pair<FlowPattern, Tracks> follow_waves(const Path& history, const Simulation& simulation,
                                            double growth) {
  const RunSettings& settings = simulation.settings();
  WaveTracker tracker(settings.width);
  FrontHistory late{settings.width, {}};
  visit_fronts(history, 0, [&](Front front) {
    if (front.time >= late_start(settings.t_end, settings.rows())) late.samples.push_back(front);
    tracker.add(std::move(front));
  });
  const bool captured = scheme_kind(settings.scheme) == SchemeKind::captured;
  std::pair<FlowPattern, Tracks> found;
  parallel_invoke({[&] { found.first = measure_pattern(late, growth, captured); },
                   [&] { found.second = tracker.tracks(); }},
                  simulation.execution().threads);
  return found;
}

}  // namespace

Pulsation pulsation_in(const Path& folder, const RunSettings& settings) {
  const FrontHistory history =
      read_front_tail(folder / "front.csv", settings.width, settings.t_end / 2);
  return scheme_kind(settings.scheme) == SchemeKind::captured
             ? measure_captured_pulsation(history)
             : measure_pulsation(mode_signal(history, 0));
}

Path checkpoint_path(const Path& folder) { return folder / "checkpoint.nc"; }

void remove_run(const Path& folder, const std::vector<Path>& own_files) {
  for (const char* name : {"summary.json", sample_checkpoint, "checkpoint.nc", frames_file,
                           "front.csv", growing_front, "fields.nc", tracks_file, counts_file})
    remove(folder / name);
  for (const Path& name : own_files) remove(folder / name);
}

void remove_trials(const Path& folder) {
  if (!is_directory(folder / trials_folder)) return;
  std::error_code holds_other_files;
  for (const auto& trial : std::filesystem::directory_iterator(folder / trials_folder)) {
    if (!trial.is_directory()) continue;
    remove_run(trial);
    remove(trial, holds_other_files);
  }
  remove(folder / trials_folder, holds_other_files);
}

bool claim_run_folder(const Path& folder, const RunSettings& settings,
                      const FolderOptions& options) {
  if (options.overwrite) {
    remove_run(folder, options.own_files);
    remove_trials(folder);
    remove(folder / origin_file);
    remove(folder / request_file);
    return false;
  }
  if (options.resume && (exists(folder / request_file) || exists(checkpoint_path(folder))))
    return true;
  require_free(folder, options.frame_interval > 0);
  if (options.resume && options.warn)
    options.warn(
        fmt::format("{} holds no checkpoint to resume, so a new run starts at t = 0 with {}",
                    folder.string(), in_words(settings)));
  return false;
}

Json complete_run(Simulation& simulation, const Path& folder, const FolderOptions& options,
                  const ChannelModes& modes, const ControlRecord& record) {
  const std::string front_sha256 = stream_run(simulation, folder, options);
  const auto [pattern, tracks] = follow_waves(folder / growing_front, simulation, modes.growth);
  write_file(folder / tracks_file, tracks_csv(tracks));
  write_file(folder / counts_file, counts_csv(tracks));
  write_fields(folder / "fields.nc", simulation);
  rename(folder / growing_front, folder / "front.csv");
  if (options.before_summary) options.before_summary();

  Json summary = summary_of(simulation, pattern, modes, record);
  summary.add("sha256", state_sha256(simulation.state))
      .add("front_sha256", front_sha256)
      .add("provenance", provenance());
  write_file(folder / "summary.json", summary.dump() + '\n');
  return summary;
}

Json run_in_folder(Simulation& simulation, const Path& folder, const FolderOptions& options) {
  const FolderLock lock(folder, options.warn);
  if (options.frame_interval != 0) require_room(simulation, folder, options.frame_interval);
  claim_run_folder(folder, simulation.settings(), options);
  return complete_run(simulation, folder, options,
                      channel_modes(simulation.wave(), simulation.settings()));
}

}  // namespace detcert
