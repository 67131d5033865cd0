// Which files make a run, and where a new one may be made.

#include <fmt/format.h>

#include <algorithm>

#include "detcert/io/files/descriptor.hpp"
#include "detcert/io/files/ownership.hpp"
#include "detcert/io/files/replacement.hpp"
#include "detcert/io/runs/checkpoint.hpp"
#include "detcert/io/runs/folder_steps.hpp"
#include "detcert/io/runs/run_stream.hpp"
#include "detcert/io/runs/track_files.hpp"

namespace detcert {
namespace {

/// The files that only some runs have. A user's file of such a name may stay beside the others.
std::vector<Path> optional_files(std::vector<Path> own_files) {
  own_files.emplace_back(frames_file);
  return own_files;
}

/// In the order in which they may come; they go in the reverse.
const std::vector<Path> usual_files{tracks_file, counts_file,     "fields.nc",      growing_front,
                                    "front.csv", "checkpoint.nc", sample_checkpoint};
const std::vector<Path> request_files{origin_file, request_file};

std::vector<Path> run_files(std::vector<Path> names) {
  names.insert(names.end(), usual_files.begin(), usual_files.end());
  names.insert(names.end(), request_files.begin(), request_files.end());
  names.emplace_back("summary.json");
  return names;
}

std::vector<Path> trial_files(const Path& folder) {
  std::vector<Path> names;
  for (const Path& name : files_under(folder / trials_folder))
    names.push_back(trials_folder / name);
  return names;
}

bool can_resume(const Path& folder) {
  return exists(folder / request_file) || exists(checkpoint_path(folder));
}

void require_no_run(const Path& folder, bool with_frames) {
  if (exists(folder / "summary.json")) {
    throw BadInput(folder.string() +
                   " holds a finished run; use another folder, or --overwrite, or extend it with "
                   "--resume --t-end");
  }
  if (can_resume(latest_run(folder))) {
    throw BadInput(folder.string() +
                   " holds an unfinished run; use --resume, another folder, or --overwrite");
  }
  std::vector names{"fields.nc", tracks_file, counts_file, origin_file, trials_folder};
  // Frames beside a history are those of a run that was killed before its first checkpoint.
  if (with_frames && !exists(folder / growing_front)) names.push_back(frames_file);
  for (const char* name : names) {
    if (exists(folder / name))
      throw BadInput((folder / name).string() +
                     " is left of another run; use another folder, or --overwrite");
  }
}

void clear_run(const Path& folder, const FolderOptions& options) {
  remove_run(folder, options.own_files);
  remove_trials(folder);
  for (const Path& name : request_files) remove(folder / name);
}

/// Whether an extension has passed this end, which the finished run can still be given.
bool has_gone_too_far(const Path& next, const Path& folder, double t_end) {
  if (!exists(checkpoint_path(next)) || !exists(checkpoint_path(folder))) return false;
  const CheckpointReader extension(checkpoint_path(next));
  if (extension.can_end_at(t_end)) return false;
  const CheckpointReader finished(checkpoint_path(folder));
  RunSettings settings = extension.settings();
  settings.t_end = finished.settings().t_end;
  settings.length = finished.settings().length;
  return settings == finished.settings() && finished.can_end_at(t_end);
}

void copy_run(const Path& from, const Path& to, const FolderOptions& options) {
  std::vector<Path> names = optional_files(options.own_files);
  names.insert(names.end(), request_files.begin(), request_files.end());
  for (const Path& name : names) {
    if (!exists(from / name) || !is_ours(from / name)) continue;
    create_directories((to / name).parent_path());
    copy_whole(from / name, to / name);
  }
  if (exists(checkpoint_path(from))) copy_progress(from, to);
}

Json make_successor(const Path& folder, double t_end, const FolderOptions& options,
                    const MakeRun& make) {
  const Path next = folder / next_folder;
  const bool is_begun =
      !options.overwrite && can_resume(next) && !has_gone_too_far(next, folder, t_end);
  if (!is_begun) clear_run(next, options);
  create_directories(next);
  Json summary;
  try {
    if (!is_begun && !options.overwrite) copy_run(folder, next, options);
    summary = make(next, !options.overwrite);
  } catch (const BadInput&) {
    if (is_begun) throw;
    clear_run(next, options);
    std::error_code holds_other_files;
    remove(next, holds_other_files);
    throw;
  } catch (const ComputationError&) {
    if (options.warn) {
      options.warn(fmt::format("the finished run in {} is as it was; the new one is in {}",
                               folder.string(), next.string()));
    }
    throw;
  }
  require_own_run(folder, options);
  remove_trials(folder);
  replace_files(next, folder, run_files(optional_files(options.own_files)));
  return summary;
}

}  // namespace

Path latest_run(const Path& folder) {
  return can_resume(folder / next_folder) ? folder / next_folder : folder;
}

void require_own_run(const Path& folder, const FolderOptions& options) {
  for (const Path& place : {Path(), Path(next_folder)}) {
    if (!exists(folder / place)) continue;
    std::vector<Path> names = run_files(trial_files(folder / place));
    names.push_back(Path(trials_folder) / "1" / growing_front);  // so that both must be folders
    if (options.frame_interval > 0) names.emplace_back(frames_file);
    if (options.before_summary) std::ranges::copy(options.own_files, std::back_inserter(names));
    for (Path& name : names) name = place / name;
    require_ours(folder, names, options.overwrite);
  }
}

void remove_run(const Path& folder, const std::vector<Path>& own_files) {
  remove(folder / "summary.json");
  for (auto name = usual_files.rbegin(); name != usual_files.rend(); ++name) remove(folder / *name);
  remove_ours(folder, optional_files(own_files));
}

void remove_trials(const Path& folder) {
  std::error_code holds_other_files;
  for (const Path& trial : entries_of(folder / trials_folder)) {
    if (!is_directory(trial)) continue;
    remove_run(trial);
    remove(trial, holds_other_files);
  }
  remove_empty_folders(folder, Path(trials_folder) / "1");
}

// The checkpoint comes last, so that a kill leaves none without its history.
void copy_progress(const Path& from, const Path& to) {
  copy_whole(history_path(from), to / growing_front);
  if (exists(from / sample_checkpoint))
    copy_whole(from / sample_checkpoint, to / sample_checkpoint);
  copy_whole(checkpoint_path(from), checkpoint_path(to));
}

Json in_run_folder(const Path& folder, const RunSettings& settings, const FolderOptions& options,
                   const MakeRun& make) {
  const FolderLock lock(folder, options.warn);
  mend_replacement(folder / next_folder, folder);
  require_own_run(folder, options);
  const bool goes_on = !options.overwrite && options.resume && can_resume(latest_run(folder));
  if (!goes_on && !options.overwrite) require_no_run(folder, options.frame_interval > 0);
  if (exists(folder / "summary.json") || (goes_on && latest_run(folder) != folder))
    return make_successor(folder, settings.t_end, options, make);
  if (options.overwrite) {
    clear_run(folder / next_folder, options);
    clear_run(folder, options);
  } else if (!goes_on && options.resume && options.warn) {
    const Parameters& model = settings.model;
    options.warn(fmt::format(
        "{} holds no checkpoint to resume, so a new run starts at t = 0 with alpha = {}, beta = "
        "{}, zeta = {}, width = {} and t_end = {}",
        folder.string(), model.alpha, model.beta, model.zeta, settings.width, settings.t_end));
  }
  return make(folder, goes_on);
}

}  // namespace detcert
