#include "detcert/io/runs/requested_run.hpp"

#include <utility>

#include "detcert/dynamics/control/ladder.hpp"
#include "detcert/flow/far_end.hpp"
#include "detcert/io/runs/checkpoint.hpp"
#include "detcert/io/runs/folder_steps.hpp"
#include "detcert/io/runs/front_file.hpp"
#include "detcert/io/runs/run_stream.hpp"
#include "detcert/io/settings/case_file.hpp"
#include "detcert/io/text/document.hpp"

namespace detcert {
namespace {

constexpr std::string_view request_format = "detcert-request";

Simulation start_run(const RunSettings& settings, const Path& origin,
                     const RequestOptions& options) {
  Simulation simulation(settings, options.execution(settings));
  if (!origin.empty()) CheckpointReader(origin).start(simulation);
  return simulation;
}

/// Whether the folder's checkpoint is of these settings, but for an end that it has not passed.
bool can_go_on(const Path& folder, RunSettings settings) {
  if (!exists(checkpoint_path(folder))) return false;
  const CheckpointReader stored(checkpoint_path(folder));
  const double t_end = std::exchange(settings.t_end, stored.settings().t_end);
  return stored.settings() == settings && stored.can_end_at(t_end);
}

Json run_single(const RunRequest& request, const Path& folder, const RequestOptions& options) {
  RunSettings settings = request.single_run();
  const bool chosen = settings.length == 0;
  const auto stored_length = [&](const Path& run) {
    return chosen && options.folder.resume && !options.folder.overwrite &&
                   exists(checkpoint_path(run))
               ? CheckpointReader(checkpoint_path(run)).settings().length
               : settings.length;
  };
  const auto start = [&](double length) {
    settings.length = length;
    Simulation simulation = start_run(settings, options.origin, options);
    simulation.length_is_chosen = chosen;
    if (const double interval = options.folder.frame_interval; interval != 0)
      require_room(simulation, folder, interval);
    return simulation;
  };
  Simulation simulation = start(stored_length(latest_run(folder)));
  return in_run_folder(folder, settings, options.folder, [&](const Path& work, bool goes_on) {
    if (goes_on && exists(work / request_file)) {
      throw BadInput(
          "the run in the folder is a controlled one, which chooses its own grid; name none, or "
          "start again with --overwrite");
    }
    // An extension that was given up may have had another.
    if (const double length = stored_length(work); length != settings.length)
      simulation = start(length);
    while (true) {
      options.begin(simulation, true);
      try {
        return complete_run(simulation, work, options.folder,
                            channel_modes(simulation.wave(), simulation.settings()));
      } catch (const ReactionOutside&) {
        const bool has_start = simulation.state.origin.empty() || !options.origin.empty();
        if (!chosen || !has_start || simulation.settings().length >= longest_for_reaction) throw;
        simulation = start(2 * simulation.settings().length);
        remove_run(work, options.folder.own_files);
      }
    }
  });
}

class ControlledFolder {
 public:
  ControlledFolder(const RunRequest& request, const RequestOptions& options)
      : request_(request),
        options_(options),
        wave_(request.settings.model),
        modes_(checked_modes()) {}

  Json run(const Path& folder) {
    const FolderOptions& options = options_.folder;
    GridLadder ladder(request_, wave_, modes_);
    ladder.refine();
    // The result has the second grid, or a finer one.
    Simulation second = start_run(ladder.rung(), options_.origin, options_);
    if (options.frame_interval != 0) require_room(second, folder, options.frame_interval);
    return in_run_folder(folder, request_.settings, options, [&](const Path& work, bool goes_on) {
      folder_ = work;
      if (goes_on) {
        require_same_run(second.state.origin);
      } else if (!options_.origin.empty()) {
        copy_whole(options_.origin, folder_ / origin_file);
      }
      write_file(folder_ / request_file, document(request_format)
                                                 .add("request", to_json(request_))
                                                 .add("frames", options.frame_interval)
                                                 .dump() +
                                             '\n');
      return make(goes_on ? folder / "summary.json" : Path());
    });
  }

 private:
  /// The summary of a finished run spares the trials, if it answers the same request.
  Json make(const Path& earlier) {
    if (exists(earlier)) {
      const Json summary =
          read_document(earlier, "detcert-summary", [](const Json& all) { return all; });
      const Json record = summary["control"];
      const RunSettings settings = settings_from(summary["inputs"]);
      if (!record.is_null() && request_from(record["request"]) == request_ &&
          can_go_on(folder_, settings))
        return publish(settings, {record, summary["pattern"]["errors"]});
    }
    const Controlled controlled =
        control(request_, wave_, modes_,
                {[&](const RunSettings& settings) { return start(settings); },
                 [&](Simulation& run, std::size_t number, double from) {
                   return finish_trial(run, trial_folder(number), from);
                 }});
    RunSettings best = controlled.attempts[controlled.best].settings;
    best.foil = request_.settings.foil;
    adopt(best, trial_folder(controlled.best));
    return publish(best, record_of(request_, controlled));
  }

  /// All that is named is checked before anything is written, or any root is sought.
  [[nodiscard]] ChannelModes checked_modes() const {
    GridLadder(request_, wave_, ChannelModes{}).require_valid();
    return channel_modes(wave_, request_.settings.width, request_.is_planar());
  }

  [[nodiscard]] Path trial_folder(std::size_t number) const {
    return folder_ / trials_folder / std::to_string(number + 1);
  }

  [[nodiscard]] Simulation start(const RunSettings& settings) const {
    const Path origin = folder_ / origin_file;
    return start_run(settings, exists(origin) ? origin : Path{}, options_);
  }

  void require_same_run(const std::string& origin) const {
    RunRequest stored = stored_request(checkpoint_path(folder_)).value();
    const double t_end = request_.settings.t_end;
    if (!stored.is_controlled())
      throw BadInput("the run was begun with no tolerance; start again with --overwrite");
    if (!exists(checkpoint_path(folder_)) ||
        CheckpointReader(checkpoint_path(folder_)).can_end_at(t_end))
      stored.settings.t_end = t_end;
    if (const std::string changed = differences(stored.settings, request_.settings);
        !changed.empty())
      throw BadInput("the run in the folder is from other parameters: it has " + changed);
    require_same_frames(stored_frame_interval(folder_), options_.folder.frame_interval);
    if (!origin.empty() && origin != start(GridLadder(request_, wave_, modes_).rung()).state.origin)
      throw BadInput("the run in the folder did not start from this state");
  }

  FrontHistory finish_trial(Simulation& run, const Path& trial, double from) const {
    options_.begin(run, false);
    create_directories(trial);
    const FolderOptions options{.checkpoint_seconds = options_.folder.checkpoint_seconds,
                                .keep_going = options_.folder.keep_going,
                                .extend = true};
    if (!can_go_on(trial, run.settings())) {
      remove_run(trial);
      if (options_.folder.frame_interval == 0 && can_go_on(folder_, run.settings()))
        copy_progress(folder_, trial);
    }
    stream_run(run, trial, options);
    return read_front_tail(trial / growing_front, run.settings().width, from);
  }

  /// Trials write no frames, so a run with frames is made once more.
  void adopt(const RunSettings& best, const Path& trial) const {
    const bool with_frames = options_.folder.frame_interval > 0;
    if (with_frames && can_go_on(folder_, best)) return;
    remove_run(folder_, options_.folder.own_files);
    if (!with_frames && can_go_on(trial, best)) copy_progress(trial, folder_);
  }

  [[nodiscard]] Json publish(const RunSettings& settings, const ControlRecord& record) const {
    Simulation simulation = start(settings);
    simulation.length_is_chosen = request_.settings.length == 0;
    options_.begin(simulation, true);
    FolderOptions options = options_.folder;
    options.extend = true;
    options.before_summary = [&](const Path& work) {
      remove_trials(work);
      if (options_.folder.before_summary) options_.folder.before_summary(work);
    };
    return complete_run(simulation, folder_, options, modes_, record);
  }

  const RunRequest& request_;
  const RequestOptions& options_;
  Path folder_;  ///< in which the run is made
  Wave wave_;
  ChannelModes modes_;
};

}  // namespace

Json run_request(const RunRequest& request, const Path& folder, const RequestOptions& options) {
  return request.is_controlled() ? ControlledFolder(request, options).run(folder)
                                 : run_single(request, folder, options);
}

std::optional<RunRequest> stored_request(const Path& checkpoint) {
  if (const Path path = checkpoint.parent_path() / request_file; exists(path))
    return read_document(path, request_format,
                         [](const Json& stored) { return request_from(stored["request"]); });
  if (!exists(checkpoint)) return std::nullopt;
  const CheckpointReader stored(checkpoint);
  RunRequest request{stored.settings()};
  if (stored.length_is_chosen()) request.settings.length = 0;
  return request;
}

double stored_frame_interval(const Path& folder) {
  if (exists(folder / request_file))
    return read_document(folder / request_file, request_format,
                         [](const Json& stored) { return stored["frames"].number(); });
  return exists(checkpoint_path(folder))
             ? CheckpointReader(checkpoint_path(folder)).frame_interval()
             : 0;
}

}  // namespace detcert
