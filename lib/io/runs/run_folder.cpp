#include "detcert/io/runs/run_folder.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "detcert/io/provenance/provenance.hpp"
#include "detcert/io/provenance/revision.hpp"
#include "detcert/io/provenance/sha256.hpp"
#include "detcert/io/runs/checkpoint.hpp"
#include "detcert/io/runs/fields_file.hpp"
#include "detcert/io/runs/front_file.hpp"
#include "detcert/io/runs/resolution.hpp"
#include "detcert/io/runs/run_stream.hpp"
#include "detcert/io/runs/track_files.hpp"
#include "detcert/io/settings/case_file.hpp"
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
      exists(folder / "fields.nc")) {
    throw BadInput(folder.string() +
                   " holds an unfinished run; use --resume, another folder, or --overwrite");
  }
  std::vector names{tracks_file, counts_file};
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

/// The cells from `window_start` on, and the whole run's tracks, from one reading of its front.
std::pair<Cells, Tracks> follow_waves(const Path& history, double width, double window_start,
                                      int threads) {
  WaveTracker tracker(width);
  FrontHistory window{width, {}};
  visit_fronts(history, 0, [&](Front front) {
    if (front.time >= window_start) window.samples.push_back(front);
    tracker.add(std::move(front));
  });
  std::pair<Cells, Tracks> found;
  parallel_invoke(
      {[&] { found.first = count_cells(window); }, [&] { found.second = tracker.tracks(); }},
      threads);
  return found;
}

void add_pulsation(Json& pattern, const Pulsation& pulsation) {
  const bool periodic = pulsation.kind() == Pulsation::Kind::periodic;
  pattern.add("regime", pulsation.regime)
      .add("maxima", periodic ? Json(pulsation.maxima) : Json())
      .add("period", periodic ? pulsation.period : NAN)
      .add("maxima_spread", periodic ? pulsation.spread : NAN);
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

Json to_json(const Cells& cells) {
  return Json::Object{{"count", cells.count},
                      {"mean_count", cells.mean_count},
                      {"size", cells.size},
                      {"regularity", cells.regularity},
                      {"strength", cells.strength},
                      {"relief", cells.relief},
                      {"wave_speed", cells.wave_speed},
                      {"length", cells.length},
                      {"size_quantiles", cells.size_quantiles}};
}

Json run_in_folder(Simulation& simulation, const Path& folder, const FolderOptions& options) {
  const FolderLock lock(folder, options.warn);
  if (options.frame_interval != 0) require_room(simulation, folder, options.frame_interval);
  if (options.overwrite) {
    for (const char* name : {"summary.json", sample_checkpoint, "checkpoint.nc", frames_file,
                             "front.csv", "fields.nc", tracks_file, counts_file})
      remove(folder / name);
    for (const Path& name : options.own_files) remove(folder / name);
  } else if (!options.resume || !exists(checkpoint_path(folder))) {
    require_free(folder, options.frame_interval > 0);
    if (options.resume && options.warn)
      options.warn(
          fmt::format("{} holds no checkpoint to resume, so a new run starts at t = 0 with {}",
                      folder.string(), in_words(simulation.settings())));
  }
  const std::string front_sha256 = stream_run(simulation, folder, options);
  const RunSettings& settings = simulation.settings();
  const double window_start = cell_window_start(settings.t_end);
  const auto [cells, tracks] = follow_waves(folder / growing_front, settings.width, window_start,
                                            simulation.execution().threads);
  write_file(folder / tracks_file, tracks_csv(tracks));
  write_file(folder / counts_file, counts_csv(tracks));
  write_fields(folder / "fields.nc", simulation);
  rename(folder / growing_front, folder / "front.csv");
  if (options.before_summary) options.before_summary();

  Json summary = document("detcert-summary");
  summary.add("inputs", to_json(settings))
      .add("rows", settings.rows())
      .add("columns", simulation.state.field.columns);
  summary.add("steps", simulation.state.steps).add("cells", cells.count);
  Json pattern = to_json(cells);
  pattern.add("window", std::vector{window_start, settings.t_end}).add("counter", "tracks");
  if (settings.rows() == 1) add_pulsation(pattern, pulsation_in(folder, settings));
  summary.add("pattern", pattern);
  add_tails(summary, simulation.state);
  add_revisions(summary, simulation.state);
  summary.add("sha256", state_sha256(simulation.state))
      .add("front_sha256", front_sha256)
      .add("provenance", provenance());
  write_file(folder / "summary.json", summary.dump() + '\n');
  return summary;
}

}  // namespace detcert
